import { javacCopiesIn } from "../../classfile/extract/javac-copies.js";
import { MemberFinder } from "../../classfile/structure/member-finder.js";
import type { Classpath } from "../../classpath/classpath.js";
import { printAnnotation } from "../../formats/jaif/print/print-annotation.js";
import { compareScenes, entriesByMeaning } from "../../scene/compare.js";
import type { Extraction } from "../../scene/extraction.js";
import { filterScene } from "../../scene/filter.js";
import { retentionOf } from "../../scene/meta-annotations.js";
import {
  declarationsOf,
  describeMember,
  describePosition,
  type Entry,
  emptyScene,
  type OwnedEntry,
  type Owner,
  openDeclaration,
  type Scene,
} from "../../scene/scene.js";
import { isSignatureTarget } from "../../scene/target.js";
import { hunksOf } from "../../support/hunks.js";
import { obtain } from "../../support/maps.js";
import { holdsClasses } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";
import { holdsAnnotations } from "../gather/inputs.js";

interface Side extends Extraction {
  readonly medium: "classes" | "sources" | "annotation files";
}

export function sideOf(read: Extraction, medium: Side["medium"], classpath: Classpath, signatures: boolean): Side {
  const exact = medium === "classes" ? read.scene : withExactMembers(read.scene, classpath);
  return { ...read, medium, scene: signatures ? filterScene(exact, isInSignature) : exact };
}

export function mediumOf(inputs: readonly Input[]): Side["medium"] {
  if (inputs.every(holdsAnnotations)) return "annotation files";
  return inputs.some(holdsClasses) ? "classes" : "sources";
}

/** Lambda bodies and initializer blocks are code, although they are members of a scene. */
function isInSignature({ target }: Entry, { member }: Owner): boolean {
  const isCode = member !== undefined && (!("name" in member) || member.name.startsWith("lambda$"));
  return !isCode && isSignatureTarget(target);
}

/** Gives methods the descriptors that their class files have, where they were written loosely. */
function withExactMembers(scene: Scene, classpath: Classpath): Scene {
  const exact = { ...emptyScene(), definitions: scene.definitions };
  let finder: MemberFinder | undefined;
  for (const [owner, { entries }] of declarationsOf(scene)) {
    let { member } = owner;
    if (!member) {
      const classFile = classpath.findOutsideJdk(owner.name);
      finder = classFile && new MemberFinder(classFile);
    } else if (member.kind === "method") {
      const found = finder?.find(member);
      if (typeof found === "object") member = { ...member, descriptor: found.descriptor };
    }
    const declaration = openDeclaration(exact, { ...owner, member });
    for (const entry of entries) declaration.entries.push(entry);
  }
  return exact;
}

/** Whether compiling alone explains that one side has an entry and the other does not. */
function compilerEffects(own: Side, other: Side, classpath: Classpath): (difference: OwnedEntry) => boolean {
  if (own.medium === other.medium) return () => false;
  if (other.medium === "classes") {
    return ({ entry: { annotation, target } }) =>
      retentionOf(own.scene.definitions.get(annotation.type)) === "SOURCE" ||
      (own.medium === "sources" && (target.kind === "local" || target.kind === "lambda-parameter"));
  }
  if (own.medium === "sources") return () => false;
  const tests = new Map<string, ReturnType<typeof javacCopiesIn> | undefined>();
  return ({ owner: { name, member }, entry }) => {
    if (!member) return false;
    const isCopy = obtain(tests, name, () => {
      const classFile = classpath.findOutsideJdk(name);
      return classFile && javacCopiesIn(classFile);
    });
    return isCopy?.(member, entry.target) ?? false;
  };
}

/** A line that can be read without those around it. */
function lineOf({ owner, entry }: OwnedEntry): string {
  const member = owner.member ? ` ${describeMember(owner.member)}` : "";
  const position = entry.target.kind === "declaration" ? "" : ` ${describePosition(entry)}`;
  const place = `${owner.kind} ${owner.name}${member}${position}`.replace(/[\r\n]/g, " ");
  return `${place}: ${printAnnotation(entry.annotation)}\n`;
}

/** Compares class by class, which keeps the work in proportion to the input. */
function hunksFor(first: Scene, removed: readonly OwnedEntry[], added: readonly OwnedEntry[]): string {
  const sections = new Map<string, [before: string[], after: string[]]>();
  const sectionOf = ({ owner }: OwnedEntry) => obtain(sections, owner.name, (): [string[], string[]] => [[], []]);
  const gone = new Set(removed.map(lineOf));
  for (const entry of entriesByMeaning(first).values()) {
    const [before, after] = sectionOf(entry);
    const line = lineOf(entry);
    before.push(line);
    if (!gone.has(line)) after.push(line);
  }
  for (const entry of added) sectionOf(entry)[1].push(lineOf(entry));
  let hunks = "";
  let offsets: [number, number] = [0, 0];
  for (const [, [before, after]] of [...sections].sort(([a], [b]) => (a < b ? -1 : 1))) {
    hunks += hunksOf(before.sort().join(""), after.sort().join(""), offsets);
    offsets = [offsets[0] + before.length, offsets[1] + after.length];
  }
  return hunks;
}

/** The hunks of a unified diff, which are empty when the sides mean the same. */
export function differences(a: Side, b: Side, classpath: Classpath): string {
  const comparison = compareScenes(a.scene, b.scene);
  const [isLostFromA, isLostFromB] = [compilerEffects(a, b, classpath), compilerEffects(b, a, classpath)];
  const removed = comparison.removed.filter((entry) => !isLostFromA(entry));
  const added = comparison.added.filter((entry) => !isLostFromB(entry));
  return removed.length + added.length > 0 ? hunksFor(a.scene, removed, added) : "";
}
