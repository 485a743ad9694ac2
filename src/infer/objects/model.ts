// Reads jdk.astub, which says what methods of the JDK do with objects.

import { Access } from "../../classfile/structure/access.js";
import type { Annotation } from "../../scene/annotation.js";
import { descriptorOfClass } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import type { ClassNode, MethodNode } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Statement } from "../program/statements.js";
import content from "./jdk.astub";

export const MODELS = [{ name: "jdk-objects.astub", content }];

/**
 * A class's mark speaks for its constructors that take only primitives, strings and its own type.
 * - `Immutable`: the class is final, and its methods with such parameters only compute.
 * - `Builder`: it is final, and those methods change the receiver alone, and return it if they can.
 * - `Container`: an instance shares nothing with another object but its elements.
 * - `Thrown`: its constructors keep their operands, may take a cause, and call `fillInStackTrace`.
 */
const CLASS_KINDS = ["Immutable", "Builder", "Container", "Thrown"] as const;
type ClassKind = (typeof CLASS_KINDS)[number];

/**
 * - `receiver`, `first`: operand 0.
 * - `element`: something that the receiver holds.
 * - `new`: a new array. `copy` and `iterator`: a new object that holds what the receiver holds.
 * - `shared`: an object that exists already, and the same one each time.
 * - `computed`: an object that may be new or old.
 */
type Returned = "receiver" | "first" | "element" | "new" | "copy" | "iterator" | "shared" | "computed";

/** A virtual call that a modelled method makes on one of its operands. */
export interface Callback {
  readonly operand: number;
  readonly name: string;
  readonly descriptor: string;
  /** An interface, if the call is made only on objects that implement it. */
  readonly onlyIf?: string;
  /** Whether it is made on each element of the operand, which is an array or a collection. */
  readonly isOnElements?: boolean;
}

/** All that a method does. Operands are given by their indexes. */
export interface Behaviour {
  readonly changed: number | undefined;
  /** These become elements of the changed operand. */
  readonly stored: readonly number[];
  /** The elements of these become elements of the changed operand, or else of the result. */
  readonly copied: readonly number[];
  readonly returns: Returned | undefined;
  /** Whether the result depends on more than the operands and the heap. */
  readonly varies: boolean;
  /** Whether overrides are merely expected to behave so: too little to infer from, but no reason for a finding. */
  readonly isLikely: boolean;
  readonly callbacks: readonly Callback[];
}

export const TO_STRING = { name: "toString", descriptor: "()Ljava/lang/String;" };
const HASH_CODE = { name: "hashCode", descriptor: "()I" };
const CALLBACKS: Record<string, readonly Omit<Callback, "operand">[]> = {
  Printed: [TO_STRING],
  EachPrinted: [
    { ...TO_STRING, isOnElements: true },
    {
      name: "formatTo",
      descriptor: "(Ljava/util/Formatter;III)V",
      isOnElements: true,
      onlyIf: "java.util.Formattable",
    },
  ],
  EachHashed: [{ ...HASH_CODE, isOnElements: true }],
  Viewed: [{ name: "entrySet", descriptor: "()Ljava/util/Set;" }],
  Listed: [{ name: "toArray", descriptor: "()[Ljava/lang/Object;" }],
  Compared: [
    HASH_CODE,
    { name: "equals", descriptor: "(Ljava/lang/Object;)Z" },
    { name: "compareTo", descriptor: "(Ljava/lang/Object;)I", onlyIf: "java.lang.Comparable" },
  ],
};
const FILL_IN = { operand: 0, name: "fillInStackTrace", descriptor: "()Ljava/lang/Throwable;" };
const THROWABLE = "Ljava/lang/Throwable;";
const PREFIX = "jaif.model.";

/** By the simple name of a mark: its value, or an empty string. */
type Marks = ReadonlyMap<string, string>;
const NO_MARKS: Marks = new Map();

export class Model {
  private readonly behaviours = new Map<MethodNode, Behaviour | undefined>();
  private readonly classMarks = new Map<ClassNode, Marks>();
  private readonly called = new Map<string, boolean>();

  constructor(private readonly program: Program) {}

  kindOf(node: ClassNode): ClassKind | undefined {
    const marks = this.marksOn(node);
    return marks.size === 0 ? undefined : CLASS_KINDS.find((kind) => marks.has(kind));
  }

  isFinal(node: ClassNode): boolean {
    const kind = this.kindOf(node);
    return (node.flags & Access.FINAL) !== 0 || kind === "Immutable" || kind === "Builder";
  }

  /** Whether an instance of exactly this class keeps its elements in no object that others can reach. */
  isSelfContained(node: ClassNode): boolean {
    const kind = this.kindOf(node);
    return kind === "Container" || kind === "Builder";
  }

  /** Whether the method's code must not be read, since the model stands for the state that it works on. */
  hides(method: MethodNode): boolean {
    return !method.owner.isInput && !method.isStatic && this.kindOf(method.owner) === "Container";
  }

  of(method: MethodNode): Behaviour | undefined {
    if (!covers(method.owner)) return undefined;
    return obtain(this.behaviours, method, () => this.find(method));
  }

  private marksOn(node: ClassNode): Marks {
    return covers(node)
      ? obtain(this.classMarks, node, () => marksIn(this.program.statements.onClass(node)))
      : NO_MARKS;
  }

  private find(method: MethodNode): Behaviour | undefined {
    const { statements, classes } = this.program;
    const { owner, name, descriptor, isStatic, isConstructor } = method;
    const marks = marksIn(statements.at(method));
    const unless = marks.get("Unless");
    if (marks.has("Opaque") || (unless && this.isCalled(unless))) return undefined;
    const own = marks.size > 0 ? marks : this.defaultMarks(method);
    if (own) return this.behaviourOf(method, own);
    const parent = this.kindOf(owner) === "Thrown" ? "java.lang.Throwable" : this.marksOn(owner).get("Like");
    const like = isStatic || isConstructor || parent === owner.name ? undefined : parent;
    const above = like && classes.method({ owner: like, name, descriptor }, false);
    return above ? this.of(above) : undefined;
  }

  private defaultMarks(method: MethodNode): Marks | undefined {
    const kind = this.kindOf(method.owner);
    if (!kind || !method.is(Access.PUBLIC | Access.PROTECTED)) return undefined;
    const own = descriptorOfClass(method.owner.name);
    const isPlain = method.operands.every(
      ({ descriptor, index }) =>
        (index === 0 && !method.isStatic) ||
        !isReference(descriptor) ||
        descriptor === "Ljava/lang/String;" ||
        (kind === "Thrown" ? descriptor === THROWABLE : descriptor === own && kind !== "Container"),
    );
    if (method.isConstructor) return isPlain ? NO_MARKS : undefined;
    if (kind === "Immutable") return isPlain || /^(equals|compareTo)$/.test(method.name) ? NO_MARKS : undefined;
    if (kind !== "Builder" || !isPlain || (isReference(method.result) && method.result !== own)) return undefined;
    return new Map([
      ["Changes", ""],
      ["Returns", "receiver"],
    ]);
  }

  private behaviourOf(method: MethodNode, marks: Marks): Behaviour {
    const byOperand = method.operands.map((operand) => marksIn(this.program.statements.at(operand)));
    const marked = (mark: string) => byOperand.flatMap((each, index) => (each.has(mark) ? index : []));
    const isThrown = method.isConstructor && this.kindOf(method.owner) === "Thrown";
    const callbacks = Object.entries(CALLBACKS).flatMap(([mark, calls]) =>
      marked(mark).flatMap((operand) => calls.map((call) => ({ ...call, operand }))),
    );
    // A cause that comes without a message is printed to make one.
    if (isThrown && method.operands[1]?.descriptor === THROWABLE) callbacks.push({ ...TO_STRING, operand: 1 });
    return {
      changed: method.isConstructor || marks.has("Changes") ? 0 : marked("Changed")[0],
      stored: isThrown ? method.operands.map(({ index }) => index) : marked("Stored"),
      // On a method, the mark is about the receiver.
      copied: marks.has("Copied") ? [0] : marked("Copied"),
      returns: isReference(method.result) ? ((marks.get("Returns") ?? "computed") as Returned) : undefined,
      varies: marks.has("Varies"),
      isLikely: marks.has("Likely"),
      callbacks: isThrown ? [...callbacks, FILL_IN] : callbacks,
    };
  }

  /** Whether any code of the inputs calls a method, which is given by its class, name and descriptor. */
  private isCalled(method: string): boolean {
    const { classes, bodies } = this.program;
    const isIn = (caller: MethodNode) =>
      bodies
        .graphOf(caller)
        ?.method.instructions.some(
          ({ member }) =>
            member &&
            method.startsWith(member.owner) &&
            method === `${member.owner}.${member.name}${member.descriptor}`,
        );
    return obtain(this.called, method, () => classes.inputs.some(({ methods }) => [...methods.values()].some(isIn)));
  }
}

/** When the JDK is itself an input, its collections are read like any other code. */
function covers({ name, isInput }: ClassNode): boolean {
  return name.startsWith(isInput ? "java.lang." : "java.");
}

function marksIn(statements: readonly Pick<Statement, "annotation">[]): Marks {
  const marks = statements.filter(({ annotation }) => annotation.type.startsWith(PREFIX));
  return new Map(marks.map(({ annotation }) => [annotation.type.slice(PREFIX.length), textOf(annotation)]));
}

function textOf({ elements: [element] }: Annotation): string {
  return element?.value.kind === "string" ? element.value.value : "";
}
