import type { InferredOptionTypes, Options } from "yargs";
import { FORMAT_NAMES, TREE_FORMAT_NAMES } from "../formats/formats.js";
import { FAMILY_NAMES } from "../qualifiers/families.js";
import { anyOf } from "../support/wording.js";

/** Every option of every command. A command lists the ones it takes. */
export const OPTIONS = {
  classpath: {
    type: "string",
    describe: "Or -cp. Folders and jars in which to find classes (default: $CLASSPATH, or else the current folder)",
  },
  outdir: { alias: "d", type: "string", describe: "Write the results under this folder" },
  output: { type: "string", describe: "Write the result to this one file, or with -, to standard output" },
  inPlace: { alias: "i", type: "boolean", describe: "Rewrite the inputs" },
  backup: {
    type: "boolean",
    describe: "With --in-place, keep each original source as NAME.java.unannotated (default; --no-backup does not)",
  },
  abbreviate: {
    alias: "a",
    type: "boolean",
    describe: "Write simple names and add imports (default; --abbreviate=false does not)",
  },
  comments: { alias: "c", type: "boolean", describe: "Work with annotations in comments, as in /*@A*/" },
  include: { type: "string", array: true, describe: "Only annotations with this name; * stands for any text" },
  exclude: { type: "string", array: true, describe: "No annotations with this name; * stands for any text" },
  omitAnnotation: { alias: "o", type: "string", describe: "Skip this annotation, given in full: -o='@q.Size(3)'" },
  convertJaifs: { type: "boolean", describe: "Insert nothing; write each X.jaif with AST paths, as X.jaif.converted" },
  format: { type: "string", choices: FORMAT_NAMES, describe: "The format to write (default: jaif)" },
  to: { type: "string" },
  mapTo: { type: "string", choices: FAMILY_NAMES, describe: "Translate nullness annotations into this family" },
  map: { type: "string", array: true, describe: "Translate one annotation into another: old.Name=new.Name" },
  widenDefaults: { type: "boolean", describe: "Convert a default that covers only some types too" },
  wholeArrays: {
    type: "boolean",
    describe: "Take JetBrains' @Nullable String[] to be about the array, not its elements",
  },
  analysis: { type: "string", array: true },
  explain: { type: "string", array: true },
  defaultSinks: {
    type: "boolean",
    describe: "Use the built-in list of the JDK's taint sinks (default; --no-default-sinks does not)",
  },
  allMembers: { type: "boolean", describe: "List classes and members that have no annotations too" },
  ignoreBridgeMethods: { alias: "b", type: "boolean", describe: "Leave out bridge methods" },
  removeSignature: { type: "boolean", describe: "Rewrite a signed jar, which is then no longer signed" },
  save: { type: "string", describe: "Save the removed annotations in this JAIF" },
  signatures: { type: "boolean", describe: "Leave out positions in code" },
  dryRun: { type: "boolean", describe: "Write nothing; print the changes as a unified diff" },
  diff: { type: "boolean", describe: "The same as --dry-run" },
  check: { type: "boolean", describe: "Write nothing; exit with 1 if a file would change" },
  report: { type: "string", describe: "Write the outcome of each entry to this file, as JSON" },
  strict: { type: "boolean", describe: "Exit with 1 if there is a warning" },
  nowarn: { type: "boolean", describe: "Print no warnings" },
  encoding: {
    type: "string",
    describe: "Encoding of the sources that have no byte-order mark (default: UTF-8, else Windows-1252)",
  },
  jobs: { alias: "j", type: "string", describe: "Number of threads (default: auto)" },
  verbose: { alias: "v", type: "boolean", describe: "Name each file that is read or written" },
  help: { alias: "h", type: "boolean", describe: "Show this help" },
  version: { type: "boolean", describe: "Show the version" },
  // Scripts that were written for the Annotation File Utilities pass these.
  debug: { type: "boolean", hidden: true },
  debugScript: { type: "boolean", hidden: true },
  printErrorStack: { type: "boolean", hidden: true },
} as const satisfies Record<string, Options>;

export type OptionName = keyof typeof OPTIONS;

export type Flags = Partial<Omit<InferredOptionTypes<typeof OPTIONS>, "jobs"> & { jobs: number }>;

/** `inPlace` gives `in-place`. */
export function spellingOf(name: OptionName): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** What these options mean to a command that writes annotation files. */
export const PRINT_MEANINGS = {
  output: {
    describe: `The file or zip to write, or for ${anyOf(TREE_FORMAT_NAMES)}, the folder; - is standard output`,
  },
  report: { describe: "List each annotation that is left out in this file, as JSON" },
};

export const MAP_OPTIONS: readonly OptionName[] = ["mapTo", "map"];

/** What every command that reads programs takes. */
export const COMMON_OPTIONS: readonly OptionName[] = [
  "classpath",
  "include",
  "exclude",
  "encoding",
  "strict",
  "nowarn",
  "jobs",
  "verbose",
];
