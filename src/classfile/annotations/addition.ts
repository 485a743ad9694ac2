import type { Annotation } from "../../scene/annotation.js";
import type { Entry } from "../../scene/scene.js";
import type { AttributeHolder } from "../structure/attributes.js";
import type { ClassFile } from "../structure/class-file.js";
import { declaredParameters } from "../structure/declared-parameters.js";
import { Method } from "../structure/members.js";
import { type AnnotationTable, tableKind } from "./annotation-tables.js";
import { ByteWriter } from "./byte-writer.js";
import type { Addition } from "./class-patch.js";
import { firstDeclaredRow } from "./parameter-rows.js";
import type { PoolBuilder } from "./pool-builder.js";
import { writeTarget, writeTypePath } from "./target-info.js";
import { writeAnnotation } from "./write-annotation.js";

/** Where annotations are to be stored. */
interface Destination extends Pick<Entry, "target" | "path"> {
  /** For a place in code, the method's `Code`. */
  readonly holder: AttributeHolder;
  readonly visible: boolean;
  /** Those that the class or member has already. */
  readonly tables: readonly AnnotationTable[];
}

/** Encodes annotations for one position, and adds their constants to the pool. */
export function additionOf(
  classFile: ClassFile,
  pool: PoolBuilder,
  annotations: readonly Annotation[],
  { holder, target, path, visible, tables }: Destination,
): Addition {
  const family = target.kind === "declaration" || target.kind === "parameter" ? target.kind : "type";
  const kind = tableKind(family, visible);
  const encoded = annotations.map((annotation) => {
    const writer = new ByteWriter();
    if (family === "type") {
      writeTarget(writer, target, holder === classFile);
      writeTypePath(writer, path);
    }
    writeAnnotation(writer, pool, annotation);
    return writer.bytes;
  });
  if (target.kind !== "parameter" || !(holder instanceof Method)) {
    return { holder, kind, annotations: encoded, list: 0, listCount: 1 };
  }
  // A method that has parameter annotations shows how its compiler counts.
  const model = tables.find((each) => each.kind === kind) ?? tables.find((each) => each.kind.family === family);
  const list = target.index + (model ? firstDeclaredRow(classFile, model) : 0);
  const count = model?.lists.length ?? declaredParameters(classFile, holder).length;
  return { holder, kind, annotations: encoded, list, listCount: Math.max(count, list + 1) };
}
