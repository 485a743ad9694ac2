// javac gives a bridge method a copy of the annotations on the header of the method that it calls.

import { describePosition, type Entry, type OwnedEntry } from "../../scene/scene.js";
import { isSignatureTarget } from "../../scene/target.js";
import { compilerOf } from "../ecj/compiler.js";
import { Access } from "../structure/access.js";
import type { ClassFile } from "../structure/class-file.js";
import type { Method } from "../structure/members.js";

const JAVA_8 = 52;

export interface Bridge {
  readonly method: Method;
  /** The method that it calls, and the class that declares that: its own, or a superclass. */
  readonly callee: Method;
  readonly declaring: ClassFile;
}

/** The bridges that get copies. Other compilers make none, nor did javac before Java 8. */
export function copyingBridgesIn(classFile: ClassFile, find: (name: string) => ClassFile | undefined): Bridge[] {
  const bridges = classFile.methods.filter(({ flags }) => flags & Access.BRIDGE);
  if (bridges.length === 0 || classFile.majorVersion < JAVA_8 || compilerOf(classFile) === "ecj") return [];
  if (!classFile.isFromJava) return [];
  return bridges.flatMap((method): Bridge[] => {
    const called = method.code?.instructions.findLast(({ member }) => member?.name === method.name)?.member;
    if (!called) return [];
    // A set is visited as it grows, and ends even if the superclasses form a cycle.
    const lineage = new Set([called.owner === classFile.name ? classFile : find(called.owner)]);
    for (const declaring of lineage) {
      const callee = declaring?.methods.find(
        (each) => each.name === called.name && each.descriptor === called.descriptor,
      );
      if (declaring && callee) return callee === method ? [] : [{ method, callee, declaring }];
      if (declaring?.superclass !== undefined) lineage.add(find(declaring.superclass));
    }
    return [];
  });
}

/**
 * The entries that a bridge takes over from its callee: those of each position and annotation type where the callee
 * has `changed`, unless the bridge has entries of its `own` for that.
 */
export function copiesFor(own: readonly OwnedEntry[], ofCallee: readonly OwnedEntry[], changed: ReadonlySet<object>) {
  const slotOf = (entry: Entry) => `${describePosition(entry)} @${entry.annotation.type}`;
  const slots = new Set(ofCallee.flatMap(({ entry }) => (changed.has(entry) ? slotOf(entry) : [])));
  for (const { entry } of own) slots.delete(slotOf(entry));
  return ofCallee.filter(({ entry }) => isSignatureTarget(entry.target) && slots.has(slotOf(entry)));
}
