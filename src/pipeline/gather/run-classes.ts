import type { ClassFile } from "../../classfile/structure/class-file.js";
import { DeclaredClasses } from "../../formats/declared/declared-classes.js";
import { BinaryClass } from "../../java/names/binary-class.js";
import type { ClassFinder, ClassSymbol } from "../../java/names/class-symbol.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import { classesIn, classpathOf, readClass, uncompiledSourcesIn } from "./contents.js";
import type { Environment } from "./gather.js";
import type { Input } from "./inputs.js";

/** The classes of a run: those of its class files, then of its sources, then of the classpath and the JDK. */
export async function declaredClassesOf(inputs: readonly Input[], environment: Environment): Promise<DeclaredClasses> {
  const files = inputs.flatMap((input) => unlessBadInput(() => uncompiledSourcesIn(input)) ?? []);
  if (files.length === 0) return new DeclaredClasses(finderOf(inputs, environment.classpath));
  const { RunSources } = await import("./run-sources.js");
  const { SourceFile } = await import("./source-file.js");
  const { SourceDeclarations } = await import("../../formats/declared/from-source.js");
  const sources = files.map((file) => new SourceFile(file, environment.encoding));
  const finder = finderOf(inputs, undefined, new RunSources(inputs, environment, sources));
  return new DeclaredClasses(finder, (symbol, isLocal) => new SourceDeclarations(symbol, isLocal));
}

function finderOf(inputs: readonly Input[], path: string | undefined, sources?: ClassFinder): ClassFinder {
  const classpath = classpathOf(inputs, path);
  const symbols = new Map<string, ClassSymbol | undefined>();
  let inFolders: Map<string, ClassFile> | undefined;
  const symbolOf = (file: ClassFile | undefined) => file && new BinaryClass(file, finder);
  /** A class file need not be in the folder of its package. */
  const findStray = (name: string) => {
    inFolders ??= classesInFolders(inputs);
    return inFolders.get(name);
  };
  const search = (name: string) =>
    symbolOf(classpath.findOutsideJdk(name)) ??
    (sources ? sources.findClass(name) : symbolOf(classpath.find(name))) ??
    symbolOf(findStray(name));
  const finder: ClassFinder = { findClass: (name) => obtain(symbols, name, () => unlessBadInput(() => search(name))) };
  return finder;
}

function classesInFolders(inputs: readonly Input[]): Map<string, ClassFile> {
  const files = inputs.flatMap((input) => (input.kind === "folder" ? classesIn(input) : []));
  const classes = files.flatMap((file) => unlessBadInput(() => readClass(file)) ?? []);
  return new Map(classes.reverse().map((each) => [each.name, each]));
}
