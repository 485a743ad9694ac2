import { Access } from "../../classfile/structure/access.js";
import type { Callee, Implementation } from "../program/dispatch.js";
import { canBeOverridden, operandOfCall } from "../program/dispatch.js";
import type { ClassNode, FieldNode, MemberNode, MethodNode, Operand } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import { hasClassToken } from "../program/program.js";
import type { Table } from "../solver/solver.js";
import { Solver } from "../solver/solver.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { findAcceptance, findAcceptanceOfElements } from "./acceptance.js";
import type { Surroundings } from "./body.js";
import { Body, FOUND_NULL } from "./body.js";
import { FieldAccess } from "./field-access.js";
import type { Outcomes } from "./outcomes.js";
import type { Claim, Stated } from "./stated.js";
import type { Summary } from "./summary.js";
import type { Value } from "./value.js";
import {
  ANYTHING,
  because,
  isValueBelow,
  joinValues,
  MASK_WIDTH,
  NON_NULL,
  NULLABLE,
  PROVEN,
  reference,
  substitute,
  UNKNOWN,
  withoutEvidence,
} from "./value.js";

const VALUES = { initial: () => PROVEN, isBelow: isValueBelow, join: joinValues };
const SERIAL_HOOKS = ["readObject", "readResolve", "writeReplace", "readExternal"];

/** The nullness of every result, field and parameter, each in terms of the others. */
export class Facts implements Surroundings {
  readonly access: FieldAccess;
  private readonly solver = new Solver();
  private readonly summaries = this.solver.table<MethodNode, Summary | undefined>({
    initial: () => undefined,
    compute: (method) => this.interpret(method)?.body.summary,
    isBelow: (found) => found === undefined,
  });
  /** Has no fact of its own: it hands what a method stores and passes on to the fields and parameters. */
  private readonly spreads = this.solver.reasons<MethodNode, never>((method) => this.spread(method));
  private readonly ownResults = this.values<MethodNode>((method) => this.withTests(method, this.findOwnResult(method)));
  private readonly virtualResults = this.values<MethodNode>((method) =>
    this.withTests(method, this.joinResults(method)),
  );
  private readonly initialValues = this.values<FieldNode>((field) => this.findInitialValue(field));
  private readonly laterValues = this.values<FieldNode>((field) => this.findLaterValue(field));
  private readonly fieldValues = this.values<FieldNode>((field) => this.findFieldValue(field));
  private readonly passedValues = this.values<Operand>(() => PROVEN);
  private readonly parameterValues = this.values<Operand>((operand) => this.findParameterValue(operand));
  private readonly tests = this.solver.reasons<MemberNode, Step>(() => undefined);
  private readonly exposures = this.solver.reasons<FieldNode, Step>(() => undefined);
  private readonly acceptances = this.solver.reasons<Operand, Step>((operand) => findAcceptance(operand, this));

  private readonly elementAcceptances = this.solver.reasons<Operand, Step>((operand) =>
    findAcceptanceOfElements(operand, this),
  );

  constructor(
    readonly program: Program,
    readonly stated: Stated,
    readonly outcomes: Outcomes,
  ) {
    this.access = new FieldAccess(program);
  }

  visit(method: MethodNode): void {
    this.spreads.request(method);
  }

  interpret(method: MethodNode) {
    let body: Body | undefined;
    const results = this.program.bodies.interpret(method, (graph) => {
      body = new Body(this, method, graph);
      return body;
    });
    return results && body && { results, body };
  }

  summaryOf(method: MethodNode): Summary | undefined {
    return this.summaries.get(method);
  }

  resultOf(callee: Callee): Value {
    const { method } = callee;
    const claim = this.stated.of(method);
    if (claim?.isNullable && this.stated.isPeculiar(claim.statement.member)) return this.foundResultOf(callee);
    if (this.isInDoubt(method, claim) && this.foundResultOf(callee).level === NULLABLE)
      return this.foundResultOf(callee);
    if (claim && !claim.isNullable)
      return callee.isExact || claim.statement.source !== "model" ? claimed(claim) : this.virtualResults.get(method);
    if (claim && callee.isOpen) return claimed(claim);
    const found = this.foundResultOf(callee);
    // On a cycle nothing is known yet, and evidence that is taken now could not be taken back.
    if (found === PROVEN) return found;
    // A result may be nullable only for the sake of a null operand, or of an override that a `super` call does not reach.
    const isExplained =
      found.level === NON_NULL && (found.sources !== 0 || (callee.isExact && canBeOverridden(method)));
    return claim && !isExplained ? claimed(claim) : found;
  }

  /** What the code says, whatever is stated for the method itself. */
  foundResultOf({ method, isExact }: Callee): Value {
    return (isExact ? this.ownResults : this.virtualResults).get(method);
  }

  valueOfField(field: FieldNode): Value {
    const claim = this.stated.of(field);
    if (this.isInDoubt(field, claim) && this.storedIn(field).level === NULLABLE) return this.storedIn(field);
    if (claim) return claimed(claim);
    const value = this.fieldValues.get(field);
    return value.level === NON_NULL && this.exposures.get(field) ? ANYTHING : value;
  }

  /** What the field holds once construction ends, whatever is stated for it. */
  foundValueOf(field: FieldNode): Value {
    return this.fieldValues.get(field);
  }

  /** What is stored in the field, without the evidence of tests. */
  storedIn(field: FieldNode): Value {
    return joinValues(this.initialValues.get(field), this.laterValues.get(field));
  }

  laterValueOf(field: FieldNode): Value {
    const claim = this.stated.of(field);
    return claim && !claim.isNullable ? PROVEN : this.laterValues.get(field);
  }

  /** Whether null may be stored in the field after construction. */
  isCleared(field: FieldNode): boolean {
    return this.laterValues.get(field).level === NULLABLE;
  }

  /** What the inputs pass in calls that name the method. */
  passedAs(operand: Operand): Value {
    return this.passedValues.get(operand);
  }

  /** The evidence that a parameter is meant to take null. */
  acceptanceOf(operand: Operand): Step | undefined {
    return this.acceptances.get(operand);
  }

  acceptanceOfElements(operand: Operand): Step | undefined {
    return this.elementAcceptances.get(operand);
  }

  /** Puts the values of a method's parameters into one of its own. */
  resolve(value: Value, method: MethodNode): Value {
    return substitute(value, (index) => {
      const operand = method.operands[index];
      const parameter = operand ? this.parameterValues.get(operand) : ANYTHING;
      return parameter.level === NULLABLE && value.step
        ? { ...parameter, step: { ...value.step, cause: parameter.step } }
        : parameter;
    });
  }

  /** A promise that a check finds to be false must not vouch for the callers that hand its value on. */
  private isInDoubt({ owner }: MemberNode, claim: Claim | undefined): boolean {
    return claim?.isNullable === false && owner.isInput && this.program.isChecked(claim.statement);
  }

  /** A type argument may include null, unless it is that of a `Class`. */
  private isLeftToUser(member: MemberNode): boolean {
    return this.program.isTypeVariable(member) && !(member.kind === "method" && hasClassToken(member));
  }

  private values<Key>(compute: (key: Key) => Value): Table<Key, Value> {
    return this.solver.table({ ...VALUES, compute });
  }

  private spread(method: MethodNode): undefined {
    const summary = this.summaries.get(method);
    if (!summary) return undefined;
    for (const [field, value] of summary.initial ?? [])
      this.initialValues.contribute(field, this.resolve(value, method));
    if (!method.owner.isInput) return undefined;
    for (const [field, value] of summary.stores ?? []) this.laterValues.contribute(field, this.resolve(value, method));
    for (const [member, reason] of (!isBoilerplate(method) && summary.tested) || [])
      if (member.owner.isInput) this.tests.contribute(member, reason);
    for (const [field, reason] of summary.exposed ?? []) this.exposures.contribute(field, reason);
    if (method.is(Access.BRIDGE)) return undefined;
    for (const [operand, value] of summary.passed ?? [])
      this.passedValues.contribute(operand, this.resolve(value, method));
    return undefined;
  }

  private findOwnResult(method: MethodNode): Value {
    if (!this.program.bodies.graphOf(method)) return ANYTHING;
    const result = this.summaries.get(method)?.result ?? PROVEN;
    return method.owner.isInput || isDirectEvidence(result, method) ? result : withoutEvidence(result);
  }

  private joinResults(method: MethodNode): Value {
    const callee = this.program.dispatch.calleeOf(method);
    const isElement = method.owner.isAnnotation;
    const isOpen = !isElement && (callee.isOpen || this.program.exits.allThrow(callee));
    const claim = this.stated.of(method);
    const isModelled = claim?.statement.source === "model" && !claim.isNullable;
    // Whoever implements a generic method may choose a type argument that includes null.
    const isGeneric = this.isLeftToUser(method);
    let result = isModelled ? claimed(claim) : isOpen || isGeneric ? ANYTHING : undefined;
    if (isElement) result ??= reference(NON_NULL, step(method, undefined, "is an element of an annotation"));
    for (const implementation of callee.implementations) {
      const isOwn = implementation.method === method && !implementation.isFunction;
      const isAsGeneric =
        !implementation.isFunction && method.owner.isInput && this.program.isTypeVariable(implementation.method);
      const isEvidence = isGeneric ? isAsGeneric : isOwn || method.owner.isInput;
      if (isModelled ? !implementation.method.owner.isInput : !isEvidence) continue;
      const own = this.resultOfImplementation(implementation);
      // The model holds unless an override in the inputs breaks it.
      if (isModelled && own.level === NULLABLE) return ANYTHING;
      if (isModelled) continue;
      const value = isOwn ? own : because(own, method, undefined, "is implemented by {}", implementation.method);
      result = joinValues(result ?? value, value);
    }
    return result ?? ANYTHING;
  }

  /** In terms of the operands of the call. */
  private resultOfImplementation(implementation: Implementation): Value {
    const { method, isFunction } = implementation;
    if (isFunction && !isReference(method.result))
      return reference(NON_NULL, step(method, undefined, "gives a new or a boxed object"));
    const callee = this.program.dispatch.calleeOf(method, false);
    const claim = this.stated.own(method);
    // The model does not vouch for a class of the JDK that is itself an input.
    const isRead = method.owner.isInput && (!claim || (claim.statement.source === "model" && !claim.isNullable));
    const value = isRead ? this.foundResultOf(callee) : this.resultOf(callee);
    return substitute(value, (index) => {
      const operand = operandOfCall(implementation, index);
      return operand === undefined || operand >= MASK_WIDTH ? ANYTHING : reference(NON_NULL, undefined, 1 << operand);
    });
  }

  private findInitialValue(field: FieldNode): Value {
    const { owner, isStatic } = field;
    if (field.isConstant) return reference(NON_NULL, step(field, undefined, "is a constant"));
    if (isStatic && field.is(Access.ENUM))
      return reference(NON_NULL, step(field, undefined, "is a constant of an enum"));
    const { initializers } = field;
    if (!initializers.every((method) => this.program.bodies.graphOf(method))) return ANYTHING;
    for (const method of initializers) this.spreads.request(method);
    if (initializers.length === 0) return reference(NULLABLE, step(field, undefined, "starts as null"));
    return field.is(Access.TRANSIENT) && this.isDeserialisedAsIs(owner) ? ANYTHING : PROVEN;
  }

  /** Deserialisation then leaves the transient fields null. */
  private isDeserialisedAsIs(node: ClassNode): boolean {
    const types = [node, ...this.program.classes.supertypesOf(node)];
    const hasHook = ({ methods }: ClassNode) => [...methods.values()].some(({ name }) => SERIAL_HOOKS.includes(name));
    return types.some(({ name }) => name === "java.io.Serializable") && !types.some(hasHook);
  }

  private findLaterValue(field: FieldNode): Value {
    return (field.owner.isInput ? this.program.uses.hasKnownWriters(field) : field.is(Access.FINAL))
      ? PROVEN
      : ANYTHING;
  }

  private findFieldValue(field: FieldNode): Value {
    if (!field.owner.isInput)
      return field.is(Access.FINAL) && field.declaration ? withoutEvidence(this.initialValues.get(field)) : ANYTHING;
    return this.withTests(field, this.program.uses.isStored(field) ? this.storedIn(field) : ANYTHING);
  }

  /** Where the code says nothing either way, that others test the value for null is evidence. */
  private withTests(member: MemberNode, value: Value): Value {
    if (value.level !== UNKNOWN || !member.owner.isInput || this.isLeftToUser(member)) return value;
    // A test of what is promised to be non-null is only caution.
    const family = [member, ...this.program.above(member)];
    if (family.some((each) => this.stated.own(each)?.isNullable === false)) return value;
    const tested = family.find((each) => each.descriptor === member.descriptor && this.tests.get(each));
    return tested ? reference(NULLABLE, this.tests.get(tested), value.sources) : value;
  }

  private findParameterValue(operand: Operand): Value {
    const claim = this.stated.of(operand);
    if (claim) return claimed(claim);
    if (!operand.method.owner.isInput) return ANYTHING;
    const proof = this.proofAbout(operand);
    // A check holds code to what can happen, and null cannot come where every call is known to pass a value.
    if (proof.level === NON_NULL && this.program.isCheck) return proof;
    const acceptance = this.acceptances.get(operand);
    return acceptance ? reference(NULLABLE, acceptance) : proof;
  }

  private proofAbout(operand: Operand): Value {
    const { method } = operand;
    // An object whose constructor throws is never seen.
    const rejection = method.isConstructor ? this.outcomes.rejection(operand) : undefined;
    if (rejection) return reference(NON_NULL, rejection);
    if (!this.program.uses.hasKnownCallers(method)) return ANYTHING;
    const passed = [operand, ...this.program.above(operand)]
      .map((each) => this.passedValues.get(each))
      .reduce(joinValues);
    return because(withoutEvidence(passed), method, undefined, "is given no null as {} by any call", operand);
  }
}

/** Generators test every field for null in these methods, whether or not it can be. */
function isBoilerplate({ key }: MethodNode): boolean {
  return key === "equals(Ljava/lang/Object;)Z" || key === "hashCode()I" || key === "toString()Ljava/lang/String;";
}

function claimed({ isNullable, step: reason }: Claim): Value {
  return reference(isNullable ? NULLABLE : NON_NULL, reason);
}

/** A null deep in a library mostly means a state that its callers never see, so only one from the method's own class counts. */
function isDirectEvidence({ step: reason }: Value, method: MethodNode): boolean {
  const { owner } = method;
  let each = reason;
  while (each?.member.owner === owner && each.cause) each = each.cause;
  if (each?.member.owner !== owner || each.says === FOUND_NULL) return false;
  // A hook that returns null is there to be overridden.
  return (
    each.member === method ||
    each.member.kind === "field" ||
    !(canBeOverridden(each.member) && each.member.is(Access.PROTECTED))
  );
}
