import { Refusal } from "../../support/refusal.js";
import type { Attribute, AttributeHolder } from "../structure/attributes.js";
import { asBuffer } from "../structure/byte-reader.js";
import type { ClassFile } from "../structure/class-file.js";
import { type AnnotationTable, type StoredAnnotation, TABLE_KINDS, type TableKind } from "./annotation-tables.js";
import { PoolBuilder } from "./pool-builder.js";

const POOL_COUNT_POSITION = 8;
const ATTRIBUTE_HEADER_SIZE = 6;
const MAX_ITEMS = 0xffff;
const NO_BYTES = Buffer.alloc(0);

/** New attributes go where javac puts them, which is before these, so that javap lists both classes alike. */
const AFTER_ANNOTATIONS = new Set([
  "EnclosingMethod",
  "Module",
  "NestHost",
  "NestMembers",
  "PermittedSubclasses",
  "Record",
  "BootstrapMethods",
  "InnerClasses",
]);

/** Encoded annotations for one list of one table. */
export interface Addition {
  readonly holder: AttributeHolder;
  readonly kind: TableKind;
  /** The parameter's index and the number of parameters; 0 and 1 for the other tables. */
  readonly list: number;
  readonly listCount: number;
  readonly annotations: readonly ArrayLike<number>[];
}

/** An annotation attribute as it is going to be. */
class TableEdit {
  private readonly lists: (StoredAnnotation | ArrayLike<number>)[][];

  constructor(
    readonly kind: TableKind,
    private readonly nameIndex: number,
    readonly original: AnnotationTable | undefined,
  ) {
    this.lists = original?.lists.map((list) => [...list]) ?? [];
  }

  add({ list, listCount, annotations }: Addition): void {
    while (this.lists.length < listCount) this.lists.push([]);
    for (const bytes of annotations) this.lists[list]?.push(bytes);
  }

  hasRoomFor({ list, listCount, annotations }: Addition): boolean {
    return listCount <= 0xff && (this.lists[list]?.length ?? 0) + annotations.length <= MAX_ITEMS;
  }

  /** The whole attribute, or no bytes when no annotation is left in it. */
  toBytes(classBytes: Buffer, removed: ReadonlySet<StoredAnnotation>): Buffer {
    const isParameters = this.kind.family === "parameter";
    const lists = this.lists.map((list) => list.filter((item) => "length" in item || !removed.has(item)));
    if (lists.every((list) => list.length === 0)) return NO_BYTES;
    let length = Number(isParameters) + 2 * lists.length;
    for (const list of lists) for (const item of list) length += "length" in item ? item.length : item.end - item.start;
    const bytes = Buffer.allocUnsafe(ATTRIBUTE_HEADER_SIZE + length);
    let position = bytes.writeUInt32BE(length, bytes.writeUInt16BE(this.nameIndex));
    if (isParameters) bytes[position++] = lists.length;
    for (const list of lists) {
      position = bytes.writeUInt16BE(list.length, position);
      for (const item of list) {
        const part = "length" in item ? item : classBytes.subarray(item.start, item.end);
        bytes.set(part, position);
        position += part.length;
      }
    }
    return bytes;
  }
}

interface Splice {
  readonly start: number;
  readonly end: number;
  readonly bytes: ArrayLike<number>;
}

/** Changes to a class's annotation attributes. Every other byte stays, but for counts, lengths and new constants. */
export class ClassPatch {
  readonly pool: PoolBuilder;
  private readonly original: Buffer;
  private readonly edits = new Map<AttributeHolder, TableEdit[]>();
  private readonly removed = new Set<StoredAnnotation>();

  constructor(private readonly classFile: ClassFile) {
    this.pool = new PoolBuilder(classFile);
    this.original = asBuffer(classFile.bytes);
  }

  /** Each addition goes to another table: one of `existing`, or else a new one. No table changes if this throws. */
  add(additions: readonly Addition[], existing: readonly AnnotationTable[]): void {
    const checked = additions.map((addition) => {
      const { holder, kind } = addition;
      const original = existing.find((table) => table.holder === holder && table.kind === kind);
      const edit = this.editOf(holder, kind, original);
      const isTableFull = !original && holder.attributes.length > MAX_ITEMS - TABLE_KINDS.size;
      if (isTableFull || !edit.hasRoomFor(addition)) throw new Refusal(`there is no room for more ${kind.name}`);
      return { addition, edit };
    });
    for (const { addition, edit } of checked) {
      edit.add(addition);
      this.keep(addition.holder, edit);
    }
  }

  remove(table: AnnotationTable, stored: StoredAnnotation): void {
    this.keep(table.holder, this.editOf(table.holder, table.kind, table));
    this.removed.add(stored);
  }

  /** Returns the class's own bytes when nothing has changed. */
  apply(): Uint8Array {
    if (this.edits.size === 0) return this.classFile.bytes;
    const poolEnd = this.classFile.pool.end;
    const splices: Splice[] = [
      number(POOL_COUNT_POSITION, 2, this.pool.count),
      { start: poolEnd, end: poolEnd, bytes: this.pool.addedBytes },
    ];
    const growth = new Map<Attribute, number>();
    // A table inside `Code` or `Record` may end where its owner gets an attribute, and its additions must then come first.
    const innerFirst = [...this.edits].sort(([a], [b]) => Number(!a.parent) - Number(!b.parent));
    for (const [holder, edits] of innerFirst) {
      let count = holder.attributes.length;
      for (const edit of edits) {
        const attribute = edit.original?.attribute;
        const place = attribute ?? holder.attributes.find(({ name }) => AFTER_ANNOTATIONS.has(name));
        const start = place ? place.start - ATTRIBUTE_HEADER_SIZE : holder.tableEnd;
        const end = attribute?.end ?? start;
        const bytes = edit.toBytes(this.original, this.removed);
        splices.push({ start, end, bytes });
        count += Number(bytes.length > 0) - Number(end > start);
        if (holder.parent) growth.set(holder.parent, (growth.get(holder.parent) ?? 0) + bytes.length - (end - start));
      }
      splices.push(number(holder.tableStart, 2, count));
    }
    for (const [{ start, end }, bytes] of growth) splices.push(number(start - 4, 4, end - start + bytes));
    return spliced(this.original, splices);
  }

  private editOf(holder: AttributeHolder, kind: TableKind, original: AnnotationTable | undefined): TableEdit {
    const edit = this.edits.get(holder)?.find((other) => other.original === original && other.kind === kind);
    if (edit) return edit;
    const nameIndex = original
      ? this.original.readUInt16BE(original.attribute.start - ATTRIBUTE_HEADER_SIZE)
      : this.pool.utf8(kind.name);
    return new TableEdit(kind, nameIndex, original);
  }

  private keep(holder: AttributeHolder, edit: TableEdit): void {
    const edits = this.edits.get(holder) ?? [];
    if (!edits.includes(edit)) this.edits.set(holder, [...edits, edit]);
  }
}

function number(start: number, size: 2 | 4, value: number): Splice {
  const bytes = size === 2 ? [value >> 8, value] : [value >> 24, value >> 16, value >> 8, value];
  return { start, end: start + size, bytes };
}

function spliced(original: Buffer, splices: Splice[]): Buffer {
  const growth = splices.reduce((sum, { start, end, bytes }) => sum + bytes.length - (end - start), 0);
  const result = Buffer.allocUnsafe(original.length + growth);
  let from = 0;
  let to = 0;
  for (const { start, end, bytes } of splices.sort((a, b) => a.start - b.start || a.end - b.end)) {
    to += original.copy(result, to, from, start);
    result.set(bytes, to);
    to += bytes.length;
    from = end;
  }
  original.copy(result, to, from);
  return result;
}
