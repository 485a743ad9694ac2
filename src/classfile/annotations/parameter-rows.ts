import type { AttributeHolder } from "../structure/attributes.js";
import type { ClassFile } from "../structure/class-file.js";
import { declaredRange } from "../structure/declared-parameters.js";
import { Method } from "../structure/members.js";
import { type AnnotationTable, annotationTablesOf } from "./annotation-tables.js";

/**
 * The row of a parameter table that belongs to the first declared parameter. JVMS 4.7.18 lets a table have rows for
 * the hidden parameters too, and only its length tells.
 */
export function firstDeclaredRow(classFile: ClassFile, { holder, kind, lists }: AnnotationTable): number {
  if (kind.family !== "parameter" || !(holder instanceof Method) || holder.name !== "<init>") return 0;
  const { start, end } = declaredRange(classFile, holder);
  return lists.length === holder.type.parameters.length || lists.length === end ? start : 0;
}

/** Like `annotationTablesOf`, with parameters numbered as they are declared. Hidden ones in front are negative. */
export function declaredTablesOf(classFile: ClassFile, holder: AttributeHolder): AnnotationTable[] {
  return annotationTablesOf(holder).map((table) => {
    const first = firstDeclaredRow(classFile, table);
    if (first === 0) return table;
    const lists = table.lists.map((list, row) =>
      list.map((stored) => ({ ...stored, target: { kind: "parameter", index: row - first } as const })),
    );
    return { ...table, lists };
  });
}
