import type { CodeWriter, Operand } from '../../codegen/code-writer.js';

/**
 * An aggregate whose state is a few doubles for each group, given as source fragments. In each, `slots` holds the
 * sources of one group's slots, which may be assigned. The order of the rows must not matter.
 */
export interface SlotRecipe {
  /** The slots of a group with no rows. */
  readonly empty: readonly number[];
  /** Adds one row. A row with a null in any argument never gets here. */
  update(code: CodeWriter, slots: readonly string[], args: readonly Operand[]): void;
  /** Adds the slots of another group, which may be empty. */
  merge(code: CodeWriter, slots: readonly string[], other: readonly string[]): void;
  finish(code: CodeWriter, slots: readonly string[]): Operand;
}
