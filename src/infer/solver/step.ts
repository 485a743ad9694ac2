import { innermostName } from "../../scene/descriptor.js";
import type { Origin } from "../../support/diagnostic.js";
import type { MemberNode, Operand } from "../program/nodes.js";
import type { Statement } from "../program/statements.js";

/** One link in a chain of reasons: something that a member does or is, and what that rests on. */
export interface Step {
  readonly member: MemberNode;
  /** Of the instruction that does it. */
  readonly offset: number | undefined;
  /** What follows the member's name in a sentence, such as `returns null`. The text is constant, so a step is cheap. */
  readonly says: string;
  /** Named where `says` has `{}`. */
  readonly about: MemberNode | Operand | undefined;
  readonly cause: Step | undefined;
  /** For a step that an annotation file states. */
  readonly origin?: Origin;
}

/** `at` is an instruction, or nothing for the member as a whole. */
export function step(
  member: MemberNode,
  at: { readonly offset: number } | undefined,
  says: string,
  about?: MemberNode | Operand,
  cause?: Step,
): Step {
  return { member, offset: at?.offset, says, about, cause };
}

export function statedStep({ member, annotation, source, origin }: Statement, about?: Operand): Step {
  const by = { file: "an annotation file", class: "its class file", model: "the model of the JDK" }[source];
  const says = `${about ? "has {} " : "is "}marked @${innermostName(annotation.type)} by ${by}`;
  return { ...step(member, undefined, says, about), origin };
}

/** A step in words, with its place in the source as far as the class file knows it. */
export interface Reason {
  readonly message: string;
  /** The path of the source from the root of its packages, an annotation file, or failing those, the class file. */
  readonly file?: string;
  readonly line?: number;
}

/** Longer chains are cut in the middle. */
const MAX_REASONS = 40;

export function reasonsOf(first: Step | undefined): Reason[] {
  const steps: Step[] = [];
  for (let each = first; each; each = each.cause) steps.push(each);
  if (steps.length <= MAX_REASONS) return steps.map(reasonOf);
  const gap = { message: `... ${steps.length - MAX_REASONS} more steps` };
  return [...steps.slice(0, MAX_REASONS / 2).map(reasonOf), gap, ...steps.slice(-MAX_REASONS / 2).map(reasonOf)];
}

export function reasonOf({ member, offset, says, about, origin }: Step): Reason {
  const isOwn = about !== undefined && "method" in about && about.method === member;
  const named =
    about && ("method" in about ? `${operandName(about)}${isOwn ? "" : ` of ${about.method.label}`}` : about.label);
  const line = member.kind === "method" && offset !== undefined ? member.lineAt(offset) : undefined;
  const at = offset !== undefined && line === undefined ? ` (at offset ${offset})` : "";
  const message = `${member.label} ${says.replace("{}", () => named ?? "")}${at}`;
  return { message, ...(origin ?? { file: member.owner.sourcePath, line }) };
}

export function operandName({ method, index, declaredIndex }: Operand): string {
  if (declaredIndex !== undefined) return `parameter ${declaredIndex}`;
  return index === 0 && !method.isStatic ? "the receiver" : "a hidden parameter";
}
