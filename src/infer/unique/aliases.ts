import type { Instruction } from "../../classfile/structure/instructions.js";
import type { LocalVariable } from "../../scene/target.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import type { Finding } from "../inference.js";
import { describePlace } from "../inference.js";
import type { MethodNode, Operand } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import type { Statement } from "../program/statements.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Assignment, Flows, Origin, Use, Value } from "./flows.js";
import { isInstruction, isOperand, usedValue } from "./flows.js";
import type { Leaks } from "./leaks.js";
import type { Sources } from "./sources.js";
import { LEAKED_TO_RESULT, UNIQUE } from "./stated.js";

/** Why a value must stay the only reference to its object. */
interface Demand {
  /** Starts a sentence, as in `parameter 0 of A.f(B) is stated to be @Unique`. */
  readonly claim: string;
  readonly statement: Pick<Statement, "origin">;
}

/** Finds where one method makes a second reference to the object of a `@Unique` parameter, local or class. */
export class Aliases {
  private readonly method: MethodNode;
  private readonly demands = new Map<Origin, Demand>();
  /** The calls that may give back a unique value which a variable still holds. */
  private readonly givingBack = new Set<Origin>();
  private readonly findings: Finding[] = [];

  constructor(
    private readonly flows: Flows,
    private readonly leaks: Leaks,
    private readonly sources: Sources,
    private readonly isChecked: (statement: Pick<Statement, "source">) => boolean,
  ) {
    this.method = flows.method;
  }

  find(): Finding[] {
    const { flows, method } = this;
    for (const operand of method.operands) {
      const demand = this.demandOn(operand);
      if (demand) this.demands.set(operand, demand);
    }
    this.markLocals();
    for (const use of flows.uses) this.checkUse(use);
    for (const assignment of flows.assignments) this.checkCopy(assignment);
    return this.findings;
  }

  private demandOn(operand: Operand): Demand | undefined {
    const statement = this.leaks.stated
      .own(operand)
      .find((each) => each.annotation.type === UNIQUE && this.isChecked(each));
    return statement && { claim: `${describePlace(operand)} is stated to be @Unique`, statement };
  }

  private demandFor({ origins, type }: Value): Demand | undefined {
    for (const origin of origins) if (this.demands.has(origin)) return this.demands.get(origin);
    const types = [
      type,
      ...origins.map((origin) =>
        isOperand(origin)
          ? origin.descriptor
          : isInstruction(origin) && origin.mnemonic === "new"
            ? origin.type
            : undefined,
      ),
    ];
    for (const each of types) {
      const node = each?.startsWith("L") ? this.leaks.calls.classOf(each) : undefined;
      const statement = node && this.leaks.stated.onClass(node);
      if (statement && this.isChecked(statement))
        return { claim: `each instance of ${node.name} is stated to be @Unique`, statement };
    }
    return undefined;
  }

  private markLocals(): void {
    const { method, flows } = this;
    for (const statement of this.leaks.program.statements.onLocals(method)) {
      if (statement.annotation.type !== UNIQUE || !this.isChecked(statement)) continue;
      for (const { at, value } of flows.assignments) {
        if (!this.isStoreTo(statement.variable, at)) continue;
        const name = this.variableSetBy(at)?.name;
        const demand = {
          claim: `${name ? `the local ${name}` : "a local"} of ${method.label} is stated to be @Unique`,
          statement,
        };
        // A leak of the value is reported where it happens.
        this.checkGiven(demand, value, at, () => false);
        for (const origin of value.origins) if (!this.demands.has(origin)) this.demands.set(origin, demand);
      }
    }
  }

  private checkUse(use: Use): void {
    const { method, leaks } = this;
    const { at, index, operands } = use;
    const value = usedValue(use);
    const demand = this.demandFor(value);
    const operation = operationOf(at);
    const parameter = operation === "call" ? leaks.program.calleeAt(at).method.operands[index] : undefined;
    const wanted = parameter && this.demandOn(parameter);
    if (wanted && !demand) this.checkGiven(wanted, value, at, ({ offset = 0 }) => offset < at.offset);
    if (!demand) return;
    const { leak, returned } = leaks.ofUse(method, use);
    if (leak) this.report(demand, "it may get an alias", leak);
    if (operation === "return") this.checkReturn(demand, value, at);
    if (leak || operation === "return") return;
    if (returned) this.demands.set(at, this.demands.get(at) ?? demand);
    if (returned && this.isInVariable(value)) this.givingBack.add(at);
    const isTwice =
      parameter &&
      operands
        .slice(0, index)
        .some(({ origins }) => origins.length === 1 && value.origins.length === 1 && origins[0] === value.origins[0]);
    if (isTwice)
      this.report(demand, "it may get an alias", step(method, at, "passes it twice, the second time as {}", parameter));
  }

  /** A local dies with the call, but the caller still holds what it passed. */
  private checkReturn(demand: Demand, { origins }: Value, at: Instruction): void {
    const { stated } = this.leaks;
    if (stated.binding(this.method, UNIQUE).length > 0) return;
    if (origins.some((origin) => isOperand(origin) && stated.binding(origin, LEAKED_TO_RESULT).length === 0))
      this.report(demand, "it may get an alias", step(this.method, at, "returns it"));
  }

  private checkCopy({ at, value, isCopy }: Assignment): void {
    const isAlias = isCopy || value.origins.some((origin) => this.givingBack.has(origin));
    const demand = isAlias && this.isInSource(at) ? this.demandFor(value) : undefined;
    if (demand) this.report(demand, "it may get an alias", step(this.method, at, "copies it to another local"));
  }

  /** The value must be new, or unique itself. */
  private checkGiven(demand: Demand, value: Value, at: Instruction, counts: (leak: Step) => boolean): void {
    const { method } = this;
    if (this.demandFor(value)) return;
    const { shared, operands } = this.sources.trace(this.flows, value.origins, counts);
    const operand = operands.map((index) => method.operands[index] as Operand).find((each) => !this.demands.has(each));
    const cause = shared ?? (operand && step(method, undefined, "shares {} with its caller", operand));
    if (cause)
      this.report(
        demand,
        "it is given a value that may have an alias",
        step(method, at, "gives it the value", undefined, cause),
      );
  }

  private report({ claim, statement }: Demand, problem: string, reason: Step): void {
    this.findings.push({ step: reason, message: `${claim}, but ${problem}`, statement });
  }

  private isInVariable({ origins }: Value): boolean {
    const isHeld = (origin: Origin) => isOperand(origin) || this.givingBack.has(origin);
    return (
      origins.some(isHeld) ||
      this.flows.assignments.some(({ value }) => value.origins.some((each) => origins.includes(each)))
    );
  }

  private get variables() {
    return unlessBadInput(() => this.method.declaration?.code?.localVariables) ?? [];
  }

  private following({ index }: Instruction): readonly Instruction[] {
    return this.leaks.program.bodies.graphOf(this.method)?.method.instructions.slice(index + 1, index + 3) ?? [];
  }

  /** A variable's range starts after the store that first sets it. */
  private covers(
    { slot, start, length }: { slot: number; start: number; length: number },
    store: Instruction,
  ): boolean {
    const { offset = -1 } = this.following(store)[0] ?? {};
    return slot === store.slot && offset >= start && offset <= start + length;
  }

  private variableSetBy(store: Instruction) {
    return this.variables.find((row) => this.covers(row, store));
  }

  private isStoreTo(variable: LocalVariable, store: Instruction): boolean {
    if (variable.by === "ranges") return variable.ranges.some((range) => this.covers(range, store));
    const named = this.variables.filter(({ name }) => name === variable.name).sort((a, b) => a.start - b.start);
    const row = named[variable.index];
    return row !== undefined && this.covers(row, store);
  }

  /** The compiler copies a value for `synchronized`, for a loop over an array, and to return it after `finally`. */
  private isInSource(store: Instruction): boolean {
    if (this.variables.length > 0) return this.variableSetBy(store) !== undefined;
    const [next, second] = this.following(store);
    if (next?.mnemonic === "monitorenter" || (next?.slot === store.slot && second?.mnemonic === "arraylength"))
      return false;
    const { handlers = [] } = this.leaks.program.bodies.graphOf(this.method)?.method ?? {};
    return !handlers.some(({ end, catchType }) => catchType === undefined && end === next?.offset);
  }
}
