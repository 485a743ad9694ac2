import { FAMILY_NAMES } from "../qualifiers/families.js";
import { anyOf } from "../support/wording.js";
import type { Subcommand } from "./command.js";
import { needs, STATUSES, settingsFor } from "./command.js";
import { UsageError } from "./command-line.js";
import { COMMON_OPTIONS } from "./flags.js";

export const migrate: Subcommand = {
  name: "jaif migrate",
  summary: "Move sources, classes or jars to JSpecify, or to other nullness annotations",
  forms: ["--to FAMILY [options] TARGET..."],
  description:
    "Replace well-known nullness annotations with those of one family, and move each to where it means the same. " +
    "No build and no classpath is needed. By default the results go under migrated/.",
  options: [
    "to",
    "map",
    "widenDefaults",
    "wholeArrays",
    "outdir",
    "output",
    "inPlace",
    "backup",
    "removeSignature",
    "dryRun",
    "diff",
    "check",
    "report",
    ...COMMON_OPTIONS,
  ],
  meanings: {
    to: { choices: FAMILY_NAMES, describe: "The family of annotations to move to" },
    backup: { describe: "With --in-place, keep each original source as NAME.java.unannotated" },
    report: { describe: "Write what became of each old annotation to this file, as JSON" },
  },
  examples: [
    ["--to jspecify --dry-run src/", "Show what would change"],
    ["--to jspecify --in-place src/", "Migrate a source tree"],
    ["--to jspecify --map shop.Maybe=javax.annotation.Nullable -i src/", "Migrate a project's own annotation too"],
  ],
  statuses: STATUSES,
  async run(operands, flags) {
    const mapTo = FAMILY_NAMES.find((name) => name === flags.to);
    if (!mapTo && !flags.map) throw new UsageError(`name a family with --to: ${anyOf(FAMILY_NAMES)}`);
    needs(operands, 1, "a source, a class file, a folder or a jar");
    const settings = settingsFor({ ...flags, mapTo, dryRun: flags.dryRun || flags.diff }, "migrated");
    return (await import("../commands/migrate.js")).migrate(operands, settings);
  },
};
