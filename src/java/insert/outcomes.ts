import type { Outcome, Request, Status } from "../../scene/outcome.js";
import { requestsOf } from "../../scene/outcome.js";
import type { ClassDeclaration, Owner, SceneLookup } from "../../scene/scene.js";
import { Refusal } from "../../support/refusal.js";
import { didYouMean } from "../../support/wording.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import { classNamesFor } from "./concerned.js";
import { misnumberedAmong } from "./misnumbered.js";

/** A file with more classes is generated, and comparing each missing name with all of them would take long. */
const MAX_CLASSES_COMPARED = 200;
const NUMBERED_BY_ECJ = "the classes seem to be numbered by ecj, whose class files must then be on the classpath";

export function outcomeOf(owner: Owner, request: Request, result: Status | Refusal): Outcome {
  return result instanceof Refusal
    ? { owner, request, status: result.status, reason: result.message }
    : { owner, request, status: result };
}

/** Hands `place` each class of the unit that the scene names for certain, and skips the entries of the others. */
export function outcomesOfClasses(
  unit: SourceUnit,
  scene: SceneLookup,
  place: (owner: SourceClass) => Outcome[],
): Outcome[] {
  const names = classNamesFor(unit, scene);
  const inDoubt = misnumberedAmong(names, unit, scene);
  return names.flatMap((name) => {
    if (inDoubt.has(name)) return refuseAll(name, scene, NUMBERED_BY_ECJ);
    const owner = unit.classes.get(name);
    if (owner) return place(owner);
    // A top-level class can have a `$` in its name, and then its own file answers for it.
    if (unit.finder.findClass(name)?.medium === "source") return [];
    const mayBeTypo = !/\$\d+$/.test(name) && unit.classes.size <= MAX_CLASSES_COMPARED;
    return refuseAll(name, scene, `no such class${mayBeTypo ? didYouMean(name, unit.classes.keys()) : ""}`);
  });
}

function refuseAll(name: string, scene: SceneLookup, reason: string): Outcome[] {
  const wanted = scene.classes.get(name) as ClassDeclaration;
  return [wanted, ...wanted.members.values()].flatMap((declaration) => {
    const owner: Owner = { kind: "class", name, member: "id" in declaration ? declaration.id : undefined };
    return requestsOf(declaration).map((request) => ({ owner, request, status: "skipped", reason }));
  });
}
