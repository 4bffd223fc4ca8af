import { INT, STRING } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import type { Value } from '../../columnar/value.js';
import type { FunctionFamily } from '../definition.js';
import { nullAware, prepared, remembering } from '../kernels.js';
import { scalar } from '../scalar.js';
import { checkArity, numericParameter, parameter, typesOf } from '../type-rules.js';
import { formatNumber, layoutWithDecimals, parseLayout } from './format-number.js';
import { compileFormat } from './format-string.js';
import { parts } from './parts.js';
import { searches } from './search.js';
import { shaping } from './shaping.js';

export const text: FunctionFamily = {
  title: 'Text',
  functions: [
    ...parts,
    ...shaping,
    ...searches,
    scalar(
      'format_string(format, value, …)',
      "Fills in a format in the style of Java's `printf`, such as `'%s: %,.2f'`.",
      (args, name) => {
        checkArity(name, args, 1, Infinity);
        return { parameters: [parameter(name, args, 0, STRING), ...typesOf(args.slice(1))], returns: STRING };
      },
      nullAware(({ args }) => {
        const compile = remembering((format) => compileFormat(format, typesOf(args.slice(1))));
        return (format: string | null, ...values: Value[]) => (format === null ? null : compile(format)(values));
      }),
      { aliases: ['printf'] },
    ),
    scalar(
      'format_number(number, decimals)',
      "The number with commas and so many decimals, or by a pattern such as `'#,##0.0%'`.",
      (args, name) => {
        checkArity(name, args, 2);
        const layout = args[1].type.kind === 'string' ? STRING : parameter(name, args, 1, INT);
        return { parameters: [numericParameter(name, args, 0), layout], returns: STRING };
      },
      prepared(() => {
        const layoutOf = remembering(parseLayout);
        return (number: Long, layout: string | number) => {
          if (typeof layout === 'string') return formatNumber(number, layoutOf(layout));
          return layout < 0 ? null : formatNumber(number, layoutWithDecimals(layout));
        };
      }),
    ),
  ],
};
