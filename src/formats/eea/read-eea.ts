import type { SourceText } from "../../java/syntax/source-text.js";
import type { Annotation } from "../../scene/annotation.js";
import { elementTypeOfDescriptor, parseMethodDescriptor } from "../../scene/descriptor.js";
import { DECLARATION, type Target } from "../../scene/target.js";
import { NO_PATH } from "../../scene/type-path.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { cite } from "../../support/wording.js";
import type { DeclaredClass, DeclaredMember } from "../declared/declared-class.js";
import type { Element, Intake, Position } from "../declared/intake.js";
import { MemberIndex } from "../declared/member-index.js";
import { typeParametersOf } from "../declared/type-routes.js";
import { isOwnership, MARKED_TYPES, type Mark, MarkScanner } from "./marks.js";
import { type EeaEntry, parseEea } from "./parse-eea.js";

const ANNOTATIONS = new Map(
  Array.from(MARKED_TYPES, ([digit, type]): [string, Annotation] => [digit, { type, elements: [] }]),
);

export class EeaReader {
  private readonly members = new MemberIndex({
    spell: ({ jvmSignature }) => jvmSignature,
    loosen: (signature) => signature.replace(/L[^;<:]*[/$]/g, "L").replaceAll("::", ":"),
  });

  constructor(private readonly intake: Intake) {}

  /** Throws an `InputError` for a damaged file. */
  read(source: SourceText): void {
    const { intake } = this;
    const { file } = source;
    const { className, entries } = parseEea(source, (line, message) => intake.warn({ file, line }, message));
    const owner = entries.length > 0 ? intake.classes.find(className) : undefined;
    for (const entry of entries) {
      const origin = { file, line: entry.line };
      const scanned = attempt(() => new MarkScanner(entry.marked, entry.kind));
      if (scanned instanceof Refusal) {
        intake.leaveOut(origin, describe(entry, className), [], scanned.message);
        continue;
      }
      const { marks, doubtfulNames } = scanned;
      const garbled = doubtfulNames.find((name) => !entry.original.includes(name));
      if (garbled)
        intake.warn(origin, `${describe(entry, className)} has a mark in the name ${cite(garbled)}, which is ignored`);
      if (marks.length === 0) continue;
      // All of an entry's marks are placed or none is, since one that does not fit casts doubt on the others.
      const placed = owner && attempt(() => this.place(owner, entry, scanned));
      if (placed && !(placed instanceof Refusal)) {
        for (const [index, position] of placed.positions.entries()) {
          const annotation = ANNOTATIONS.get(marks[index]?.digit ?? "");
          if (annotation) intake.add(placed.element, position, annotation, origin);
        }
        continue;
      }
      const types = marks.map(({ digit }) => MARKED_TYPES.get(digit) ?? "");
      if (placed) intake.leaveOut(origin, describe(entry, className), types, placed.message);
      else intake.lackClass(origin, className, describe(entry, className), types);
    }
  }

  private place(owner: DeclaredClass, entry: EeaEntry, { marks, parameterCount }: MarkScanner) {
    const element = { owner, member: entry.kind === "member" ? this.memberFor(owner, entry) : undefined };
    const { member } = element;
    if (member && isLiteral(entry.marked, marks, member)) {
      const positions = marks.map(({ slot, route }) => ({ target: literalTarget(slot), path: route }));
      return { element, positions };
    }
    const declaredCount = member?.kind === "method" ? member.signature.parameters.length : 0;
    if (parameterCount < declaredCount || parameterCount > declaredCount + hiddenInFront(owner, member)) {
      throw new Refusal(`the number of parameters is ${declaredCount}, but ${parameterCount} in the marked signature`);
    }
    const typeTarget: Target = entry.kind === "super" ? supertypeTarget(owner, entry.name) : { kind: "type" };
    const positions = marks.map((mark) => this.positionOf(element, mark, typeTarget, declaredCount - parameterCount));
    return { element, positions };
  }

  private memberFor(owner: DeclaredClass, { name, original }: EeaEntry) {
    const [member] = this.members.find(owner, name, original);
    if (member) return member;
    const written = `${name} ${original}`;
    throw this.members.noSuchMember(owner, name, written, (each) => `${each.name} ${each.jvmSignature}`);
  }

  /** `shift` lines a constructor's parameters up from the right, since an outer instance may or may not be listed. */
  private positionOf(element: Element, { digit, slot, route }: Mark, typeTarget: Target, shift: number): Position {
    let target: Target = slot.kind === "type" ? typeTarget : slot;
    if (slot.kind === "parameter") target = { kind: "parameter-type", index: slot.index + shift };
    if (target.kind === "parameter-type" && target.index < 0) throw new Refusal("a hidden parameter has a mark");
    if (target.kind === "throws") throw new Refusal("a thrown type has a mark");
    if (target.kind === "bound") target = boundTarget(element, target);
    if (target.kind === "type-parameter" && !isOwnership(digit)) {
      if (typeParametersOf(element.owner, element.member)[target.index]) return { target, path: NO_PATH };
      throw new Refusal("the declaration has no such type parameter");
    }
    const position = this.intake.inType(element, target, route);
    if (!isOwnership(digit)) return position;
    if (route.length > 0 || target.kind === "bound") throw new Refusal(`the mark ${digit} is for a type as a whole`);
    return { target: target.kind === "parameter-type" ? { ...target, kind: "parameter" } : DECLARATION, path: NO_PATH };
  }
}

/**
 * Whether the marks' own places are those of the scene, which spares most entries the parsing of the real signature.
 * That is so when the line has the member's own types, none of them nested, and no parameter is hidden.
 */
function isLiteral(marked: string, marks: readonly Mark[], { name, jvmSignature }: DeclaredMember): boolean {
  if (name === "<init>" || marks.some(({ digit, slot }) => isOwnership(digit) || slot.kind === "throws")) return false;
  return !/[$.]/.test(jvmSignature) && marked.replace(/[01]/g, "") === jvmSignature;
}

/** How many parameters a constructor's descriptor has before the declared ones. Captured variables come behind them. */
function hiddenInFront(owner: DeclaredClass, member: DeclaredMember | undefined): number {
  if (member?.kind !== "method" || member.name !== "<init>") return 0;
  const all = parseMethodDescriptor(member.descriptor)?.parameters ?? [];
  const hidden = Math.max(all.length - member.signature.parameters.length, 0);
  if (!owner.isLocal || hidden === 0) return hidden;
  return Number(owner.name.startsWith(`${elementTypeOfDescriptor(all[0] ?? "").name}$`));
}

function literalTarget(slot: Mark["slot"]): Target {
  return slot.kind === "parameter" ? { kind: "parameter-type", index: slot.index } : slot;
}

function supertypeTarget({ signature }: DeclaredClass, name: string): Target {
  if (signature.superclass.name === name) return { kind: "extends" };
  const index = signature.interfaces.findIndex((each) => each.name === name);
  if (index < 0) throw new Refusal("the class has no such supertype");
  return { kind: "implements", index };
}

/** The real class says whether the first bound is an interface, and so what number it has. */
function boundTarget({ owner, member }: Element, target: Target & { kind: "bound" }): Target {
  const parameter = typeParametersOf(owner, member)[target.index];
  if (target.bound === 0 && parameter && !parameter.classBound) return { ...target, bound: 1 };
  return target;
}

function describe({ kind, name, original }: EeaEntry, className: string): string {
  if (kind === "class") return `the type parameters of ${className}`;
  return `${kind === "super" ? `supertype ${name}` : `${name} ${original}`} of ${className}`;
}
