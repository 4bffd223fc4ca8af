import { checkChoice, checkOptionNames } from '../../errors/arguments.js';
import { entryFields } from '../collections/access.js';
import type { Argument } from '../definition.js';
import { fail } from '../failures.js';

export type Options = Readonly<Partial<Record<string, string>>>;

/** The options in a constant `map('name', 'value', …)`, whose names match in any letter case. */
export function readOptions(name: string, argument: Argument | undefined, known: readonly string[]): Options {
  if (argument === undefined) return {};
  const { type, constant } = argument;
  if (!entryFields(type) || !Array.isArray(constant)) {
    fail('INVALID_OPTIONS', `The options of \`${name}\` must be a constant map, such as map('${known[0]}', '…').`);
  }
  const spelling = (key: string): string => known.find((option) => option.toLowerCase() === key.toLowerCase()) ?? key;
  const options = Object.fromEntries(constant.map((entry) => [spelling(String(entry?.[0])), String(entry?.[1])]));
  checkOptionNames(`\`${name}\``, options, known);
  return options;
}

export function choiceOf(options: Options, option: string, choices: readonly string[]): string {
  return checkChoice(`The option ${option}`, options[option]?.toLowerCase() ?? choices[0], choices);
}
