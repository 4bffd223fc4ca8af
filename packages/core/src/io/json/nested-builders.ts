import { type ArrayType, isFixedWidth, type StructType } from '../../columnar/data-type.js';
import { type Memory, withRoom } from '../../columnar/memory.js';
import { listVector, structVector, type Validity, type Vector } from '../../columnar/vector.js';
import { nameFinder } from '../text/options.js';
import { Builder, type Building, type Slot } from './builder.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from './cursor.js';
import { KeyTable } from './key-table.js';
import { FixedBuilder, TextBuilder } from './scalar-builders.js';

export function createBuilder(slot: Slot, building: Building): Builder {
  if (slot.type.kind === 'array') return new ListBuilder(slot, building);
  if (slot.type.kind === 'struct') return new StructBuilder(slot, building);
  return isFixedWidth(slot.type) ? new FixedBuilder(slot, building) : new TextBuilder(slot, building);
}

/** Keys that are passed over may never end. */
const MAX_REMEMBERED_KEYS = 50_000;

/** Sends the members of objects to their builders: those of a struct's fields, or of a record's columns. */
export class Members {
  /** None for a member that is only checked. */
  readonly #builders: readonly (Builder | undefined)[];
  readonly #building: Building;
  readonly #depth: number;
  /** Declared names match in any letter case, and other keys are then passed over. */
  readonly #isDeclared: boolean;
  readonly #find: (name: string) => number;
  #keys = new KeyTable();
  /** By key: its member, or -1. */
  #members: number[] = [];
  /** By member: the last object that had it. */
  readonly #lastSeen: number[];
  #objects = 0;

  constructor(
    names: readonly string[],
    builders: readonly (Builder | undefined)[],
    { depth, isDeclared }: Pick<Slot, 'depth' | 'isDeclared'>,
    building: Building,
  ) {
    this.#builders = builders;
    this.#building = building;
    this.#depth = depth;
    this.#isDeclared = isDeclared;
    const find = nameFinder(names);
    this.#find = isDeclared ? find : (name) => (names[find(name)] === name ? find(name) : -1);
    this.#lastSeen = names.map(() => 0);
  }

  /** Reads the object at the cursor. Of a repeated key, the last value counts. */
  read(row: number): void {
    const { cursor } = this.#building;
    const builders = this.#builders;
    const object = ++this.#objects;
    let seen = 0;
    for (let more = cursor.enter(CLOSE_OBJECT, this.#depth); more; more = cursor.more(CLOSE_OBJECT)) {
      const member = this.#readKey();
      const builder = member < 0 ? undefined : builders[member];
      if (builder === undefined) cursor.skip(this.#depth + 1);
      else builder.read(row);
      if (member < 0 || this.#lastSeen[member] === object) continue;
      this.#lastSeen[member] = object;
      seen++;
    }
    if (seen === builders.length) return;
    for (let member = 0; member < builders.length; member++)
      if (this.#lastSeen[member] !== object) builders[member]?.storeNull(row);
  }

  storeNull(row: number): void {
    for (const builder of this.#builders) builder?.storeNull(row);
  }

  /** Gives the key's member. */
  #readKey(): number {
    if (this.#members.length > MAX_REMEMBERED_KEYS) {
      this.#keys = new KeyTable();
      this.#members = [];
    }
    const key = this.#keys.read(this.#building.cursor);
    if (key === this.#members.length) this.#members.push(this.#find(this.#keys.nameOf(key)));
    const member = this.#members[key];
    if (member < 0 && !this.#isDeclared) this.#building.hasMisfit = true;
    return member;
  }
}

class StructBuilder extends Builder {
  readonly fields: readonly Builder[];
  readonly #members: Members;

  constructor(slot: Slot, building: Building) {
    super(slot, building);
    const { fields } = slot.type as StructType;
    this.fields = fields.map(({ name, type }) =>
      createBuilder({ ...slot, type, path: `${slot.path}.${name}`, depth: slot.depth + 1 }, building),
    );
    this.#members = new Members(
      fields.map((field) => field.name),
      this.fields,
      slot,
      building,
    );
  }

  /** Reads a member of an object as an entry of a map. */
  readEntry(row: number): void {
    const { cursor } = this.building;
    const keyStart = cursor.at;
    const { lines } = cursor;
    this.markPresent(row);
    cursor.key();
    const valueStart = cursor.at;
    const valueLines = cursor.lines;
    [cursor.at, cursor.lines] = [keyStart, lines];
    this.fields[0].read(row);
    [cursor.at, cursor.lines] = [valueStart, valueLines];
    this.fields[1].read(row);
  }

  protected readValue(first: number, row: number): boolean {
    if (first === OPEN_OBJECT) this.#members.read(row);
    return first === OPEN_OBJECT;
  }

  protected storeNothing(row: number): void {
    this.#members.storeNull(row);
  }

  protected reserve(): void {}

  protected toVector(length: number, validity: Validity, memory: Memory): Vector {
    return structVector(
      this.slot.type,
      length,
      validity,
      this.fields.map((field) => field.finish(length, memory)),
    );
  }
}

/** An array; or an object, where the declared type is a map, which is an array of `struct<key,value>`. */
class ListBuilder extends Builder {
  readonly #elements: Builder;
  readonly #entries: StructBuilder | undefined;
  #offsets: Int32Array = new Int32Array(1);

  constructor(slot: Slot, building: Building) {
    super(slot, building);
    const { element } = slot.type as ArrayType;
    this.#elements = createBuilder({ ...slot, type: element, depth: slot.depth + 1 }, building);
    const isMap =
      slot.isDeclared && element.kind === 'struct' && element.fields.map(({ name }) => name).join() === 'key,value';
    this.#entries = isMap ? (this.#elements as StructBuilder) : undefined;
  }

  protected readValue(first: number, row: number): boolean {
    const { cursor } = this.building;
    const entries = first === OPEN_OBJECT ? this.#entries : undefined;
    if (first !== OPEN_ARRAY && entries === undefined) return false;
    const close = entries ? CLOSE_OBJECT : CLOSE_ARRAY;
    let next = this.#offsets[row];
    for (let more = cursor.enter(close, this.slot.depth); more; more = cursor.more(close)) {
      if (entries) entries.readEntry(next++);
      else this.#elements.read(next++);
    }
    this.#offsets[row + 1] = next;
    return true;
  }

  protected storeNothing(row: number): void {
    this.#offsets[row + 1] = this.#offsets[row];
  }

  protected reserve(rows: number): void {
    this.#offsets = withRoom(this.#offsets, rows + 1, this.building.memory);
  }

  protected toVector(length: number, validity: Validity, memory: Memory): Vector {
    const offsets = this.#offsets.subarray(0, length + 1);
    return listVector(this.slot.type, validity, offsets, this.#elements.finish(offsets[length], memory));
  }
}
