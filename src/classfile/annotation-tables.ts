import type { Annotation } from "../scene/annotation.js";
import type { Target } from "../scene/target.js";
import { NO_PATH, type TypePath } from "../scene/type-path.js";
import type { Attribute, AttributeHolder } from "./attributes.js";
import { asBuffer } from "./byte-reader.js";
import type { ClassFile } from "./class-file.js";
import type { ClassReader } from "./constant-pool.js";
import { Method } from "./members.js";
import { readAnnotation } from "./read-annotation.js";
import { readTarget, readTypePath } from "./target-info.js";

/** Which of the six attributes of JVMS 4.7.16 to 4.7.21 a table is. */
export interface TableKind {
  readonly name: string;
  readonly family: "declaration" | "parameter" | "type";
  readonly visible: boolean;
}

export function tableKind(family: TableKind["family"], visible: boolean): TableKind {
  const infix = { declaration: "", parameter: "Parameter", type: "Type" }[family];
  return { name: `Runtime${visible ? "Visible" : "Invisible"}${infix}Annotations`, family, visible };
}

export const TABLE_KINDS: ReadonlyMap<string, TableKind> = new Map(
  (["declaration", "parameter", "type"] as const)
    .flatMap((family) => [tableKind(family, true), tableKind(family, false)])
    .map((kind) => [kind.name, kind]),
);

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
const DECLARATION: Target = { kind: "declaration" };

/** False when no constant names an annotation attribute, so that the class need not be parsed at all. */
export function mayHoldAnnotations(bytes: Uint8Array): boolean {
  return asBuffer(bytes).includes(NAME_ENDING);
}

/** The class, its record components, its fields and its methods. */
export function holdersIn(classFile: ClassFile): AttributeHolder[] {
  return [classFile, ...(classFile.recordComponents ?? []), ...classFile.fields, ...classFile.methods];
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
  if (code) for (const table of annotationTablesOf(code)) if (table.kind.family === "type") tables.push(table);
  return tables;
}

export function annotationsIn(tables: readonly AnnotationTable[]): StoredAnnotation[] {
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
  return Array.from({ length: reader.u1() }, (_, index) => reader.list(() => readOne({ kind: "parameter", index })));
}
