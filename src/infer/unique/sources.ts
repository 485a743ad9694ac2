import type { Instruction } from "../../classfile/structure/instructions.js";
import { runsOnlyItself } from "../objects/calls.js";
import type { Behaviour } from "../objects/model.js";
import type { Callee, Implementation } from "../program/dispatch.js";
import { operandOfCall } from "../program/dispatch.js";
import type { MethodNode } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import { Solver } from "../solver/solver.js";
import type { Step } from "../solver/step.js";
import { statedStep, step } from "../solver/step.js";
import type { Flows, Origin } from "./flows.js";
import { isInstruction, isOperand, operandsOf, usedValue } from "./flows.js";
import type { Leaks } from "./leaks.js";
import { UNIQUE } from "./stated.js";

/** What a reference may be. */
export interface Source {
  /** Set if it may be null, or an object to which another reference exists. The rest is then of no interest. */
  readonly shared?: Step;
  readonly doubt?: Step;
  /** Set if it may be a new object. */
  readonly made?: Step;
  /** The operands that it may be. */
  readonly operands: readonly number[];
}

const NO_SOURCE: Source = { operands: [] };

function shared(reason: Step): Source {
  return { shared: reason, operands: [] };
}

/** It is `a` itself when `b` adds nothing. */
function joinSources(a: Source, b: Source): Source {
  if (a.shared || b.shared) return a.shared ? a : b;
  const added = b.operands.filter((index) => !a.operands.includes(index));
  if (added.length === 0 && (a.made || !b.made) && (a.doubt || !b.doubt)) return a;
  return { made: a.made ?? b.made, doubt: a.doubt ?? b.doubt, operands: [...a.operands, ...added] };
}

function explained(source: Source, link: (cause: Step) => Step): Source {
  const { shared, doubt, made, operands } = source;
  return { shared: shared && link(shared), doubt: doubt && link(doubt), made: made && link(made), operands };
}

const SOURCES = {
  initial: () => NO_SOURCE,
  isBelow: (a: Source, b: Source) => joinSources(b, a) === b,
  join: joinSources,
};

/** Where the results of methods come from. */
export class Sources {
  // A solver of its own, so that each leak is settled before it is used.
  private readonly solver = new Solver();
  private readonly ofCode = this.solver.table<MethodNode, Source>({
    ...SOURCES,
    compute: (method) => this.read(method),
  });
  private readonly ofVirtual = this.solver.table<Callee, Source>({
    ...SOURCES,
    compute: (callee) => this.joinAll(callee),
  });

  constructor(private readonly leaks: Leaks) {}

  /** What the code says, whatever is stated for the result itself. */
  found(callee: Callee): Source {
    return runsOnlyItself(callee) ? this.ofCode.get(callee.method) : this.ofVirtual.get(callee);
  }

  /** What a caller may rely on. */
  ofCall(callee: Callee): Source {
    const { method } = callee;
    const behaviour = callee.isExact && !method.owner.isInput ? this.leaks.calls.model.of(method) : undefined;
    const found = behaviour ? modelled(method, behaviour) : this.found(callee);
    const [statement] = found.shared || found.doubt ? this.leaks.stated.binding(method, UNIQUE) : [];
    return statement ? { made: statedStep(statement), operands: [] } : found;
  }

  /** Of a value in a method. `counts` picks the leaks that matter. */
  trace(flows: Flows, first: readonly Origin[], counts: (leak: Step) => boolean = () => true): Source {
    const origins = new Set(first);
    let all = NO_SOURCE;
    for (const origin of origins) {
      const own = this.ofOrigin(flows, origin, origins);
      const { leak, doubt } = own.made ? this.leaks.follow(flows, origin) : {};
      const isLeaked = leak && counts(leak);
      all = joinSources(all, isLeaked ? shared(leak) : doubt ? { ...own, doubt } : own);
      if (all.shared) break;
    }
    return all;
  }

  /** In terms of the operands of the call. `source` is that of the result of the method that is run. */
  ofImplementation(implementation: Implementation, source: () => Source): Source {
    const { method } = implementation;
    if (method.isConstructor) {
      const { leak, doubt } = this.leaks.ofCall(this.leaks.program.dispatch.calleeOf(method), 0);
      return leak ? shared(leak) : { made: step(method, undefined, "makes a new object"), doubt, operands: [] };
    }
    if (!isReference(method.result)) return shared(step(method, undefined, "gives a boxed value, which may be cached"));
    const own = source();
    const operands = own.operands.flatMap((index) => operandOfCall(implementation, index) ?? []);
    return operands.length < own.operands.length
      ? shared(step(method, undefined, "returns what the function captured"))
      : { ...own, operands };
  }

  /** Adds to `origins` those of the operands that a call gives back. */
  private ofOrigin(flows: Flows, origin: Origin, origins: Set<Origin>): Source {
    const { method } = flows;
    if (isOperand(origin)) return { operands: [origin.index] };
    if (!isInstruction(origin))
      return shared(step(method, { offset: origin.handler }, "uses an exception that it caught"));
    const operation = operationOf(origin);
    if (operation === "allocate") return { made: step(method, origin, "makes a new object"), operands: [] };
    if (operation === "read field")
      return shared(step(method, origin, "uses the field {}", this.leaks.program.fieldAt(origin)));
    if (operation !== "call") return shared(step(method, origin, describeShared(origin)));
    const operands = operandsOf(flows, origin);
    const callee = this.leaks.calleeAt(origin, operands);
    const source = this.ofCall(callee);
    for (const index of source.operands) for (const each of operands[index]?.origins ?? []) origins.add(each);
    return explained({ ...source, operands: [] }, (cause) =>
      step(method, origin, "uses the result of {}", callee.method, cause),
    );
  }

  private read(method: MethodNode): Source {
    const flows = this.leaks.flowsOf(method);
    if (!flows) return this.ofUnseen(method, "has no code that can be analysed");
    const returns = flows.uses.filter(({ at }) => operationOf(at) === "return");
    return this.trace(
      flows,
      returns.flatMap((use) => usedValue(use).origins),
    );
  }

  private joinAll(virtual: Callee): Source {
    const { method, isOpen } = virtual;
    let all = isOpen ? this.ofUnseen(method, "may be implemented by code that cannot be seen") : NO_SOURCE;
    for (const implementation of this.leaks.calls.implementationsOf(virtual)) {
      if (all.shared) break;
      const callee = this.leaks.program.dispatch.calleeOf(implementation.method, false);
      const isOwn = callee.method === method && !implementation.isFunction;
      if (isOwn && isOpen) continue;
      const own = isOwn ? this.found(callee) : this.ofImplementation(implementation, () => this.ofCall(callee));
      all = joinSources(
        all,
        isOwn ? own : explained(own, (cause) => step(method, undefined, "is implemented by {}", callee.method, cause)),
      );
    }
    return all;
  }

  private ofUnseen(method: MethodNode, says: string): Source {
    const behaviour = this.leaks.calls.model.of(method);
    return behaviour ? modelled(method, behaviour) : shared(step(method, undefined, says));
  }
}

function modelled(method: MethodNode, { returns }: Behaviour): Source {
  if (returns === "receiver" || returns === "first") return { operands: [0] };
  if (returns !== "new" && returns !== "copy")
    return shared(step(method, undefined, "may return an old object, by the model of the JDK"));
  return { made: step(method, undefined, "returns a new object, by the model of the JDK"), operands: [] };
}

function describeShared(instruction: Instruction): string {
  if (instruction.dynamic) return "uses a function or a concatenated string, which the JVM may share";
  if (operationOf(instruction) === "read element") return "uses an element of an array";
  return instruction.constant ? "uses a constant" : "uses null, which is not unique";
}

/** Why a result is not unique. */
export function aliasOf({ shared, operands }: Source, method: MethodNode): Step | undefined {
  const [index] = operands;
  return shared ?? (index === undefined ? undefined : step(method, undefined, "returns {}", method.operands[index]));
}
