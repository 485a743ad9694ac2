import { applyMigration } from "../pipeline/apply/migration/migration.js";
import { deliver } from "../pipeline/deliver/deliver.js";
import { checkDestination } from "../pipeline/deliver/destination.js";
import { migrationSummary } from "../pipeline/deliver/migration-summary.js";
import type { Result } from "../pipeline/deliver/result.js";
import { gather } from "../pipeline/gather/gather.js";
import { PROGRAM_KINDS } from "../pipeline/gather/inputs.js";
import type { Settings } from "../pipeline/settings.js";
import { migrationOf } from "../pipeline/transform/map.js";

/** Replaces the nullness annotations of sources, classes and jars with those of one family. */
export async function migrate(args: readonly string[], settings: Settings): Promise<Result> {
  const targets = gather(args, PROGRAM_KINDS, settings.gather);
  checkDestination(targets, settings.deliver);
  const mapping = migrationOf(settings.transform);
  const edits = await applyMigration(mapping, targets, settings.apply);
  const result = await deliver(edits, settings.deliver);
  const { dryRun, check } = settings.deliver;
  return { ...result, summary: migrationSummary(edits.reports, mapping, dryRun || check) };
}
