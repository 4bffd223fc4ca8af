/** Text that names a source, without the folders that would crowd out the rest. The tooltip has them. */
export function SourceName({ text }: { text: string }) {
  return <span title={text}>{text.replace(/(?<=\s)\S*[/\\](?=\S)/g, '…/')}</span>;
}
