import type { Annotation } from "../../scene/annotation.js";
import { describePosition, type Entry } from "../../scene/scene.js";
import { groupBy } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";

/** Returns a check that refuses each of two qualifiers at one position, since to pick one would be a guess. */
export function contradictionsIn(entries: readonly Entry[], isQualifier: (annotation: Annotation) => boolean) {
  const qualifiers = entries.filter(({ annotation }) => isQualifier(annotation));
  const groups = qualifiers.length > 1 ? [...groupBy(qualifiers, describePosition).values()] : [];
  const contradicted = new Set(groups.filter((group) => group.length > 1).flat());
  return (entry: Entry): void => {
    if (contradicted.has(entry)) throw new Refusal("the inputs call one type both nullable and non-null");
  };
}
