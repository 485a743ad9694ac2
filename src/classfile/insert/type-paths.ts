// Holds a type path (JVMS 4.7.20.2) against the type that a class file's signature gives.

import { innerSteps, type TypePath } from "../../scene/type-path.js";
import { Access } from "../structure/access.js";
import type { ClassFile } from "../structure/class-file.js";
import type { ArgumentSignature, ClassTypeSignature } from "../structure/signature.js";

/** What `depth` inner steps into a class may mean: that many steps as javac counts, to a level with those arguments. */
type Reading = (
  type: ClassTypeSignature,
  depth: number,
) => { readonly depth: number; readonly arguments: readonly ArgumentSignature[] }[];

/** Whether the path can be valid, whichever of the enclosing classes are static. */
export function mayHavePath(type: ArgumentSignature, path: TypePath): boolean {
  const anyLevel: Reading = (each, depth) =>
    depth < each.name.split("$").length ? spelledLevels(each).map((level) => ({ ...level, depth })) : [];
  return pathsInto(type, path, anyLevel).length > 0;
}

/**
 * The path as javac writes it. Older JAIFs count only the enclosing classes that the source names, which a class file
 * does not record. So a path that is not valid for javac becomes the only longer one that is, if there is one.
 */
export function inJavacsSteps(classFile: ClassFile, type: ArgumentSignature, path: TypePath): TypePath {
  const reading =
    (mayOmitLevels: boolean): Reading =>
    (each, depth) => {
      const levels = levelsOf(classFile, each);
      if (!levels) return spelledLevels(each).map((level) => ({ ...level, depth }));
      return levels
        .map((level, at) => ({ arguments: level, depth: at }))
        .slice(depth, mayOmitLevels ? undefined : depth + 1);
    };
  if (pathsInto(type, path, reading(false)).length > 0) return path;
  // The last steps lead to the first of the levels that they can mean, as they do for javac.
  const [first, ...others] = pathsInto(type, path, reading(true));
  const beforeLastClass = (steps: TypePath) => steps.findLastIndex(({ kind }) => kind !== "inner");
  const isSame = (other: TypePath) =>
    first?.slice(0, beforeLastClass(first) + 1).every(({ kind }, at) => other[at]?.kind === kind);
  return first && others.every(isSame) ? first : path;
}

function pathsInto(type: ArgumentSignature, path: TypePath, reading: Reading): TypePath[] {
  const [step] = path;
  if (!step) return [[]];
  const below = (part: ArgumentSignature | undefined, taken: TypePath, rest: TypePath) =>
    part ? pathsInto(part, rest, reading).map((each) => [...taken, ...each]) : [];
  switch (type.kind) {
    case "array":
      return step.kind === "array" ? below(type.component, [step], path.slice(1)) : [];
    case "wildcard":
      if (step.kind !== "wildcard") return [];
      return path.length === 1 ? [path] : below(type.bound?.type, [step], path.slice(1));
    case "class": {
      let inner = 0;
      while (path[inner]?.kind === "inner") inner++;
      const next = path[inner];
      if (next && next.kind !== "argument") return [];
      return reading(type, inner).flatMap((level) => {
        const steps = innerSteps(level.depth);
        return next ? below(level.arguments[next.index], [...steps, next], path.slice(inner + 1)) : [steps];
      });
    }
    default:
      return [];
  }
}

function spelledLevels(type: ClassTypeSignature): ClassTypeSignature[] {
  return type.outer ? [...spelledLevels(type.outer), type] : [type];
}

/** The type arguments of the class and its enclosing instances, outermost first; missing if those are not known. */
function levelsOf({ innerClasses }: ClassFile, type: ClassTypeSignature) {
  const spelled = spelledLevels(type);
  const levels: (readonly ArgumentSignature[])[] = [];
  for (let name: string | undefined = type.name; levels.length <= innerClasses.length; ) {
    levels.unshift(spelled.find((level) => level.name === name)?.arguments ?? []);
    const row = innerClasses.find((each) => each.name === name);
    if (!row) return name?.includes("$") ? undefined : levels;
    if (row.flags & Access.STATIC) return levels;
    if (row.outer === undefined) return undefined;
    name = row.outer;
  }
  return undefined;
}
