import { Access } from "../../classfile/structure/access.js";
import { foreignTextIn, fullSpelling, printJavaAnnotation } from "../../java/syntax/print-java-annotation.js";
import { packageOf } from "../../scene/descriptor.js";
import { type Declaration, type Entry, emptyScene, openDeclaration, type Scene } from "../../scene/scene.js";
import { DECLARATION } from "../../scene/target.js";
import { append } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { PrintContext, Printed } from "../codec.js";
import type { DeclaredClasses } from "../declared/declared-classes.js";
import { type Held, Holdings } from "../declared/holdings.js";
import { HeaderPrinter } from "./header-printer.js";
import { type ClassContext, classLines, type ListedClass, linesOf } from "./print-class.js";
import { extensionLines, usedDefinitions } from "./print-extensions.js";
import { javaName, StubNames } from "./stub-names.js";

const NOT_SHOWN = 'Java cannot spell the declaration, or it has no such place; see the "Not shown" comments';

/** The annotated signatures of the classes in Java syntax. A damaged class throws an `InputError`. */
export function printStub(whole: Scene, { format, allMembers }: PrintContext, classes: DeclaredClasses): Printed {
  const holdings = new Holdings(whole, format, classes);
  const held = holdings.held.map((each) => withJavaAnnotations(each, holdings, classes));
  const scene = { ...emptyScene(), definitions: whole.definitions };
  for (const { owner, entries } of held) if (entries.length > 0) openDeclaration(scene, owner).entries.push(...entries);
  const isNameable = (name: string) => {
    const declared = classes.find(name);
    return declared && !declared.isLocal && !(declared.flags & Access.SYNTHETIC);
  };
  const named = [...(allMembers ? whole : scene).classes.keys()].filter(isNameable);
  const listed = new Set(named.flatMap((name) => classes.levelsOf(name).map((level) => level.name)));
  const names = new StubNames(classes, listed);
  const shown: Entry[] = [];
  const context = { names, definitions: usedDefinitions(scene), shown, scene, classes, allMembers };

  const byPackage = classesByPackage(listed, classes);
  const blocks = [...scene.modules].map(([name, module]) => headerLines("module", name, module, context));
  for (const packageName of [...new Set([...byPackage.keys(), ...scene.packages.keys()])].sort()) {
    if (packageName) blocks.push(headerLines("package", packageName, scene.packages.get(packageName), context));
    const place = { packageName, classes: [], typeVariables: [] };
    for (const each of byPackage.get(packageName) ?? []) blocks.push(classLines(each, context, place));
  }
  const all = [names.imports.map((name) => `import ${name};`), ...blocks, extensionLines(context.definitions, names)];
  const content = all.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");

  const isShown = new Set(shown);
  for (const { owner, entries } of held) {
    for (const entry of entries) if (!isShown.has(entry)) holdings.lose(owner, entry, NOT_SHOWN);
  }
  return { content, losses: holdings.losses };
}

/** An annotation that Java cannot spell is left out by itself, and does not take its declaration with it. */
function withJavaAnnotations(held: Held, holdings: Holdings, classes: DeclaredClasses): Held {
  const names = new StubNames(classes, new Set());
  const entries: Entry[] = [];
  holdings.each(held, (entry) => {
    const { annotation } = entry;
    const spelled = attempt(() =>
      printJavaAnnotation(
        annotation,
        fullSpelling((name) => names.spell(name)),
      ),
    );
    if (spelled instanceof Refusal || foreignTextIn(annotation) !== undefined) {
      throw holdings.noPlaceFor("names that Java cannot spell");
    }
    entries.push(entry);
  });
  return { ...held, entries };
}

function classesByPackage(listed: ReadonlySet<string>, classes: DeclaredClasses): Map<string, ListedClass[]> {
  const byName = new Map<string, ListedClass>();
  const byPackage = new Map<string, ListedClass[]>();
  // A class's name sorts before those of the classes inside it.
  for (const name of [...listed].sort()) {
    const each = { name, declared: classes.find(name), nested: [] };
    byName.set(name, each);
    const outer = byName.get(classes.levelsOf(name).at(-2)?.name ?? "");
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
