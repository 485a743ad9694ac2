import { type Annotation, annotationKey, withNestedAnnotations } from "../../../scene/annotation.js";
import { packageOf, withoutPackage } from "../../../scene/descriptor.js";
import { fittedUse } from "../../../scene/learn-definitions.js";
import { targetsOf } from "../../../scene/meta-annotations.js";
import {
  type ClassDeclaration,
  type Declaration,
  declarationsOf,
  type Entry,
  type MemberId,
  type Scene,
} from "../../../scene/scene.js";
import { NO_PATH } from "../../../scene/type-path.js";
import { InputError, type Origin } from "../../../support/diagnostic.js";
import { namesConstructor } from "../syntax/class-names.js";
import type { ClauseKind } from "../syntax/clauses.js";
import { MEMBERS, mayComeUnder, misplacedMessage } from "../syntax/nesting.js";
import { quote } from "../syntax/quoting.js";
import { isIdentifier, isPlainDescriptor, printName, printQualifiedName } from "../syntax/spelling.js";
import { levelOf, lineStart } from "./layout.js";
import { Outline } from "./outline.js";
import { isStandardPackage, printPackageHead, UsedDefinitions } from "./print-definitions.js";
import { printImportLayout, recordsOf } from "./print-records.js";

type Lines = Record<"standard" | "extension" | "visible" | "invisible", Annotation[] | undefined>;

/** The order of the clauses under one clause. Those that share a line here keep the order of the scene. */
const ORDER = [
  "inner-type",
  "type-parameter bound",
  "extends",
  "implements",
  "type",
  "alternative",
  "typearg",
  "return",
  "receiver",
  "parameter",
  "throws",
  "local",
  "catch",
  "typecast",
  "instanceof",
  "new",
  "reference",
  "call",
  "lambda",
  "insert-annotation",
  "insert-typecast",
];
const RANKS = new Map(ORDER.flatMap((kinds, rank) => kinds.split(" ").map((kind) => [kind, rank])));

/** Writes a scene as a JAIF, with the definitions that it uses. */
export function printJaif(scene: Scene): string {
  const used = new UsedDefinitions(scene.definitions);
  const body = new Printer(scene, used).print();
  return used.print((use) => originOf(use, scene)) + body;
}

function originOf(use: Annotation, scene: Scene): Origin | undefined {
  const key = annotationKey(use);
  const hasUse = ({ annotation }: Entry) =>
    withNestedAnnotations(fittedUse(annotation, scene.definitions)).some((each) => annotationKey(each) === key);
  return [...declarationsOf(scene)].flatMap(([, { entries }]) => entries).find(hasUse)?.origin;
}

/** Follows the layout of AFU's writer, with `//ext:` lines for what AFU cannot read. */
class Printer {
  private readonly pieces: string[] = [];
  /** For messages. */
  private ownerName = "";
  private readonly hasLooseTypes: boolean;

  constructor(
    private readonly scene: Scene,
    private readonly used: UsedDefinitions,
  ) {
    this.hasLooseTypes = [...scene.definitions.values()].some(({ fromSource }) => fromSource);
  }

  print(): string {
    for (const [name, declaration] of this.scene.modules) {
      this.ownerName = name;
      this.write(outlineOf("module", `module ${printQualifiedName(name)}`, declaration), undefined, 0, true);
    }
    for (const [name, declaration] of this.scene.packages) {
      if (declaration.entries.length === 0) continue;
      this.ownerName = name;
      // AFU allows no annotations on the default package.
      const isExtension = name === "" || !isStandardPackage(name);
      this.write(outlineOf("package", printPackageHead(name), declaration), undefined, 0, isExtension);
    }
    const parts = [this.takeText()];
    for (const [name, declaration] of this.scene.classes) {
      this.writeClass(name, declaration);
      parts.push(this.takeText());
    }
    return parts.join("");
  }

  /** Joining class by class leaves the collector one string to keep, instead of all the pieces of each line. */
  private takeText(): string {
    return this.pieces.splice(0).join("");
  }

  private writeClass(name: string, declaration: ClassDeclaration): void {
    this.ownerName = name;
    const [packageName, simpleName] = [packageOf(name), withoutPackage(name)];
    const isExtension = !isStandardPackage(packageName) || !isIdentifier(simpleName);
    this.pieces.push(`${lineStart(0, isExtension)}${printPackageHead(packageName)}:\n`);
    this.write(outlineOf("class", `class ${printName(simpleName)}`, declaration), undefined, 0, isExtension);
    for (const kind of MEMBERS) {
      for (const [key, member] of declaration.members) {
        if (member.id.kind !== kind) continue;
        const outline = outlineOf(kind, memberHead(member.id, name, key), member);
        this.writeMember(outline, isExtension || kind === "component" || outline.head !== key);
      }
    }
    this.pieces.push("\n");
  }

  private writeMember(member: Outline, isExtension: boolean): void {
    const { children } = member;
    // An AST item after a `lambda` would belong to the lambda, so the member is opened again for its own.
    const astItems = children?.some(({ kind }) => kind === "lambda") ? children.filter(isAstItem) : [];
    if (astItems.length > 0) member.children = children?.filter((child) => !isAstItem(child));
    if (!isExtension) this.pieces.push("\n");
    this.write(member, "class", 1, isExtension);
    if (astItems.length === 0) return;
    const reopened = new Outline(member.kind, member.head);
    reopened.children = astItems;
    this.writeMember(reopened, isExtension);
  }

  private write(clause: Outline, parent: ClauseKind | undefined, depth: number, inExtension: boolean): void {
    const level = levelOf(clause.kind, parent, depth);
    const lines = clause.entries && this.byLine(clause, clause.entries);
    // The type of a cast follows its annotations, so they cannot be split over two lines.
    const isExtension = inExtension || clause.isExtension || Boolean(clause.castType && lines?.extension);
    this.pieces.push(`${lineStart(level, isExtension)}${clause.head}:${this.used.list(lines?.standard)}`);
    if (lines?.extension) {
      const list = this.used.list(lines.extension);
      this.pieces.push(isExtension ? list : `\n${lineStart(depth + 1, true)}${list.slice(1)}`);
    }
    this.pieces.push(clause.castType ? ` ${clause.castType}\n` : "\n");
    for (const qualifier of clause.qualifiers) this.pieces.push(`${lineStart(depth + 1, true)}${qualifier}\n`);
    if (lines?.visible) this.pieces.push(`${lineStart(depth + 1, true)}visible:${this.used.list(lines.visible)}\n`);
    if (lines?.invisible) {
      this.pieces.push(`${lineStart(depth + 1, true)}invisible:${this.used.list(lines.invisible)}\n`);
    }
    for (const record of clause.entries ? recordsOf(clause.entries) : []) {
      this.pieces.push(`${lineStart(depth + 1, true)}${record}\n`);
    }
    for (const layout of clause.importLayouts ?? []) {
      this.pieces.push(`${lineStart(depth + 1, true)}${printImportLayout(layout)}\n`);
    }
    if (!clause.children) return;
    for (const child of inOrder(clause.children)) {
      if (isLeftOut(child)) continue;
      if (!mayComeUnder(child.kind, clause.kind)) {
        throw InputError.at({}, `cannot print ${clause.head} of ${this.ownerName}: ${misplacedMessage(child.kind)}`);
      }
      this.write(child, clause.kind, depth + 1, isExtension || !isStandardUnder(child.kind, clause.kind));
    }
  }

  /** The clause's annotations without repeats, by the line that they go on. */
  private byLine(clause: Outline, entries: readonly Entry[]): Lines {
    const lines: Lines = { standard: undefined, extension: undefined, visible: undefined, invisible: undefined };
    const isInitializer = clause.kind === "staticinit" || clause.kind === "instanceinit";
    for (const entry of entries.length > 1 ? withoutRepeats(entries) : entries) {
      const annotation = this.hasLooseTypes ? fittedUse(entry.annotation, this.scene.definitions) : entry.annotation;
      let line: keyof Lines = entry.visible ? "visible" : "invisible";
      if (entry.visible === undefined) {
        line =
          this.used.isStandard(annotation) && !isInitializer && !this.isAlsoOnResult(entry, clause)
            ? "standard"
            : "extension";
      }
      const list = lines[line];
      if (list) list.push(annotation);
      else lines[line] = [annotation];
    }
    return lines;
  }

  /** AFU shows an annotation that javac put on both a method and its result type only under `return:`. */
  private isAlsoOnResult({ annotation }: Entry, clause: Outline): boolean {
    if (clause.kind !== "method") return false;
    const result = clause.child("return");
    if (!result.entries && !result.children) return false;
    if (!targetsOf(this.scene.definitions.get(annotation.type))?.includes("TYPE_USE")) return false;
    // On an array or an inner type, javac's copy is further in.
    return [result, ...(result.children ?? [])].some(({ entries }) =>
      entries?.some((entry) => annotationKey(entry.annotation) === annotationKey(annotation)),
    );
  }
}

function outlineOf(kind: ClauseKind, head: string, { entries, bareTargets, importLayouts }: Declaration): Outline {
  const outline = new Outline(kind, head);
  outline.importLayouts = importLayouts;
  if (kind === "method") outline.child("return");
  let bare = 0;
  // Bare targets and entries are two lists, and the lines that they were read from give their common order.
  const addBareTargetsUpTo = (line: number) => {
    for (let next = bareTargets?.[bare]; next; next = bareTargets?.[++bare]) {
      if ((next.origin?.line ?? Infinity) > line) break;
      outline.at(next.target, NO_PATH);
    }
  };
  for (const entry of entries) {
    if (bareTargets) addBareTargetsUpTo(entry.origin?.line ?? 0);
    outline.at(entry.target, entry.path).add(entry);
  }
  if (bareTargets) addBareTargetsUpTo(Infinity);
  return outline;
}

function withoutRepeats(entries: readonly Entry[]): Entry[] {
  const seen = new Set<string>();
  return entries.filter(({ annotation, visible }) => {
    const key = `${visible} ${annotationKey(annotation)}`;
    const isNew = !seen.has(key);
    seen.add(key);
    return isNew;
  });
}

/** `key` is the member's description, which is also its head unless a part of it needs quotes. */
function memberHead(id: MemberId, className: string, key: string): string {
  if (!("name" in id)) return key;
  if (id.kind !== "method") return isIdentifier(id.name) ? key : `${id.kind} ${quote(id.name)}`;
  const isSpecial = id.name === "<init>" || id.name === "<clinit>";
  const name = isSpecial || (isIdentifier(id.name) && !namesConstructor(className, id)) ? id.name : quote(id.name);
  if (!isPlainDescriptor(id.descriptor)) return `method ${name} ${quote(id.descriptor)}`;
  return name === id.name ? key : `method ${name}${id.descriptor}`;
}

function inOrder(clauses: Outline[]): Outline[] {
  const rankOf = (clause: Outline | undefined) => (clause && RANKS.get(clause.kind)) ?? 0;
  // Most lists are in order already, and `sort` is slow to start.
  const isSorted = clauses.every((clause, index) => index === 0 || rankOf(clauses[index - 1]) <= rankOf(clause));
  return isSorted ? clauses : clauses.sort((a, b) => rankOf(a) - rankOf(b));
}

function isAstItem({ kind }: Outline): boolean {
  return kind === "insert-annotation" || kind === "insert-typecast";
}

function isLeftOut({ kind, entries, children }: Outline): boolean {
  return !entries && !children && (kind === "type" || kind === "receiver");
}

/** Whether AFU's grammar has such a clause in such a place. */
function isStandardUnder(kind: ClauseKind, parent: ClauseKind): boolean {
  if (kind === "throws" || kind === "catch" || kind === "alternative") return false;
  if (parent === "field") return kind !== "local";
  return (parent !== "staticinit" && parent !== "instanceinit") || (kind !== "type" && !kind.startsWith("insert-"));
}
