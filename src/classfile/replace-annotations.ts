import { type Entry, entryKey, type MemberId, type Owner, ownerOfClass } from "../scene/scene.js";
import type { AnnotationTable } from "./annotations/annotation-tables.js";
import { annotatedTest, storedAnnotations, tableKind } from "./annotations/annotation-tables.js";
import { ByteWriter } from "./annotations/byte-writer.js";
import { type Addition, ClassPatch } from "./annotations/class-patch.js";
import { declaredTablesOf, firstDeclaredRow } from "./annotations/parameter-rows.js";
import { writeTarget, writeTypePath } from "./annotations/target-info.js";
import { writeAnnotation } from "./annotations/write-annotation.js";
import type { AttributeHolder } from "./structure/attributes.js";
import type { ClassFile } from "./structure/class-file.js";
import { declaredParameters } from "./structure/declared-parameters.js";
import { Method } from "./structure/members.js";

/** What takes the place of some of a declaration's annotations. Each new entry says whether it is `visible`. */
export type Replacer = (owner: Owner, entries: readonly Entry[]) => ReadonlyMap<Entry, readonly Entry[]>;

/**
 * Replaces annotations where they are stored, on javac's own copies too, so that no place is looked for. Returns the
 * class's own bytes when nothing changes, and throws a `Refusal` if the class has no room.
 */
export function replaceAnnotations(classFile: ClassFile, replace: Replacer): Uint8Array {
  const patch = new ClassPatch(classFile);
  const { name, moduleName, recordComponents = [], fields, methods } = classFile;
  const isAnnotated = annotatedTest(classFile);
  const visit = (holder: AttributeHolder, member?: MemberId) => {
    if (!isAnnotated(holder)) return;
    const owner: Owner = member ? { kind: "class", name, member } : ownerOfClass(name, moduleName);
    const tables = declaredTablesOf(classFile, holder);
    const entries = storedAnnotations(tables);
    const replacements = replace(owner, entries);
    if (replacements.size === 0) return;
    const present = new Set(entries.filter((entry) => !replacements.has(entry)).map(entryKey));
    for (const table of tables) {
      for (const stored of table.lists.flat()) {
        if (!replacements.has(stored)) continue;
        patch.remove(table, stored);
        for (const entry of replacements.get(stored) ?? []) {
          if (present.has(entryKey(entry))) continue;
          present.add(entryKey(entry));
          patch.add([additionOf(classFile, patch, entry, table, tables)], tables);
        }
      }
    }
  };
  visit(classFile);
  for (const each of recordComponents) visit(each, { kind: "component", name: each.name });
  for (const each of fields) visit(each, { kind: "field", name: each.name });
  for (const each of methods) visit(each, { kind: "method", name: each.name, descriptor: each.descriptor });
  return patch.apply();
}

/** `from` is the table of the old annotation, which belongs to a method's code if the new one does. */
function additionOf(
  classFile: ClassFile,
  { pool }: ClassPatch,
  { target, path, annotation, visible = false }: Entry,
  { holder }: AnnotationTable,
  tables: readonly AnnotationTable[],
): Addition {
  const family = target.kind === "declaration" || target.kind === "parameter" ? target.kind : "type";
  const writer = new ByteWriter();
  if (family === "type") {
    writeTarget(writer, target, holder === classFile);
    writeTypePath(writer, path);
  }
  writeAnnotation(writer, pool, annotation);
  const addition = { holder, kind: tableKind(family, visible), annotations: [writer.bytes], list: 0, listCount: 1 };
  if (target.kind !== "parameter" || !(holder instanceof Method)) return addition;
  const model = tables.find(({ kind }) => kind === addition.kind) ?? tables.find(({ kind }) => kind.family === family);
  const list = target.index + (model ? firstDeclaredRow(classFile, model) : 0);
  const listCount = model?.lists.length ?? declaredParameters(classFile, holder).length;
  return { ...addition, list, listCount: Math.max(listCount, list + 1) };
}
