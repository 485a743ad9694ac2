import { familyNamed } from "../../qualifiers/families.js";
import type { Mapping } from "../../qualifiers/translator.js";
import { groupBy } from "../../support/maps.js";
import type { MigrationReport } from "../apply/migration/report.js";

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** What was replaced, what was left, and what the build now needs. */
export function migrationSummary(
  reports: readonly MigrationReport[],
  { family }: Mapping,
  isPreview = false,
): string[] {
  const replaced = reports.filter(({ status }) => status !== "skipped");
  const files = new Set(replaced.map(({ file }) => file));
  const done = `${counted(replaced.length, "annotation")} in ${counted(files.size, "file")}`;
  const lines = [`${isPreview ? "Would migrate" : "Migrated"} ${done}${family ? ` to ${family}` : ""}.`];
  const left = reports.filter(({ status, position }) => status === "skipped" && position !== "import");
  if (left.length > 0) {
    const kinds = [...groupBy(left, ({ annotation }) => annotation)].sort(([, a], [, b]) => b.length - a.length);
    lines.push(`Left ${counted(left.length, "annotation")}:`, ...kinds.map(([name, all]) => `  ${all.length} ${name}`));
  }
  const artifact = family && familyNamed(family).artifact;
  if (artifact && replaced.length > 0) lines.push(`Add ${artifact} to the dependencies of the build.`);
  return lines;
}
