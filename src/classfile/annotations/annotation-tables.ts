import type { Annotation } from "../../scene/annotation.js";
import type { Target } from "../../scene/target.js";
import { DECLARATION } from "../../scene/target.js";
import { NO_PATH, type TypePath } from "../../scene/type-path.js";
import type { Attribute, AttributeHolder } from "../structure/attributes.js";
import { asBuffer } from "../structure/byte-reader.js";
import type { ClassFile } from "../structure/class-file.js";
import type { ClassReader } from "../structure/constant-pool.js";
import { Method } from "../structure/members.js";
import { readAnnotation } from "./read-annotation.js";
import { readTarget, readTypePath } from "./target-info.js";

/** Which of the six attributes of JVMS 4.7.16 to 4.7.21 a table is. */
export interface TableKind {
  readonly name: string;
  readonly family: "declaration" | "parameter" | "type";
  readonly visible: boolean;
}

function kindsOf(family: TableKind["family"], infix: string): [invisible: TableKind, visible: TableKind] {
  return [
    { name: `RuntimeInvisible${infix}Annotations`, family, visible: false },
    { name: `RuntimeVisible${infix}Annotations`, family, visible: true },
  ];
}

const KINDS = {
  declaration: kindsOf("declaration", ""),
  parameter: kindsOf("parameter", "Parameter"),
  type: kindsOf("type", "Type"),
};

export const TABLE_KINDS: ReadonlyMap<string, TableKind> = new Map(
  Object.values(KINDS).flatMap((pair) => pair.map((kind) => [kind.name, kind] as const)),
);

export function tableKind(family: TableKind["family"], visible: boolean): TableKind {
  return KINDS[family][visible ? 1 : 0];
}

/** An annotation as a class file has it. */
export interface FoundAnnotation {
  readonly target: Target;
  /** Set for type annotations. */
  readonly targetType?: number;
  readonly path: TypePath;
  readonly annotation: Annotation;
  readonly visible: boolean;
}

export interface StoredAnnotation extends FoundAnnotation {
  /** Its bytes in the class file. */
  readonly start: number;
  readonly end: number;
}

export interface AnnotationTable {
  readonly kind: TableKind;
  readonly holder: AttributeHolder;
  readonly attribute: Attribute;
  /** One list for each parameter in a table of parameter annotations, and a single list in the others. */
  readonly lists: readonly (readonly StoredAnnotation[])[];
}

const NAME_ENDING = Buffer.from("Annotations");
const TYPE_NAME_ENDING = Buffer.from("TypeAnnotations");

/** False when no constant names an annotation attribute, so that the class need not be parsed at all. */
export function mayHoldAnnotations(bytes: Uint8Array): boolean {
  return asBuffer(bytes).includes(NAME_ENDING);
}

/** Tells quickly which of a class's members may have annotations, for `annotationTablesOf` to read. */
export function annotatedTest({ bytes }: ClassFile): (holder: AttributeHolder) => boolean {
  const mayBeInCode = asBuffer(bytes).includes(TYPE_NAME_ENDING);
  return (holder) =>
    holder.hasAttributeIn(TABLE_KINDS) ||
    (mayBeInCode && holder instanceof Method && holder.code?.hasAttributeIn(TABLE_KINDS) === true);
}

/** The annotation attributes of a class or member; a method's include those of its code. */
export function annotationTablesOf(holder: AttributeHolder): AnnotationTable[] {
  const tables: AnnotationTable[] = [];
  for (const attribute of holder.attributes) {
    const kind = TABLE_KINDS.get(attribute.name);
    // Like the JVM, ignore an attribute where it has no meaning.
    if (!kind || (kind.family === "parameter" && !(holder instanceof Method))) continue;
    tables.push({ kind, holder, attribute, lists: readLists(holder.open(attribute), kind) });
  }
  const code = holder instanceof Method ? holder.code : undefined;
  if (!code?.hasAttributeIn(TABLE_KINDS)) return tables;
  return [...tables, ...annotationTablesOf(code).filter(({ kind }) => kind.family === "type")];
}

export function storedAnnotations(tables: readonly AnnotationTable[]): StoredAnnotation[] {
  const annotations: StoredAnnotation[] = [];
  for (const { lists } of tables) for (const list of lists) for (const stored of list) annotations.push(stored);
  return annotations;
}

function readLists(reader: ClassReader, { family, visible }: TableKind): StoredAnnotation[][] {
  const readOne = (declaration: Target): StoredAnnotation => {
    const start = reader.position;
    const targetType = family === "type" ? reader.u1() : undefined;
    const target = targetType === undefined ? declaration : readTarget(targetType, reader);
    if (!target) throw reader.error(`unknown target type ${targetType}`, start);
    const path = family === "type" ? readTypePath(reader) : NO_PATH;
    return { target, targetType, path, annotation: readAnnotation(reader), visible, start, end: reader.position };
  };
  if (family !== "parameter") return [reader.list(() => readOne(DECLARATION))];
  let index = 0;
  return reader.list(() => {
    const target: Target = { kind: "parameter", index: index++ };
    return reader.list(() => readOne(target));
  }, reader.u1());
}
