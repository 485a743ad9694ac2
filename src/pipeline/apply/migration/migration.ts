import type { Mapping } from "../../../qualifiers/translator.js";
import type { Diagnostic } from "../../../support/diagnostic.js";
import { emptinessWarnings } from "../../gather/contents.js";
import type { Input } from "../../gather/inputs.js";
import { task } from "../../threads/task.js";
import { type ApplySettings, changeClasses, changeSources } from "../apply.js";
import { type Edits, joinEdits, warningAboutClasses } from "../edits.js";
import { type MigrationReport, TOO_OLD } from "./report.js";

export interface Migration extends Edits {
  readonly reports: readonly MigrationReport[];
}

export const MIGRATION_TASKS = {
  sources: task("migrate sources", async () => (await import("./of-sources.js")).migrateSources),
  classes: task("migrate classes", async () => (await import("./of-classes.js")).migrateClasses),
};

/** Works out what replacing the old annotations changes, with a warning for each that stays or deserves a look. */
export async function applyMigration(
  mapping: Mapping,
  targets: readonly Input[],
  settings: ApplySettings,
): Promise<Migration> {
  const { environment } = settings;
  const edits = joinEdits([
    await changeSources(MIGRATION_TASKS.sources, { mapping, environment }, targets, settings),
    await changeClasses(MIGRATION_TASKS.classes, () => mapping, targets, settings),
  ]);
  const tooOld = new Set(edits.reports.flatMap(({ reason, file = [] }) => (reason === TOO_OLD ? file : [])));
  const warnings = [...edits.reports.flatMap(warningAbout), ...warningAboutClasses(tooOld, `migrated, but ${TOO_OLD}`)];
  return { ...edits, diagnostics: [...emptinessWarnings(targets), ...warnings, ...edits.diagnostics] };
}

function warningAbout({ file, line, owner, position, annotation, status, reason }: MigrationReport): Diagnostic | [] {
  if (reason === undefined || reason === TOO_OLD) return [];
  const subject = position === "import" ? `the import of ${annotation}` : `${annotation} in ${owner}`;
  const message = `${subject} ${status === "skipped" ? "stays" : "is replaced"}: ${reason}`;
  return { severity: "warning", file, line, message };
}
