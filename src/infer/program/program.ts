import { Access } from "../../classfile/structure/access.js";
import type { MemberReference } from "../../classfile/structure/constant-pool.js";
import { methodSignatureOf } from "../../classfile/structure/declared-signature.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Method } from "../../classfile/structure/members.js";
import type { Classpath } from "../../classpath/classpath.js";
import type { Scene } from "../../scene/scene.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import { Bodies } from "./bodies.js";
import { Classes } from "./classes.js";
import type { Callee } from "./dispatch.js";
import { Dispatch } from "./dispatch.js";
import { Exits } from "./exits.js";
import { NodeMap } from "./node-map.js";
import type { ClassNode, FieldNode, MemberNode, MethodNode, Place } from "./nodes.js";
import { memberAt } from "./nodes.js";
import type { Linkage } from "./operations.js";
import type { Statement } from "./statements.js";
import { Statements } from "./statements.js";
import { UnnamedCode } from "./unnamed-code.js";
import { Uses } from "./uses.js";

export interface ProgramParts {
  readonly inputs: readonly ClassNode[];
  readonly classpath: Pick<Classpath, "find">;
  /** False when classes were named one by one, so that others of their packages may be missing. */
  readonly hasWholePackages: boolean;
  /** What the annotation files among the inputs state. */
  readonly files: Scene;
  readonly models: Scene;
  /** For a check: where the statements come from that are held against the code. */
  readonly checked?: Statement["source"];
}

const LINKAGES = new Map<string | undefined, Linkage>([
  ["java.lang.invoke.LambdaMetafactory", "function"],
  ["java.lang.invoke.StringConcatFactory", "concatenation"],
  ["java.lang.runtime.ObjectMethods", "record method"],
  ["java.lang.runtime.SwitchBootstraps", "switch"],
]);

/** All that the analyses share: the classes, their code, who overrides and uses what, and what is stated. */
export class Program {
  readonly classes: Classes;
  readonly bodies = new Bodies();
  readonly exits = new Exits(this.bodies, (call) => this.calleeAt(call));
  readonly unnamedCode: UnnamedCode = new UnnamedCode(this);
  readonly dispatch: Dispatch;
  readonly uses: Uses;
  readonly statements: Statements;
  readonly isCheck: boolean;
  /** Whether the user asks if a statement is true, rather than vouching for it. */
  readonly isChecked: (statement: Pick<Statement, "source">) => boolean;
  private readonly typeVariables = new NodeMap<MemberNode, readonly boolean[]>();

  /** `onClass` is called after each class of the inputs is read. */
  constructor({ inputs, classpath, hasWholePackages, files, models, checked }: ProgramParts, onClass?: () => void) {
    this.isCheck = checked !== undefined;
    this.isChecked = ({ source }) => source === checked;
    this.classes = new Classes(inputs, classpath);
    this.dispatch = new Dispatch(this.classes, this.bodies);
    this.statements = new Statements(this.classes, files, models);
    this.uses = new Uses(this.classes, this.bodies, this.dispatch, this.statements, hasWholePackages);
    for (const { methods } of this.classes.inputs) {
      for (const method of methods.values()) {
        this.dispatch.learnFrom(method);
        this.uses.learnFrom(method);
      }
      onClass?.();
    }
    // Asked in one order, so that no answer about recursive methods depends on which analysis runs first.
    for (const { methods } of this.classes.inputs)
      for (const method of methods.values()) this.exits.alwaysThrows(method);
  }

  /** What an `invoke` instruction other than `invokedynamic` may run. */
  calleeAt({ member, mnemonic }: Instruction): Callee {
    const reference = member as MemberReference;
    const method = this.classes.method(reference, mnemonic === "invokestatic");
    const mayVary =
      mnemonic === "invokeinterface" || (mnemonic === "invokevirtual" && !reference.owner.startsWith("["));
    // A final class may inherit a method that others override. A bridge dispatches again, unless it is in such a class.
    const isInFinal =
      mayVary && method.owner.name !== reference.owner && this.classes.named(reference.owner).flags & Access.FINAL;
    return this.dispatch.calleeOf(method, mayVary && !isInFinal);
  }

  /** The field of a `get` or `put` instruction. */
  fieldAt({ member, mnemonic }: Instruction): FieldNode {
    return this.classes.field(member as MemberReference, mnemonic.endsWith("static"));
  }

  linkageAt({ owner }: MethodNode, { dynamic }: Instruction): Linkage {
    const linker = unlessBadInput(() => dynamic && owner.file?.bootstrapMethods[dynamic.bootstrap]?.method.owner);
    return LINKAGES.get(linker) ?? "unknown";
  }

  /** The same place in each method that its own overrides, the nearest first. */
  above<P extends Place>(place: P): P[] {
    const member = memberAt(place);
    return member.kind === "field" ? [] : samePlaces(place, this.dispatch.overriddenBy(member));
  }

  /** The same place in each method of the inputs that overrides its own. */
  below<P extends Place>(place: P): P[] {
    const member = memberAt(place);
    return member.kind === "field" ? [] : samePlaces(place, this.dispatch.overridersOf(member));
  }

  /** Whether the place is declared with a bare type variable, so that its meaning is the user's choice. */
  isTypeVariable(place: Place): boolean {
    const member = memberAt(place);
    const flags = obtain(this.typeVariables, member, () => unlessBadInput(() => typeVariablesOf(member)) ?? []);
    return flags["method" in place ? (place.declaredIndex ?? -2) + 1 : 0] === true;
  }
}

/** Whether the result has the type that a parameter names, as in `<T> T get(Class<T> type)`. */
export function hasClassToken({ owner: { file }, declaration }: MethodNode): boolean {
  const signature = file && declaration && unlessBadInput(() => methodSignatureOf(file, declaration));
  if (signature?.result.kind !== "variable") return false;
  const { name } = signature.result;
  return signature.parameters.some(
    (type) =>
      type.kind === "class" &&
      type.name === "java.lang.Class" &&
      type.arguments.some((argument) => argument.kind === "variable" && argument.name === name),
  );
}

function samePlaces<P extends Place>(place: P, methods: readonly MethodNode[]): P[] {
  if (methods.length === 0) return [];
  return ("method" in place ? methods.flatMap(({ operands }) => operands[place.index] ?? []) : methods) as P[];
}

/** For the result or the field, and then for each declared parameter. */
function typeVariablesOf(member: MemberNode): boolean[] {
  const signature = member.declaration?.signature;
  if (signature === undefined || !member.owner.file) return [];
  if (member.kind === "field") return [signature.startsWith("T")];
  const { result, parameters } = methodSignatureOf(member.owner.file, member.declaration as Method);
  return [result, ...parameters].map(({ kind }) => kind === "variable");
}
