import { annotationKey, plainAnnotation, repetitionsIn } from "./annotation.js";
import { declarationsOf, describeOwner, describePosition, type Entry, type OwnedEntry, type Scene } from "./scene.js";

/** Both lists are empty for scenes that mean the same. */
export interface Comparison {
  /** What only the first scene has. */
  readonly removed: readonly OwnedEntry[];
  /** What only the second scene has. */
  readonly added: readonly OwnedEntry[];
}

/** Compares annotations by meaning: order, repeats, definitions and the spelling of values make no difference. */
export function compareScenes(first: Scene, second: Scene): Comparison {
  const [a, b] = [entriesByMeaning(first), entriesByMeaning(second)];
  matchContainers(a, b);
  matchContainers(b, a);
  const onlyIn = (own: typeof a, other: typeof a) => [...own].flatMap(([key, entry]) => (other.has(key) ? [] : entry));
  return { removed: onlyIn(a, b), added: onlyIn(b, a) };
}

/** Drops each container whose repetitions the other side has one by one, as a source does, and drops those too. */
function matchContainers(own: Map<string, OwnedEntry>, other: Map<string, OwnedEntry>): void {
  for (const [key, { owner, entry }] of own) {
    const keys = repetitionsIn(entry.annotation).map((annotation) =>
      meaningOf(describeOwner(owner), { ...entry, annotation }),
    );
    if (keys.length < 2 || other.has(key) || !keys.every((each) => other.has(each) && !own.has(each))) continue;
    own.delete(key);
    for (const each of keys) other.delete(each);
  }
}

function meaningOf(owner: string, entry: Entry): string {
  return `${owner} ${describePosition(entry)} @${annotationKey(plainAnnotation(entry.annotation))}`;
}

/** The entries of a scene, with one for each meaning. */
export function entriesByMeaning(scene: Scene): Map<string, OwnedEntry> {
  const entries = new Map<string, OwnedEntry>();
  for (const [owner, declaration] of declarationsOf(scene)) {
    const prefix = describeOwner(owner);
    for (const entry of declaration.entries) entries.set(meaningOf(prefix, entry), { owner, entry });
  }
  return entries;
}
