// msgpackr decodes a long string with a TextDecoder, which drops a leading byte order mark. So such a string is packed
// behind a guard, and so is one that itself starts with the guard. Saved models hold this form.

const BYTE_ORDER_MARK = '\ufeff';
/** Not a character, so text hardly ever starts with it. */
const GUARD = '\uffff';

/** The form in which a string passes through msgpackr unchanged. */
export function guardText(text: string): string {
  return text[0] === BYTE_ORDER_MARK || text[0] === GUARD ? GUARD + text : text;
}

/** The string that `guardText` was given. */
export function unguardText(text: string): string {
  return text[0] === GUARD ? text.slice(1) : text;
}
