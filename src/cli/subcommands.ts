// The subcommands of `jaif`.

import { PROGRAM_KINDS } from "../pipeline/gather/inputs.js";
import { settingsOf } from "../pipeline/settings.js";
import { check } from "./check.js";
import { EXTRACT_OPTIONS, extractAnnotations, runInsertion, SOURCE_INSERTION_OPTIONS } from "./classic.js";
import type { Subcommand } from "./command.js";
import { needs, STANDARD_OUTPUT, STATUSES, settingsFor } from "./command.js";
import { UsageError } from "./command-line.js";
import { convert } from "./convert.js";
import { COMMON_OPTIONS, MAP_OPTIONS, PRINT_MEANINGS } from "./flags.js";
import { flow } from "./flow.js";
import { infer } from "./infer.js";
import { migrate } from "./migrate.js";

const extract: Subcommand = {
  ...extractAnnotations,
  name: "jaif extract",
  summary: "Write the annotations of classes, jars or sources to an annotation file",
  options: EXTRACT_OPTIONS,
  statuses: STATUSES,
};

const insert: Subcommand = {
  name: "jaif insert",
  summary: "Insert annotations into sources, classes or jars",
  forms: ["[options] ANNOTATIONS... TARGET..."],
  description:
    "Insert the contents of annotation files, of any format, into each target: a source, a class file, a folder or a " +
    "jar. The files may come in any order. By default the results go under annotated/.",
  options: ["output", ...SOURCE_INSERTION_OPTIONS, "removeSignature", ...MAP_OPTIONS, ...COMMON_OPTIONS],
  examples: [
    ["--in-place lib.jaif src/", "Annotate a source tree, and keep backups"],
    ["--output annotated.jar lib.astub lib.jar", "Make an annotated copy of a jar"],
    ["--check --strict lib.jaif src/", "Fail unless the sources have every annotation"],
  ],
  statuses: STATUSES,
  async run(operands, flags) {
    needs(operands, 2, "at least one JAIF, and one source, class file, folder or jar");
    return runInsertion(operands, PROGRAM_KINDS, flags, "error");
  },
};

const merge: Subcommand = {
  name: "jaif merge",
  summary: "Unite the annotations of several inputs in one JAIF",
  forms: ["[options] INPUT..."],
  description:
    "Unite the annotations of annotation files, classes, jars and sources, and print them as one JAIF or write them " +
    "to --output.",
  options: ["output", "report", "comments", ...MAP_OPTIONS, ...COMMON_OPTIONS],
  meanings: { report: PRINT_MEANINGS.report },
  examples: [
    ["--output all.jaif north.jaif south.jaif", "Merge two JAIFs"],
    ["lib.astub", "Print a stub as a JAIF"],
  ],
  statuses: STATUSES,
  async run(operands, flags) {
    needs(operands, 1, "the files to merge");
    return (await import("../commands/convert.js")).convert(
      operands,
      flags.output ?? STANDARD_OUTPUT,
      settingsFor(flags),
    );
  },
};

const strip: Subcommand = {
  name: "jaif strip",
  summary: "Remove annotations from sources, classes or jars",
  forms: ["[options] TARGET..."],
  description:
    "Remove annotations, with the imports and lines that only they needed. All are removed unless --include or " +
    "--exclude chooses. By default the results go under stripped/.",
  options: ["outdir", "output", "inPlace", "save", "comments", "removeSignature", "dryRun", "check", ...COMMON_OPTIONS],
  examples: [
    ["--in-place --include 'org.checkerframework.*' --save lib.jaif src/", "Move annotations out of the code"],
    ["--include Nullable --output plain.jar lib.jar", "Make a copy of a jar without one annotation"],
  ],
  statuses: STATUSES,
  async run(operands, flags) {
    needs(operands, 1, "a source, a class file, a folder or a jar");
    return (await import("../commands/strip.js")).strip(operands, flags.save, settingsFor(flags, "stripped"));
  },
};

const diff: Subcommand = {
  name: "jaif diff",
  summary: "Compare the annotations of two inputs",
  forms: ["[options] A B"],
  description:
    "Compare the annotations of two annotation files, classes, jars, sources or folders by meaning, and print a " +
    "unified diff. The exit status is 0 when they are the same, 1 when they differ, and 2 for an error.",
  options: ["signatures", "comments", ...MAP_OPTIONS, ...COMMON_OPTIONS],
  examples: [
    ["lib-1.0.jar lib-2.0.jar", "What changed between two releases"],
    ["--signatures src/ classes/", "Whether classes have the annotations of their sources"],
  ],
  statuses: { ...STATUSES, error: 2 },
  async run([first, second, ...more], flags) {
    if (first === undefined || second === undefined || more.length > 0) throw new UsageError("name exactly two inputs");
    return (await import("../commands/diff.js")).diff(first, second, flags.signatures ?? false, settingsFor(flags));
  },
};

const fmt: Subcommand = {
  name: "jaif fmt",
  summary: "Give JAIFs the canonical layout",
  forms: ["[options] JAIF|FOLDER..."],
  description: "Rewrite JAIFs in the canonical layout. Only white space changes, so comments stay.",
  options: ["output", "dryRun", "check", "encoding", "strict", "verbose"],
  examples: [
    ["lib.jaif", "Rewrite a JAIF"],
    ["--check annotations/", "Fail unless every JAIF in a folder is laid out"],
  ],
  statuses: STATUSES,
  async run(operands, flags) {
    needs(operands, 1, "the JAIFs to lay out");
    return (await import("../commands/fmt.js")).fmt(
      operands,
      settingsOf({ ...flags, inPlace: flags.output === undefined }),
    );
  },
};

export const SUBCOMMANDS: ReadonlyMap<string, Subcommand> = new Map(
  Object.entries({ extract, insert, convert, migrate, infer, merge, strip, diff, check, fmt, flow }),
);
