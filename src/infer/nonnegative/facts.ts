import { Access } from "../../classfile/structure/access.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import type { Callee } from "../program/dispatch.js";
import { canBeOverridden } from "../program/dispatch.js";
import type { FieldNode, MethodNode, Operand, Place } from "../program/nodes.js";
import { descriptorAt, memberAt } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import { isOfPlatform } from "../program/platform.js";
import { hasPrivateCallers } from "../program/private-callers.js";
import type { Program } from "../program/program.js";
import type { Table } from "../solver/solver.js";
import { Solver } from "../solver/solver.js";
import { step } from "../solver/step.js";
import type { Outlets, Surroundings } from "./body.js";
import { Body } from "./body.js";
import { EarlyReads } from "./early-reads.js";
import { Inertness } from "./inert.js";
import { isEmpty, isInteger, min, spanning } from "./range.js";
import { Stated, trusting } from "./stated.js";
import type { Summary } from "./summary.js";
import { isSummaryBelow, joinSummaries } from "./summary.js";
import type { Value } from "./value.js";
import { anyOfType, isValueBelow, joinValues, NOTHING, rounded, within } from "./value.js";

const UNHEARD: Outlets = { stores: () => undefined, hears: () => false, passes: () => undefined };

/** The range of every result, field and parameter, each in terms of the others. */
export class Facts implements Surroundings, Outlets {
  readonly stated: Stated;
  readonly inertness: Inertness;
  private readonly earlyReads: EarlyReads;
  private readonly solver = new Solver();
  private readonly summaries = this.solver.table<MethodNode, Summary | undefined>({
    initial: () => undefined,
    compute: (method) => this.summarise(method),
    isBelow: (a, b) => a === undefined || (b !== undefined && isSummaryBelow(a, b)),
    join: (a, b) => (a && b ? joinSummaries(a, b) : b),
  });
  /** The tables in the order in which `settle` gives up on their empty places. */
  private readonly tables: { readonly table: Table<Place, Value>; readonly unsettled: Place[] }[] = [];
  private readonly contracts = this.values<MethodNode>((method) => this.findContract(method));
  private readonly parameters = this.values<Operand>((operand) => this.findParameter(operand));
  private readonly fields = this.values<FieldNode>((field) => this.findField(field));

  private readonly receivers = new Map<Operand, readonly Operand[]>();

  constructor(readonly program: Program) {
    this.stated = new Stated(program);
    this.inertness = new Inertness(program);
    this.earlyReads = new EarlyReads(program);
  }

  visit(method: MethodNode): void {
    if (method.is(Access.BRIDGE)) return;
    if (isInteger(method.result)) (canBeOverridden(method) ? this.contracts : this.summaries).request(method);
    const graph = this.program.bodies.graphOf(method);
    for (const at of graph?.method.instructions ?? []) {
      const kinds = at.member && graph?.effects[at.index]?.operands;
      if ((kinds?.includes("I") || kinds?.includes("J")) && this.feedsConclusion(at))
        return void this.summaries.request(method);
    }
  }

  /**
   * Brings all facts to their final values. An interface whose only implementation forwards to it, or a field that only dead
   * code writes, has no value that can be seen. Nothing may be concluded from that, so it gets all values instead.
   * The result tells whether any place was new since the last time.
   */
  settle(): boolean {
    for (let hasNews = false; ; hasNews = true) {
      const next = this.tables.find(({ unsettled }) => unsettled.length > 0);
      if (!next) return hasNews;
      for (const place of next.unsettled.splice(0).filter((each) => isEmpty(next.table.get(each))))
        next.table.contribute(place, unknown(place, "is given no value by code that can be seen"));
    }
  }

  /** Nothing comes back for a method without code, or one that no call has reached so far. */
  interpret(method: MethodNode, outlets = UNHEARD) {
    if (method.operands.some((each) => isInteger(each.descriptor) && isEmpty(this.valueOfParameter(each))))
      return undefined;
    let body: Body | undefined;
    const results = this.program.bodies.interpret(method, (graph) => {
      body = new Body(this, outlets, method, graph);
      return body;
    });
    return results && { results, summary: body?.summary };
  }

  /** What the code says of a place, whatever is stated there. For a method, that is the code of all its overrides too. */
  found(place: Place): Value {
    if ("method" in place) return this.parameters.get(place);
    if (place.kind === "field") return this.fields.get(place);
    return canBeOverridden(place) ? this.contracts.get(place) : this.ownResultOf(place);
  }

  valueOfField(field: FieldNode): Value {
    return trusting(this.stated.own(field), this.fields.get(field));
  }

  valueOfParameter(operand: Operand): Value {
    return trusting(this.stated.own(operand), this.parameters.get(operand));
  }

  summaryOfCall({ method, isExact }: Callee, wantsOperands: boolean): Summary | undefined {
    const hasResult = isInteger(method.result);
    if (!hasResult && !(isExact && wantsOperands)) return { result: anyOfType(method.result), operands: [] };
    const summary = isExact ? this.summaries.get(method) : { result: this.contracts.get(method), operands: [] };
    if (!summary || !hasResult) return summary;
    const found = isExact ? trusting(this.stated.modelled(method), summary.result) : summary.result;
    const result = trusting(this.stated.binding(method), found);
    return isEmpty(result) ? undefined : { result, operands: summary.operands };
  }

  /** What the method's own code returns. The model knows better than the code of the JDK shows. */
  ownResultOf(method: MethodNode): Value {
    if (!isInteger(method.result)) return unknown(method, "returns a value that is converted", "J");
    const result = trusting(this.stated.modelled(method), this.summaries.get(method)?.result ?? NOTHING);
    const isRead = method.owner.isInput && this.program.bodies.graphOf(method);
    return isRead ? result : trusting(this.stated.binding(method), result);
  }

  /** What any code that a call may run returns. It is empty if none is known to return. */
  resultOfAll({ method, implementations, isOpen }: Callee): Value {
    const open = unknown(method, "may be implemented by code that cannot be seen");
    let result = isOpen ? trusting(this.stated.binding(method), trusting(this.stated.modelled(method), open)) : NOTHING;
    for (const { method: each } of implementations) {
      const own = this.ownResultOf(each);
      const stated = each === method || !isInteger(each.result) ? undefined : this.stated.own(each)?.value;
      const value = stated && !isEmpty(own) ? within({ low: stated.low, high: own.high }, stated.step) : own;
      const reason = each === method ? value.step : step(method, undefined, "is implemented by {}", each, value.step);
      result = joinValues(result, within(value, reason));
    }
    return result;
  }

  /** The default value of the field, if it can be seen. */
  initialValueOf(field: FieldNode): Value {
    const constant = field.isStatic ? unlessBadInput(() => field.declaration?.constantValue) : undefined;
    if (constant && "value" in constant && typeof constant.value !== "string")
      return within(spanning(BigInt(constant.value)), step(field, undefined, `is the constant ${constant.value}`));
    const reason = this.earlyReads.zeroIn(field);
    return reason ? within(spanning(0n), reason) : NOTHING;
  }

  stores(_: Instruction, field: FieldNode, value: Value): void {
    if (field.owner.isInput) this.fields.contribute(field, rounded(value));
  }

  hears(_: Callee, operand: Operand): boolean {
    return this.receiversOf(operand).length > 0;
  }

  passes(_: Instruction, __: Callee, operand: Operand, value: Value): void {
    for (const each of this.receiversOf(operand)) this.parameters.contribute(each, rounded(value));
  }

  private values<Key extends Place>(compute: (key: Key) => Value): Table<Key, Value> {
    const unsettled: Place[] = [];
    const initial = (key: Key) => {
      unsettled.push(key);
      return NOTHING;
    };
    const table = this.solver.table({ initial, compute, isBelow: isValueBelow, join: joinValues });
    this.tables.push({ table, unsettled });
    return table;
  }

  /** The parameters whose callers are all known, among those that get what is passed as this one. */
  private receiversOf(operand: Operand): readonly Operand[] {
    if (!operand.method.owner.isInput) return [];
    return obtain(this.receivers, operand, () =>
      [operand, ...this.program.below(operand)].filter(({ method }) => hasPrivateCallers(this.program, method)),
    );
  }

  private feedsConclusion(instruction: Instruction): boolean {
    const descriptor = instruction.member?.descriptor ?? "";
    const operation = operationOf(instruction);
    if (operation === "write field")
      return isInteger(descriptor) && this.program.uses.hasKnownWriters(this.program.fieldAt(instruction));
    if (operation !== "call") return false;
    const { operands } = this.program.calleeAt(instruction).method;
    return operands.some((each) => isInteger(each.descriptor) && this.receiversOf(each).length > 0);
  }

  private summarise(method: MethodNode): Summary | undefined {
    const isRead = !isOfPlatform(method.owner) && this.program.bodies.graphOf(method);
    const isCaller = method.owner.isInput && !method.is(Access.BRIDGE);
    const summary = isRead && this.interpret(method, isCaller ? this : UNHEARD)?.summary;
    if (!isRead || !this.program.bodies.graphOf(method))
      return { result: unknown(method, "has no code that is analysed"), operands: [] };
    if (!summary) return undefined;
    // A stated bound is no test: a call that breaks it still returns.
    const operands = summary.operands.map((value, index) => {
      const operand = method.operands[index] as Operand;
      const claim = value && this.stated.own(operand);
      if (!claim) return value;
      const { low, high } = anyOfType(operand.descriptor);
      const isCapped = value.high >= claim.value.high;
      return { ...value, low: value.low <= claim.value.low ? low : value.low, high: isCapped ? high : value.high };
    });
    return { result: summary.result, operands };
  }

  /** Overrides that cannot be seen are held to the qualifier alone, so no more than that is kept of the range. */
  private findContract(method: MethodNode): Value {
    const { low, high, step: reason } = this.resultOfAll(this.program.dispatch.calleeOf(method));
    const type = anyOfType(method.result);
    const isModelled = this.stated.modelled(method) !== undefined;
    const range = { low: low < -1n ? type.low : min(low, 1n), high: isModelled ? min(high, type.high) : type.high };
    return low > high ? NOTHING : within(range, reason);
  }

  private findParameter(operand: Operand): Value {
    const { method } = operand;
    const isKnown = hasPrivateCallers(this.program, method);
    return isKnown
      ? NOTHING
      : anyOfType(operand.descriptor, step(method, undefined, "may get any value as {}", operand));
  }

  private findField(field: FieldNode): Value {
    const { uses } = this.program;
    if (!uses.hasKnownWriters(field)) return unknown(field, "may be written by code that cannot be seen");
    return uses.isStored(field) ? rounded(this.initialValueOf(field)) : NOTHING;
  }
}

function unknown(place: Place, says: string, descriptor = descriptorAt(place)): Value {
  return anyOfType(descriptor, step(memberAt(place), undefined, says));
}
