import { type Entry, entryKey, type MemberId, type Owner, ownerOfClass } from "../scene/scene.js";
import { additionOf } from "./annotations/addition.js";
import { annotatedTest, storedAnnotations } from "./annotations/annotation-tables.js";
import { ClassPatch } from "./annotations/class-patch.js";
import { declaredTablesOf } from "./annotations/parameter-rows.js";
import type { AttributeHolder } from "./structure/attributes.js";
import type { ClassFile } from "./structure/class-file.js";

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
          const { target, path, annotation, visible = false } = entry;
          const destination = { holder: table.holder, target, path, visible, tables };
          patch.add([additionOf(classFile, patch.pool, [annotation], destination)], tables);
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
