import { Access } from "../../classfile/structure/access.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import type { Classpath } from "../../classpath/classpath.js";
import { BinaryClass } from "../../java/names/binary-class.js";
import type { ClassFinder, ClassSymbol } from "../../java/names/class-symbol.js";
import { SourceSet } from "../../java/source-set.js";
import { packageOf } from "../../scene/descriptor.js";
import { filterScene } from "../../scene/filter.js";
import type { Owner } from "../../scene/scene.js";
import { type Declaration, ownerOfClass, type Scene } from "../../scene/scene.js";
import { DECLARATION, isSignatureTarget } from "../../scene/target.js";
import { append, obtain } from "../../support/maps.js";
import type { PrintContext } from "../codec.js";
import { HeaderPrinter } from "./header-printer.js";
import { type ClassContext, classLines, type ListedClass, linesOf } from "./print-class.js";
import { extensionLines, usedDefinitions } from "./print-extensions.js";
import { javaName, StubNames } from "./stub-names.js";

/**
 * The annotated signatures of the classes in Java syntax. What Java cannot name is left out: local and anonymous
 * classes, and synthetic members. A damaged class throws an `InputError`.
 */
export function printStub(whole: Scene, { classFiles, classpath, allMembers }: PrintContext): string {
  const files = new Map(
    classFiles()
      .toReversed()
      .map((file) => [file.name, file]),
  );
  const finder = finderOf(files, classpath);
  const nameable = [...files.values()].filter((file) => isNameable(finder.findClass(file.name)));
  const scene = signatureAnnotations(whole, nameable);
  const isListed = (file: ClassFile) =>
    allMembers ? ownerOfClass(file.name, file.moduleName).kind === "class" : scene.classes.has(file.name);
  const listed = new Set<string>();
  const names = new StubNames(finder, listed);
  for (const file of nameable.filter(isListed)) names.learnFrom(file);
  for (const file of nameable.filter(isListed)) for (const { name } of names.levelsOf(file.name)) listed.add(name);
  const context = { names, definitions: usedDefinitions(scene), scene, allMembers };

  const byPackage = classesByPackage(listed, names, finder);
  const blocks = [...scene.modules].map(([name, module]) => headerLines("module", name, module, context));
  for (const packageName of [...new Set([...byPackage.keys(), ...scene.packages.keys()])].sort()) {
    if (packageName) blocks.push(headerLines("package", packageName, scene.packages.get(packageName), context));
    const place = { packageName, classes: [], typeVariables: [] };
    for (const each of byPackage.get(packageName) ?? []) blocks.push(classLines(each, context, place));
  }
  const all = [names.imports.map((name) => `import ${name};`), ...blocks, extensionLines(context.definitions, names)];
  return all.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");
}

function finderOf(files: ReadonlyMap<string, ClassFile>, classpath: Classpath): ClassFinder {
  const others = new SourceSet([], classpath);
  const symbols = new Map<string, ClassSymbol | undefined>();
  const finder: ClassFinder = {
    findClass: (name) =>
      obtain(symbols, name, () => {
        const file = files.get(name);
        return file ? new BinaryClass(file, finder) : others.findClass(name);
      }),
  };
  return finder;
}

function isNameable(symbol: ClassSymbol | undefined): boolean {
  for (let each = symbol; each; each = each.outer) if (each.isLocal) return false;
  return (
    symbol?.medium === "class-file" && (!(symbol.file.flags & Access.SYNTHETIC) || symbol.name.endsWith("package-info"))
  );
}

function signatureAnnotations(scene: Scene, files: readonly ClassFile[]): Scene {
  const syntheticIn = ({ methods }: ClassFile) =>
    new Set(methods.flatMap(({ flags, name, descriptor }) => (flags & Access.SYNTHETIC ? name + descriptor : [])));
  const synthetic = new Map(files.map((file) => [file.name, syntheticIn(file)]));
  const isNameable = ({ kind, name, member }: Owner) =>
    kind !== "class" ||
    synthetic.get(name)?.has(member?.kind === "method" ? member.name + member.descriptor : "") === false;
  return filterScene(scene, ({ target }, owner) => isSignatureTarget(target) && isNameable(owner));
}

function classesByPackage(
  listed: ReadonlySet<string>,
  names: StubNames,
  finder: ClassFinder,
): Map<string, ListedClass[]> {
  const byName = new Map<string, ListedClass>();
  const byPackage = new Map<string, ListedClass[]>();
  // A class's name sorts before those of the classes inside it.
  for (const name of [...listed].sort()) {
    const symbol = finder.findClass(name);
    const each = { name, file: symbol?.medium === "class-file" ? symbol.file : undefined, nested: [] };
    if (each.file) names.learnFrom(each.file);
    byName.set(name, each);
    const outer = byName.get(names.levelsOf(name).at(-2)?.name ?? "");
    if (outer) outer.nested.push(each);
    else append(byPackage, packageOf(name), each);
  }
  return byPackage;
}

function headerLines(
  keyword: "module" | "package",
  name: string,
  declaration: Declaration | undefined,
  context: ClassContext,
) {
  const place = { packageName: keyword === "package" ? name : "", classes: [], typeVariables: [] };
  const header = new HeaderPrinter(declaration?.entries ?? [], context, place);
  return linesOf(`${keyword} ${name}`, header, () => [
    ...header.annotationsAt(DECLARATION),
    `${keyword} ${javaName(name)}${keyword === "package" ? ";" : " {}"}`,
  ]);
}
