import type { ApplySettings } from "./apply/apply.js";
import type { Destination } from "./deliver/destination.js";
import { under } from "./deliver/destination.js";
import type { Environment, GatherSettings } from "./gather/gather.js";
import type { PrintSettings } from "./print/print.js";
import type { ReadSettings } from "./read/read.js";
import type { ThreadSettings } from "./threads/run-task.js";
import type { TransformSettings } from "./transform/transform.js";

/** What each stage is told. The command line and the API build it once, and a command hands each stage its part. */
export interface Settings {
  readonly gather: GatherSettings;
  readonly read: ReadSettings;
  readonly transform: TransformSettings;
  readonly print: PrintSettings;
  readonly apply: ApplySettings;
  readonly deliver: Destination;
}

/** The options by the names that the command line and the API share. */
export type NamedOptions = Environment &
  ThreadSettings &
  Omit<TransformSettings, "environment"> &
  Partial<PrintSettings & Destination> &
  Pick<ReadSettings, "comments" | "ignoreBridgeMethods"> &
  Pick<ApplySettings, "abbreviate" | "layout" | "removeSignature" | "reportsAll">;

/** `defaultOutdir` is where changed programs go when no option says. */
export function settingsOf(options: NamedOptions, defaultOutdir?: string): Settings {
  const { classpath, encoding, jobs, onProgress, include, exclude, omitAnnotation, format = "jaif" } = options;
  const { comments, allMembers, ignoreBridgeMethods, abbreviate, layout, removeSignature } = options;
  const { outdir, output, inPlace, backup, dryRun, check, report, reportsAll = report !== undefined } = options;
  const { mapTo, map, widenDefaults, wholeArrays, defaultPath = under(defaultOutdir ?? ".") } = options;
  const environment = { classpath, encoding };
  const shared = { environment, threads: { jobs, onProgress }, comments };
  return {
    gather: { classpath, encoding, outdir: outdir ?? (inPlace ? undefined : defaultOutdir) },
    read: { ...shared, choice: { include, exclude }, allMembers, ignoreBridgeMethods },
    transform: { include, exclude, omitAnnotation, mapTo, map, widenDefaults, wholeArrays, environment },
    print: { format, allMembers, report },
    apply: {
      ...shared,
      abbreviate,
      layout,
      startsFromBackup: inPlace && backup,
      removeSignature,
      reportsAll,
      acceptsClassic: check,
    },
    deliver: { outdir, output, inPlace, defaultPath, backup, dryRun, check, report },
  };
}
