import type { Outcome, Request, Status } from "../../scene/outcome.js";
import { requestsOf } from "../../scene/outcome.js";
import type { ClassDeclaration, Owner } from "../../scene/scene.js";
import { Refusal } from "../../support/refusal.js";
import { didYouMean } from "../../support/wording.js";
import type { SourceUnit } from "../names/source-unit.js";

/** A file with more classes is generated, and comparing each missing name with all of them would take long. */
const MAX_CLASSES_COMPARED = 200;

export function outcomeOf(owner: Owner, request: Request, result: Status | Refusal): Outcome {
  return result instanceof Refusal
    ? { owner, request, status: result.status, reason: result.message }
    : { owner, request, status: result };
}

export function missingClassOutcomes(name: string, wanted: ClassDeclaration, unit: SourceUnit): Outcome[] {
  // A top-level class can have a `$` in its name, and then its own file answers for it.
  if (unit.finder.findClass(name)?.medium === "source") return [];
  const mayBeTypo = !/\$\d+$/.test(name) && unit.classes.size <= MAX_CLASSES_COMPARED;
  const refusal = new Refusal(`no such class${mayBeTypo ? didYouMean(name, unit.classes.keys()) : ""}`);
  return [wanted, ...wanted.members.values()].flatMap((declaration) => {
    const owner: Owner = { kind: "class", name, member: "id" in declaration ? declaration.id : undefined };
    return requestsOf(declaration).map((request) => outcomeOf(owner, request, refusal));
  });
}
