import type { Decimals } from '../../columnar/arrow/conversion.js';
import { arrayOf, type DataType, structOf } from '../../columnar/data-type.js';
import { corrupt } from '../../errors/corrupt.js';
import { checkColumnCount, checkNesting } from '../../errors/limits.js';
import { unsupported } from '../../errors/millrace-error.js';
import { Converted, Repetition, type SchemaElement } from './format.js';
import { type LeafType, leafType } from './leaf-type.js';

/**
 * Parquet stores only leaves, and two levels with each entry. The definition level counts the optional and repeated
 * fields on the entry's path that are present. The repetition level says which list it continues: 0 starts a row.
 */
export interface Levels {
  readonly definition: number;
  readonly repetition: number;
}

interface NodeBase {
  readonly type: DataType;
  /** At this definition level and above, the node is not null. */
  readonly levels: Levels;
}

export interface LeafNode extends NodeBase {
  readonly kind: 'leaf';
  /** The position of its chunk in each row group. */
  readonly chunk: number;
  readonly leaf: LeafType;
}

export interface ListNode extends NodeBase {
  readonly kind: 'list';
  readonly element: ColumnNode;
}

export interface StructNode extends NodeBase {
  readonly kind: 'struct';
  readonly fields: readonly ColumnNode[];
}

export type ColumnNode = LeafNode | ListNode | StructNode;

export interface Column {
  readonly name: string;
  readonly node: ColumnNode;
}

interface Tree {
  readonly element: SchemaElement;
  readonly children: readonly Tree[];
  readonly chunk: number;
}

export const TOP: Levels = { definition: 0, repetition: 0 };

/** The levels of an entry that is an element of the list. */
export function insideList({ definition, repetition }: Levels): Levels {
  return { definition: definition + 1, repetition: repetition + 1 };
}

export function leavesOf(node: ColumnNode): LeafNode[] {
  if (node.kind === 'leaf') return [node];
  return node.kind === 'list' ? leavesOf(node.element) : node.fields.flatMap(leavesOf);
}

/** `elements` is the schema's tree, depth first. */
export function readColumns(elements: readonly SchemaElement[], decimals: Decimals): Column[] {
  let next = 0;
  let chunks = 0;
  const readTree = (depth: number): Tree => {
    // A list takes two levels of this tree.
    checkNesting(depth >> 1, 'The schema');
    const element = elements[next++];
    const { childCount = 0 } = element ?? {};
    if (element === undefined || childCount > elements.length) throw corrupt('the schema is not whole');
    const children = Array.from({ length: childCount }, () => readTree(depth + 1));
    return { element, children, chunk: depth > 0 && children.length === 0 ? chunks++ : -1 };
  };
  const { children } = readTree(0);
  if (next < elements.length) throw corrupt('the schema is not whole');
  checkColumnCount(children.length, 'The schema');
  return children.map((tree) => ({ name: tree.element.name, node: fieldNode(tree, TOP, decimals) }));
}

function fieldNode(tree: Tree, parent: Levels, decimals: Decimals): ColumnNode {
  const { repetition } = tree.element;
  if (repetition === Repetition.Repeated) return listNode(parent, valueNode(tree, insideList(parent), decimals));
  const definition = parent.definition + Number(repetition === Repetition.Optional);
  return valueNode(tree, { ...parent, definition }, decimals);
}

/** One value of the field, whatever its repetition. */
function valueNode({ element, children, chunk }: Tree, levels: Levels, decimals: Decimals): ColumnNode {
  const { name, converted, logical } = element;
  if (children.length === 0) {
    if (element.physical === undefined) throw unsupported(`a Parquet group without fields (\`${name}\`)`);
    const leaf = leafType(element, decimals);
    return { kind: 'leaf', type: leaf.type, levels, chunk, leaf };
  }
  const [repeated] = children;
  if (children.length === 1 && repeated.element.repetition === Repetition.Repeated) {
    const inside = insideList(levels);
    const isMap = logical?.map || converted === Converted.Map || converted === Converted.MapKeyValue;
    if (isMap && repeated.children.length === 2) {
      return listNode(levels, structNode(repeated.children, ['key', 'value'], inside, decimals));
    }
    if (isMap || logical?.list || converted === Converted.List) {
      const inner = wrapsElement(repeated, name) ? repeated.children[0] : undefined;
      return listNode(levels, inner ? fieldNode(inner, inside, decimals) : valueNode(repeated, inside, decimals));
    }
  }
  const names = children.map((child) => child.element.name);
  return structNode(children, names, levels, decimals);
}

/** Today a list's repeated group wraps the element. Older writers made it the element, which these signs give away. */
function wrapsElement({ element, children }: Tree, listName: string): boolean {
  if (children.length !== 1 || children[0].element.repetition === Repetition.Repeated) return false;
  return element.name !== 'array' && element.name !== `${listName}_tuple`;
}

function listNode(levels: Levels, element: ColumnNode): ListNode {
  return { kind: 'list', type: arrayOf(element.type), levels, element };
}

function structNode(trees: readonly Tree[], names: readonly string[], levels: Levels, decimals: Decimals): StructNode {
  const fields = trees.map((tree) => fieldNode(tree, levels, decimals));
  return { kind: 'struct', type: structOf(fields.map(({ type }, at) => ({ name: names[at], type }))), levels, fields };
}
