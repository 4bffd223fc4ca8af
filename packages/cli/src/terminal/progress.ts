// The session draws its progress as one line on stderr.

export function canDrawProgress(): boolean {
  return process.stderr.isTTY && process.env.TERM !== 'dumb';
}

/** Makes way for what is printed while a job runs. */
export function eraseLine(): void {
  if (canDrawProgress()) process.stderr.write('\r\x1b[2K');
}
