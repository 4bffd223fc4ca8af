/** Markup. Everything else that goes into a page is text, and is escaped. */
export class Html {
  constructor(readonly source: string) {}
}

type Content = Html | string | number | undefined | false | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function sourceOf(content: Content): string {
  if (content instanceof Html) return content.source;
  if (content === undefined || content === false) return '';
  if (Array.isArray(content)) return content.map(sourceOf).join('');
  return String(content).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A template of markup. A value may stand between tags or in a double-quoted attribute. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.map((part, at) => part + sourceOf(values[at])).join(''));
}
