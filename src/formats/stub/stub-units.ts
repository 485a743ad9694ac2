// Turns the text of a stub into units whose classes nest, and are static or not, as the real classes do and are.

import type { ClassFinder, ClassSymbol } from "../../java/names/class-symbol.js";
import { SourceUnit } from "../../java/names/source-unit.js";
import { parseStub } from "../../java/syntax/parse.js";
import { headlessClass } from "../../java/syntax/parse-classes.js";
import { errorAt, LineIndex, type SourceText } from "../../java/syntax/source-text.js";
import type { ClassNode, CompilationUnit } from "../../java/syntax/tree.js";
import { dottedName, qualify } from "../../scene/descriptor.js";

export interface StubFinder extends ClassFinder {
  /** The class that a unit means by a name which it does not import. */
  unimportedClass(simpleName: string, unit: SourceUnit): ClassSymbol | undefined;
}

class StubUnit extends SourceUnit {
  constructor(
    source: SourceText,
    node: CompilationUnit,
    override readonly finder: StubFinder,
    private readonly linesOfFile: LineIndex,
  ) {
    super(source, node, finder, true);
  }

  override get lines(): LineIndex {
    return this.linesOfFile;
  }

  override unimportedClass(simpleName: string): ClassSymbol | undefined {
    return this.finder.unimportedClass(simpleName, this);
  }
}

/** Each top-level declaration gets a unit of its own, since a stub may declare one class many times. */
export function stubUnits(source: SourceText, finder: StubFinder, real: ClassFinder): SourceUnit[] {
  const lines = new LineIndex(source.text);
  return parseStub(source).flatMap((section) => {
    const packageName = section.package?.name ?? "";
    const { classes, annotations } = section;
    let taken = 0;
    const annotationsBefore = (end: number) => {
      const start = taken;
      while ((annotations[taken]?.anchor ?? end) < end) taken++;
      return annotations.slice(start, taken);
    };
    const header = { ...section, classes: [], annotations: annotationsBefore(classes[0]?.start ?? source.text.length) };
    const parts = classes.map((node): CompilationUnit => {
      const stray = node.implicit ? node.members.find(({ kind }) => kind !== "Class") : undefined;
      if (stray) throw errorAt(source, stray.start, "this member is not inside a class");
      const outermost = nested(node, packageName, real);
      const conformed = conform(outermost, qualify(packageName, outermost.name), real);
      return { ...section, classes: [conformed], annotations: annotationsBefore(node.end) };
    });
    return [header, ...parts].map((node) => new StubUnit(source, node, finder, lines));
  });
}

/** Puts a class that is written as `Outer.Inner` or `Outer$Inner` inside an `Outer`. */
function nested(node: ClassNode, packageName: string, real: ClassFinder): ClassNode {
  const found = real.findClass(qualify(packageName, node.name));
  const [name = "", ...outers] = (found && !found.outer ? [node.name] : dottedName(node.name).split(".")).reverse();
  return outers.reduce<ClassNode>(
    (inner, outer) => {
      const body = { members: [withStatic(inner, true)], localClasses: [], end: node.end };
      return { ...headlessClass(node.start, body), flavor: "class", name: outer };
    },
    { ...node, name },
  );
}

/** Stubs often leave out `static`, and call an interface a class. */
function conform(node: ClassNode, binaryName: string, real: ClassFinder): ClassNode {
  const found = real.findClass(binaryName);
  if (!found) return node;
  const members = node.members.map((each) =>
    each.kind === "Class" ? conform(each, `${binaryName}$${each.name}`, real) : each,
  );
  const conformed = { ...withStatic(node, !found.isInner), members };
  if (!found.isInterface || node.flavor !== "class") return conformed;
  const interfaces = node.superclass ? [node.superclass, ...node.interfaces] : node.interfaces;
  return { ...conformed, flavor: "interface", superclass: undefined, interfaces };
}

function withStatic(node: ClassNode, isStatic: boolean): ClassNode {
  const others = node.modifiers.keywords.filter((keyword) => keyword !== "static");
  return { ...node, modifiers: { ...node.modifiers, keywords: isStatic ? [...others, "static"] : others } };
}
