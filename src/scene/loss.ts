import type { Diagnostic } from "../support/diagnostic.js";
import { groupBy } from "../support/maps.js";
import { withoutPackage } from "./descriptor.js";
import { describeOwner, type OwnedEntry } from "./scene.js";

/** An entry that a mapping or a format could not carry over whole. */
export interface Loss extends OwnedEntry {
  /** It says nothing of the single entry, so that losses can be counted by it. */
  readonly reason: string;
  /** Set if the entry is still there, unmapped or changed. By default it is left out. */
  readonly remains?: "unmapped" | "changed";
}

const WORDS = { gone: "left out", unmapped: "not mapped", changed: "not mapped exactly" };

/** One warning for each reason, which counts its entries and names the first. */
export function lossWarnings(losses: readonly Loss[]): Diagnostic[] {
  return Array.from(groupBy(losses, ({ reason, remains }) => `${remains} ${reason}`).values(), (group): Diagnostic => {
    const [{ owner, entry, reason, remains }] = group;
    const count = group.length === 1 ? "1 annotation is" : `${group.length} annotations are`;
    const first = `@${withoutPackage(entry.annotation.type)} in ${describeOwner(owner)}`;
    const message = `${count} ${WORDS[remains ?? "gone"]}: ${reason} (${group.length > 1 ? "first: " : ""}${first})`;
    return { severity: "warning", ...entry.origin, message };
  });
}
