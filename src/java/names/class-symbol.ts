import type { ClassFile } from "../../classfile/structure/class-file.js";
import type { Definition } from "../../scene/definition.js";
import type { BinaryClass } from "./binary-class.js";
import type { SourceClass } from "./source-class.js";

export type Visibility = "public" | "protected" | "package" | "private";

/** What classes from sources and from class files can both tell. */
export interface ClassFacts {
  /** The binary name. */
  readonly name: string;
  /** Empty for an anonymous class. */
  readonly simpleName: string;
  readonly visibility: Visibility;
  readonly isInterface: boolean;
  /** Declared in code, with or without a name. */
  readonly isLocal: boolean;
  /** The class that it is declared in. */
  readonly outer: ClassSymbol | undefined;
  /** Whether its instances belong to an instance of `outer`. */
  readonly isInner: boolean;
  /** The direct supertypes, without `Object`. One that cannot be found is `undefined`. */
  readonly supertypes: readonly (ClassSymbol | undefined)[];
  declaredClass(simpleName: string): ClassSymbol | undefined;
}

export type ClassSymbol = SourceClass | BinaryClass;

export interface ClassFinder {
  findClass(binaryName: string): ClassSymbol | undefined;
  definitionOf?(annotationType: string): Definition | undefined;
  /** Whether some of the sources are in the folder of this package. */
  hasSourcesIn?(packageName: string): boolean;
  /** The class file that a class of the sources was compiled to, if the classpath has it. */
  findCompiled?(binaryName: string): ClassFile | undefined;
}

/** The class and all its supertypes that can be found, nearest first. */
export function withSupertypes(symbol: ClassSymbol): Set<ClassSymbol> {
  const found = new Set([symbol]);
  for (const each of found) for (const supertype of each.supertypes) if (supertype) found.add(supertype);
  return found;
}

/** How many `inner` steps a type path needs to get from the outermost enclosing instance to this class. */
export function innerDepth(symbol: ClassSymbol): number {
  let depth = 0;
  for (let each: ClassSymbol | undefined = symbol; each?.isInner; each = each.outer) depth++;
  return depth;
}

/** The name that Java source uses, as in `java.util.Map.Entry`. */
export function canonicalName(symbol: ClassSymbol): string {
  return symbol.outer && !symbol.isLocal ? `${canonicalName(symbol.outer)}.${symbol.simpleName}` : symbol.name;
}
