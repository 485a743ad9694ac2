import type { Instruction } from "../../classfile/structure/instructions.js";
import { append, groupBy } from "../../support/maps.js";
import type { FieldNode, MemberNode, MethodNode, Operand, Place } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Taint } from "./taint.js";
import { CLEAN, held, isTaintBelow, joinTaints, UNKNOWN } from "./taint.js";
import type { Origins } from "./wiring.js";

/** What a method does to move a value. Without words, it is no step of a way. */
export interface Move {
  readonly at: Instruction;
  readonly says?: string;
  readonly about?: MemberNode | Operand;
}

interface Link extends Move {
  readonly from: Origins;
  readonly to: number;
  /** Whether `to` is only read from a field of `from`. */
  readonly isHeld: boolean;
}

/** A value that leaves the method for a place: as an argument, in a store, or as the result. */
export interface Outlet extends Move {
  readonly from: Origins;
  readonly place: Place;
  /** Set for one of the implementations of a generic method. It is followed forwards, and only towards a sink. */
  readonly isGuess?: boolean;
}

/**
 * The values of one method, linked by what is made of what. Its nodes are origins. A container is one node for its whole
 * life, so it has the taint of all that is ever put into it.
 */
export class Network {
  readonly outlets: Outlet[] = [];
  /** The places that nodes are read from. */
  readonly inlets = new Map<number, Place>();
  private readonly taints = new Map<number, Taint>();
  private readonly links: Link[] = [];
  /** Each container, with those that change when it does. */
  private readonly containers = new Map<number, number[]>();
  private readonly homes = new Map<number, FieldNode[]>();
  private readonly writes: (Move & { readonly into: Origins; readonly from: Origins })[] = [];
  private sealed?: Set<number>;
  private linksTo?: Map<number, Link[]>;

  constructor(private readonly method: MethodNode) {}

  stepOf({ at, says = "uses the value", about }: Move, cause: Step | undefined): Step {
    return step(this.method, at, says, about, cause);
  }

  add(node: number, taint: Taint, move?: Move): boolean {
    const known = this.taints.get(node) ?? CLEAN;
    if (isTaintBelow(taint, known)) return false;
    this.taints.set(node, joinTaints(known, taint, move?.says ? this.extending(move) : undefined));
    return true;
  }

  private extending(move: Move): (cause: Step | undefined) => Step {
    return (cause) => this.stepOf(move, cause);
  }

  link(from: Origins, to: number, { at, says, about }: Move, isHeld = false): void {
    if (this.sealed?.has(to)) this.add(to, UNKNOWN);
    else if (from.length > 0) this.links.push({ at, says, about, from, to, isHeld });
  }

  /** The node takes no taint from others, and need not be untainted itself. */
  seal(node: number): void {
    this.sealed ??= new Set();
    this.sealed.add(node);
  }

  markContainer(node: number): void {
    if (!this.containers.has(node)) this.containers.set(node, []);
  }

  /** A change to the node is one to `whole` too. */
  share(node: number, whole: Origins): void {
    this.containers.get(node)?.push(...whole);
  }

  /** A change to the node is one to what the field holds. */
  house(node: number, field: FieldNode): void {
    if (this.containers.has(node)) append(this.homes, node, field);
  }

  write(from: Origins, into: Origins, { at, says, about }: Move): void {
    if (from.length > 0) this.writes.push({ at, says, about, from, into });
  }

  homesOf(origins: Origins): readonly FieldNode[] {
    if (this.homes.size === 0) return [];
    return [...new Set(this.changedWith(origins).flatMap((node) => this.homes.get(node) ?? []))];
  }

  /** Is called once, when all is linked. */
  solve(): void {
    for (const write of this.writes) {
      const { from, into, at } = write;
      for (const node of this.changedWith(into)) this.link(from, node, write);
      for (const place of this.homesOf(into))
        this.outlets.push({ at, from, place, says: "puts the value into what {} holds", about: place });
    }
    for (let isRising = true; isRising; ) {
      isRising = false;
      for (const link of this.links) {
        const taint = this.taintOf(link.from);
        if (taint !== CLEAN && this.add(link.to, link.isHeld ? held(taint) : taint, link)) isRising = true;
      }
    }
  }

  taintOf(origins: Origins): Taint {
    let taint = this.taints.get(origins[0] as number) ?? CLEAN;
    for (let each = 1; each < origins.length; each++)
      taint = joinTaints(taint, this.taints.get(origins[each] as number) ?? CLEAN);
    return taint;
  }

  /** The places whose values have a part in an outlet's, each with the steps from there on, which end in `last`. */
  placesBehind(outlet: Outlet, last: Step): [Place, Step][] {
    this.linksTo ??= groupBy(this.links, ({ to }) => to);
    const first = this.stepOf(outlet, last);
    const reached = new Map(outlet.from.map((node) => [node, first]));
    for (const [node, rest] of reached) {
      for (const link of this.linksTo.get(node) ?? []) {
        for (const from of link.isHeld ? [] : link.from)
          if (!reached.has(from)) reached.set(from, link.says ? this.stepOf(link, rest) : rest);
      }
    }
    return [...reached].flatMap(([node, rest]): [Place, Step][] => {
      const place = this.inlets.get(node);
      return place && !this.sealed?.has(node) ? [[place, rest]] : [];
    });
  }

  private changedWith(origins: Origins): number[] {
    const nodes: number[] = [];
    for (const node of origins) if (this.containers.has(node)) nodes.push(node);
    for (const node of nodes) {
      for (const whole of this.containers.get(node) ?? [])
        if (this.containers.has(whole) && !nodes.includes(whole)) nodes.push(whole);
    }
    return nodes;
  }
}
