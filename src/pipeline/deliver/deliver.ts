import path from "node:path";
import type { OutputFile } from "../../files/output.js";
import { contentOf, holds } from "../../files/output.js";
import { within } from "../../files/paths.js";
import { fetched } from "../../files/spool.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import type { Edits, Version } from "../apply/edits.js";
import { printReport } from "../apply/reports.js";
import { backupOutputOf, existingBackupOf } from "../gather/backup.js";
import type { Destination } from "./destination.js";
import { hasDestination, under } from "./destination.js";
import type { Result } from "./result.js";
import { joinResults } from "./result.js";

/** Gives the edits their destination, or for a preview, says what they would change. */
export async function deliver(edits: Edits, destination: Destination): Promise<Result> {
  const { dryRun, check, report } = destination;
  const result = dryRun || check ? await preview(edits, destination) : outputsOf(edits, destination);
  if (report === undefined) return result;
  return joinResults(result, { diagnostics: [], outputs: [{ path: report, content: printReport(edits.reports) }] });
}

function outputOf(version: Version, { outdir, output, inPlace, defaultPath }: Destination): OutputFile {
  const { original, content } = version;
  const path = inPlace ? original.name : (output ?? (outdir === undefined ? defaultPath : under(outdir))(version));
  return { path, original, content };
}

/** Backups come first, so that no source is replaced before it has one. */
function outputsOf({ versions, folders, diagnostics }: Edits, destination: Destination): Result {
  const { outdir, inPlace, backup } = destination;
  // A backup that the job did not start from keeps its time, which tells that the source was edited since.
  const needsBackup = ({ kind, content, original, isFromBackup }: Version) =>
    inPlace && backup && kind === "source" && (isFromBackup || (content && !existingBackupOf(original)));
  const backups = versions.filter(needsBackup).map(({ original }) => backupOutputOf(original));
  const written = versions.filter(({ content }) => content || !inPlace);
  const inputFolders = inPlace ? [...new Set(versions.map(({ original }) => path.dirname(original.name)))] : [];
  return {
    diagnostics,
    outputs: [...backups, ...written.map((version) => outputOf(version, destination))],
    folders: outdir === undefined ? inputFolders : folders.map((folder) => within(outdir, folder)),
  };
}

async function preview({ versions, diagnostics }: Edits, destination: Destination): Promise<Result> {
  const changed = versions.filter(({ content }) => content);
  const isStale = (version: Version) => {
    const output = outputOf(version, destination);
    const contents = [contentOf(output), ...(version.equivalent ? [fetched(version.equivalent)] : [])];
    return !hasDestination(destination) || !contents.some((content) => holds(output.path, content));
  };
  const notices = (destination.check ? changed.filter(isStale) : []).map(
    ({ original }): Diagnostic => ({ severity: "error", file: original.name, message: "would change" }),
  );
  const diff = destination.dryRun ? (await import("./patch.js")).diffOfVersions(changed) : undefined;
  return { diagnostics: [...diagnostics, ...notices], diff };
}
