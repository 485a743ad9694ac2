import type { Instruction } from "../../classfile/structure/instructions.js";
import { parseMethodDescriptor } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import { Calls, runsOnlyItself } from "../objects/calls.js";
import type { Behaviour, Callback } from "../objects/model.js";
import { TO_STRING } from "../objects/model.js";
import type { Callee } from "../program/dispatch.js";
import { operandIn } from "../program/dispatch.js";
import type { MethodNode, Operand } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";
import { Solver } from "../solver/solver.js";
import type { Step } from "../solver/step.js";
import { statedStep, step } from "../solver/step.js";
import type { Flows, Origin, Use, Value } from "./flows.js";
import { FlowFinder, isInstruction, isUseOf, isWrite, usedValue } from "./flows.js";
import { LEAKED_TO_RESULT, NON_LEAKED, Stated, UNIQUE } from "./stated.js";

/** What becomes of a reference. */
export interface Fate {
  readonly leak?: Step;
  /** A way to code that is merely expected not to keep it: too little to infer from, but no reason for a finding. */
  readonly doubt?: Step;
  readonly returned?: Step;
}

const KEPT_IN: Fate = {};

/** It is `a` itself when `b` adds nothing. */
function joinFates(a: Fate, b: Fate): Fate {
  if (a.leak || !(b.leak || (b.doubt && !a.doubt) || (b.returned && !a.returned))) return a;
  return b.leak ? b : { doubt: a.doubt ?? b.doubt, returned: a.returned ?? b.returned };
}

function explained(fate: Fate, link: (cause: Step) => Step): Fate {
  const { leak, doubt, returned } = fate;
  return fate === KEPT_IN
    ? fate
    : { leak: leak && link(leak), doubt: doubt && link(doubt), returned: returned && link(returned) };
}

const FATES = { initial: () => KEPT_IN, isBelow: (a: Fate, b: Fate) => joinFates(b, a) === b, join: joinFates };

/** Follows references through the methods that they are passed to. */
export class Leaks {
  readonly calls: Calls;
  readonly stated: Stated;
  private readonly solver = new Solver();
  private readonly ofCode = this.solver.table<Operand, Fate>({ ...FATES, compute: (operand) => this.read(operand) });
  private readonly ofVirtual = this.solver.table<{ callee: Callee; index: number }, Fate>({
    ...FATES,
    compute: ({ callee, index }) => this.joinAll(callee, index),
  });
  private readonly virtualKeys = new Map<Callee, { callee: Callee; index: number }[]>();
  private readonly flows = new Map<MethodNode, Flows | undefined>();

  constructor(readonly program: Program) {
    this.calls = Calls.of(program);
    this.stated = new Stated(program);
  }

  flowsOf(method: MethodNode): Flows | undefined {
    return obtain(this.flows, method, () =>
      this.calls.model.hides(method) ? undefined : this.interpret(method)?.finder.flows,
    );
  }

  interpret(method: MethodNode) {
    const { bodies, isCheck } = this.program;
    const finder = new FlowFinder(method, bodies.graphOf(method)?.method.instructions ?? [], isCheck);
    const results = bodies.interpret(method, () => finder);
    return results && { results, finder };
  }

  /** What the code does with an operand of a call, whatever is stated for the operand itself. */
  found(callee: Callee, index: number): Fate {
    if (runsOnlyItself(callee)) return this.ofCode.get(callee.method.operands[index] as Operand);
    const keys = obtain(this.virtualKeys, callee, () =>
      callee.method.operands.map((each) => ({ callee, index: each.index })),
    );
    return this.ofVirtual.get(keys[index] as (typeof keys)[number]);
  }

  /** What a caller may rely on, but for the calls that a method of the model makes. */
  ofCall(callee: Callee, index: number): Fate {
    const operand = callee.method.operands[index] as Operand;
    const behaviour = callee.isExact ? this.calls.model.of(callee.method) : undefined;
    return this.asStated(
      operand,
      behaviour && !behaviour.isLikely ? this.modelled(operand, behaviour) : this.found(callee, index),
    );
  }

  /** What becomes of the references from one origin, and of the results of the calls that give them back. */
  follow(flows: Flows, origin: Origin): Fate {
    const origins = [origin];
    let fate = KEPT_IN;
    for (const each of origins) {
      // A plain store settles the matter, with no callee to read.
      for (const use of flows.uses) if (isWrite(use.at) && isUseOf(use, each)) return this.ofUse(flows.method, use);
      for (const use of flows.uses) {
        if (!isUseOf(use, each)) continue;
        const own = this.ofUse(flows.method, use);
        if (own.leak) return own;
        const isGivenBack = own.returned && operationOf(use.at) !== "return";
        if (isGivenBack && !origins.includes(use.at)) origins.push(use.at);
        fate = joinFates(fate, isGivenBack ? { doubt: own.doubt } : own);
      }
    }
    return fate;
  }

  /** For a call, `returned` means that its result may be the reference. */
  ofUse(method: MethodNode, use: Use): Fate {
    const { at, index } = use;
    switch (operationOf(at)) {
      case "return":
        return { returned: step(method, at, "returns it") };
      case "throw":
        return { leak: step(method, at, "throws it") };
      case "write field":
        return { leak: step(method, at, "stores it in {}", this.program.fieldAt(at)) };
      case "call": {
        const callee = this.calleeAt(at, use.operands);
        const operand = callee.method.operands[index] as Operand;
        const fate = joinFates(this.ofCall(callee, index), this.ofCallbacks(operand, usedValue(use)));
        return explained(fate, (cause) => step(method, at, "passes it as {}", operand, cause));
      }
      case "dynamic call":
        return this.ofDynamicCall(method, use);
      default:
        return { leak: step(method, at, "stores it in an array") };
    }
  }

  calleeAt(call: Instruction, operands: readonly Value[]): Callee {
    const callee = this.program.calleeAt(call);
    return callee.isExact || !operands[0] ? callee : this.narrow(callee, operands[0]);
  }

  private narrow(callee: Callee, { origins, type }: Value): Callee {
    if (callee.isExact) return callee;
    const isNew =
      type && origins.every((origin) => isInstruction(origin) && origin.mnemonic === "new" && origin.type === type);
    return isNew ? this.calls.selected(callee, this.calls.classOf(type)) : this.calls.narrow(callee, type);
  }

  private ofCallbacks({ method, index, descriptor }: Operand, value: Value): Fate {
    const behaviour = this.calls.model.of(method);
    if (!behaviour) return KEPT_IN;
    const callbacks = this.calls
      .callbacksOf(method, index === 0 ? value.type : undefined)
      .filter(({ operand, isOnElements }) => operand === index && !isOnElements);
    const fate = callbacks.reduce(
      (all, each) => joinFates(all, this.ofCallback({ ...value, type: value.type ?? descriptor }, each)),
      KEPT_IN,
    );
    // What `toString` returns is the result of `String.valueOf`, and is only copied by `append`.
    return fate.returned && behaviour.returns !== "computed" ? { ...fate, returned: undefined } : fate;
  }

  private ofCallback(value: Value, callback: Omit<Callback, "operand">): Fate {
    const callee = this.calls.callbackOn(value.type, callback);
    return callee ? this.ofCall(this.narrow(callee, value), 0) : KEPT_IN;
  }

  private ofDynamicCall(method: MethodNode, use: Use): Fate {
    const { at, index } = use;
    const value = usedValue(use);
    switch (this.program.linkageAt(method, at)) {
      case "switch":
        return KEPT_IN;
      case "record method":
        // Only the components are handed on.
        return KEPT_IN;
      case "concatenation": {
        const type = value.type ?? parseMethodDescriptor(at.dynamic?.descriptor ?? "")?.parameters[index];
        const { leak, doubt } = this.ofCallback({ ...value, type }, TO_STRING);
        return explained({ leak, doubt }, (cause) => step(method, at, "calls toString on it", undefined, cause));
      }
      case "function":
        return { leak: step(method, at, "captures it in a function") };
      case "unknown":
        return { leak: step(method, at, "passes it to a dynamic call of unknown code") };
    }
  }

  private read(operand: Operand): Fate {
    const { method } = operand;
    const finalizer = method.isConstructor && operand.index === 0 && this.calls.finalizerOf(method.owner);
    if (finalizer) return { leak: step(method, undefined, "makes an object that the JVM will pass to {}", finalizer) };
    const flows = this.flowsOf(method);
    if (flows) return this.follow(flows, operand);
    const behaviour = this.calls.model.of(method);
    return behaviour
      ? this.modelled(operand, behaviour)
      : { leak: step(method, undefined, "has no code that can be analysed") };
  }

  private joinAll(callee: Callee, index: number): Fate {
    const { method, isOpen } = callee;
    let all = isOpen ? this.ofUnseen(method.operands[index] as Operand) : KEPT_IN;
    for (const implementation of this.calls.implementationsOf(callee)) {
      if (all.leak) break;
      const operand = operandIn(implementation, index);
      const isOwn = implementation.method === method && !implementation.isFunction;
      if (!operand || (isOwn && isOpen)) continue;
      const own =
        isOwn && method.owner.isInput
          ? this.ofCode.get(operand)
          : this.ofImplementation(operand, this.program.dispatch.calleeOf(operand.method, false));
      all = joinFates(
        all,
        isOwn ? own : explained(own, (cause) => step(method, undefined, "is implemented by {}", operand.method, cause)),
      );
    }
    return all;
  }

  /** Of a method that runs in place of the one that a call names. */
  ofImplementation(operand: Operand, callee: Callee): Fate {
    if (operand.method.owner.isInput) return this.asStated(operand, this.found(callee, operand.index));
    return joinFates(
      this.ofCall(callee, operand.index),
      this.ofCallbacks(operand, { origins: [operand], type: undefined }),
    );
  }

  private ofUnseen(operand: Operand): Fate {
    const { method } = operand;
    const behaviour = this.calls.model.of(method);
    const reason = step(
      method,
      undefined,
      method.declaration ? "may be implemented by code that cannot be seen" : "has no code that can be analysed",
    );
    return !behaviour ? { leak: reason } : behaviour.isLikely ? { doubt: reason } : this.modelled(operand, behaviour);
  }

  private modelled(operand: Operand, { stored, returns }: Behaviour): Fate {
    const { method, index, descriptor } = operand;
    const isValue = () =>
      /^\[.$/.test(method.result) || this.calls.model.kindOf(this.calls.classOf(method.result)) === "Immutable";
    const isHeldByResult = returns === "iterator" || (returns === "computed" && !isValue());
    if (stored.includes(index) || isHeldByResult)
      return { leak: step(method, undefined, "keeps {}, by the model of the JDK", operand) };
    const isReturned =
      returns === "computed"
        ? descriptor === method.result
        : index === 0 && (returns === "receiver" || returns === "first");
    return isReturned
      ? { returned: step(method, undefined, "may return {}, by the model of the JDK", operand) }
      : KEPT_IN;
  }

  /** Takes away from a fate what an annotation denies. */
  private asStated(operand: Operand, found: Fate): Fate {
    if (found === KEPT_IN) return found;
    const { method, index } = operand;
    const isOwnObject = method.isConstructor && index === 0;
    if ((isOwnObject ? this.stated.binding(method, UNIQUE) : this.stated.binding(operand, NON_LEAKED)).length > 0)
      return KEPT_IN;
    const [statement] = found.leak || found.doubt ? this.stated.binding(operand, LEAKED_TO_RESULT) : [];
    return statement ? { returned: statedStep(statement, operand) } : found;
  }
}
