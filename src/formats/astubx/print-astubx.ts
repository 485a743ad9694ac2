import { encodeModifiedUtf8 } from "../../classfile/structure/modified-utf8.js";
import type { ArgumentSignature } from "../../classfile/structure/signature.js";
import type { Entry, Scene } from "../../scene/scene.js";
import { describeTarget, type Target } from "../../scene/target.js";
import { groupBy } from "../../support/maps.js";
import type { Capacity } from "../capacity.js";
import type { Printed } from "../codec.js";
import { contradictionsIn } from "../declared/contradictions.js";
import type { DeclaredClass } from "../declared/declared-class.js";
import type { DeclaredClasses } from "../declared/declared-classes.js";
import { checkTypesKnown, type Held, Holdings } from "../declared/holdings.js";
import type { MemberIndex } from "../declared/member-index.js";
import { boundsOf, partAfter, pathAlong, type Route, routeAlong, typeAt } from "../declared/type-routes.js";
import { emptySections, encodeModel, MAX_STRING_BYTES, type Step } from "./binary.js";
import { methodIndex, spellMethod } from "./method-names.js";
import { NULL_MARKED, NULLABLE, NULLNESS } from "./vocabulary.js";

const WORDS = new Map(Array.from(NULLNESS, ([word, type]) => [type, word]));

export function printAstubx(scene: Scene, format: Capacity, classes: DeclaredClasses): Printed {
  const holdings = new Holdings(scene, format, classes, ({ type }) => WORDS.has(type) || type === NULL_MARKED);
  const printer = new ModelPrinter(holdings, classes);
  for (const held of holdings.held) if (held.declared) printer.add(held.declared, held);
  return { content: printer.finish(), losses: holdings.losses };
}

class ModelPrinter {
  private readonly sections = emptySections();
  private readonly index: MemberIndex;
  private readonly classVariables: [string, number][] = [];

  constructor(
    private readonly holdings: Holdings,
    private readonly classes: DeclaredClasses,
  ) {
    this.index = methodIndex(classes);
  }

  add(owner: DeclaredClass, held: Held): void {
    const { holdings, classes, sections } = this;
    const { member } = held;
    const name = member?.kind === "method" ? spellMethod(owner, member, classes) : classes.fullName(owner.name);
    const checkAgreed = contradictionsIn(held.entries, ({ type }) => WORDS.has(type));
    const checkUnambiguous = holdings.ambiguitiesIn(held, this.index);
    holdings.each(held, (entry) => {
      const { target, path, annotation } = entry;
      checkTypesKnown(member);
      if (encodeModifiedUtf8(name).length > MAX_STRING_BYTES) throw holdings.noPlaceFor("so long a signature");
      checkAgreed(entry);
      checkUnambiguous(entry);
      const nullness = WORDS.get(annotation.type);
      if (!nullness) {
        if (member || target.kind !== "declaration") throw holdings.noPlaceFor("@NullMarked on anything but a class");
        sections.nullMarked.push([name]);
      } else if (target.kind === "bound") this.addBound(name, owner, held, entry, target);
      else if (target.kind === "parameter-type" || (target.kind === "return" && member?.name !== "<init>")) {
        const type = typeAt(owner, member, target);
        const steps = this.stepsOf(routeAlong(path, type, classes).route, type);
        const index = target.kind === "return" ? -1 : target.index;
        if (steps.length > 0) sections.nested.push([name, index, nullness, steps]);
        else if (index < 0) sections.results.push([name, annotation.type]);
        else sections.arguments.push([name, index, annotation.type]);
      } else throw holdings.noPlaceFor("nullness on a declaration that has no type");
    });
  }

  /** Sorted, so that the order of the inputs makes no difference. */
  finish(): Buffer {
    const { sections } = this;
    const byClass = groupBy(this.classVariables.sort(), ([name]) => name);
    for (const variables of byClass.values()) sections.classVariables.push([variables]);
    for (const records of Object.values(sections)) records.sort();
    return encodeModel(sections);
  }

  /** One record says that all the bounds of a type parameter are nullable. */
  private addBound(name: string, owner: DeclaredClass, held: Held, entry: Entry, target: Target & { kind: "bound" }) {
    const { member, entries } = held;
    const isNullableBound = (each: Entry, bound: Target) =>
      each.annotation.type === NULLABLE &&
      describeTarget(each.target) === describeTarget(bound) &&
      each.path.length === pathAlong([], typeAt(owner, member, bound), this.classes).length &&
      each.path.every(({ kind }) => kind === "inner");
    const ofBounds = boundsOf(owner, member, target.index).map((bound) =>
      entries.find((each) => isNullableBound(each, bound)),
    );
    if (!ofBounds.includes(entry) || ofBounds.includes(undefined)) {
      throw this.holdings.noPlaceFor("more about a type parameter than that its upper bound is nullable");
    }
    if (entry === ofBounds[0])
      (member ? this.sections.methodVariables : this.classVariables).push([name, target.index]);
  }

  private stepsOf(route: Route, type: ArgumentSignature): Step[] {
    let part = type;
    return route.map((step): Step => {
      if (step.kind === "inner") throw this.holdings.noPlaceFor("annotations on enclosing types");
      const from = part;
      part = partAfter(step, from);
      if (from.kind === "wildcard") return ["WILDCARD_BOUND", Number(from.bound?.relation === "super")];
      return from.kind === "array" ? ["ARRAY_ELEMENT", -1] : ["TYPE_ARGUMENT", step.index];
    });
  }
}
