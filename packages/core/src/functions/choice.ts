import { NEVER, type Operand } from '../codegen/code-writer.js';
import type { CallSite } from './definition.js';

/** Ways to settle a result early. The code after each runs only if it did not. */
export interface Choice {
  /** `result` writes its code inside the branch. */
  resultIf(test: string, result: () => Operand): void;
  nullIf(test: string): void;
}

/** Writes a run of early exits as one labelled block, so that any number of them nest no deeper than one. */
export function choose({ code, returns }: CallSite, write: (choice: Choice) => Operand): Operand {
  // A start of the result's own kind keeps V8 from boxing numbers.
  const value = code.variable(returns.kind === 'boolean' ? 'false' : '0');
  const isNull = code.variable('false', 'isNull');
  const label = code.name('done');
  let mayBeNull = false;
  const assign = (result: Operand): void => {
    if (result.isNull === NEVER) code.line(`${value} = ${result.value};`);
    else {
      mayBeNull = true;
      code.line(`if (${result.isNull}) ${isNull} = true; else ${value} = ${result.value};`);
    }
  };
  const choice: Choice = {
    resultIf: (test, result) =>
      code.block(`if (${test})`, () => {
        assign(result());
        code.line(`break ${label};`);
      }),
    nullIf(test) {
      if (test === NEVER) return;
      mayBeNull = true;
      code.line(`if (${test}) { ${isNull} = true; break ${label}; }`);
    },
  };
  code.block(`${label}:`, () => assign(write(choice)));
  return { value, isNull: mayBeNull ? isNull : NEVER };
}

/** In brackets, as `0.length` would not compile even where it never runs. */
export const ALWAYS_NULL: Operand = { value: '(0)', isNull: 'true' };
