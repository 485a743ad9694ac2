import path from "node:path";
import type { InputFile } from "../../files/input.js";
import { folderAround, within } from "../../files/paths.js";
import { contentOf, holds, type OutputFile } from "../../files/write.js";
import { collecting, type Diagnostic, InputError, stopOnErrors } from "../../support/diagnostic.js";
import { checkReplaceable, type Input, type InputKind } from "../inputs/gather.js";
import type { EditOptions, PreviewOptions } from "../job/options.js";
import type { Result } from "../job/result.js";
import type { EntryReport } from "./reports.js";

/** What a task made of one source or class file. */
export interface Edit {
  /** Missing when the file stays as it is. */
  readonly content?: Uint8Array;
  readonly packageName: string;
  readonly reports: readonly EntryReport[];
  /** Why this file is left alone, while the others are written. */
  readonly refusal?: Diagnostic;
}

/** What a task made of a piece: for each file an edit, or nothing when it was passed over or has an error. */
export interface EditedPiece {
  readonly edits: readonly (Edit | undefined)[];
  readonly errors: readonly Diagnostic[];
}

export function editEach<T>(files: readonly T[], edit: (file: T) => Edit | undefined): EditedPiece {
  const errors: Diagnostic[] = [];
  return { edits: files.map((file) => collecting(errors, () => edit(file))), errors };
}

/** One file of a job that edits, changed or not. */
export interface Version {
  readonly original: InputFile;
  /** Missing when the file stays as it is. */
  readonly content?: Uint8Array;
  /** `folder` stands for any file in one that is mirrored. */
  readonly kind: InputKind;
  /** Its path in an output folder. */
  readonly place: string;
}

/** All that a job would change, before it is given a destination. */
export interface Edits {
  readonly versions: readonly Version[];
  /** The folders in those that are mirrored whole. */
  readonly folders: readonly string[];
  readonly reports: readonly EntryReport[];
  readonly diagnostics: readonly Diagnostic[];
}

export function joinEdits(parts: readonly Edits[]): Edits {
  return {
    versions: parts.flatMap(({ versions }) => versions),
    folders: parts.flatMap(({ folders }) => folders),
    reports: parts.flatMap(({ reports }) => reports),
    diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
  };
}

export function placeInPackage(packageName: string, file: string): string {
  return path.join(...packageName.split("."), path.basename(file));
}

/** The declarations of several modules have one name and no package, so they keep the folders that tell them apart. */
function withModulesApart(versions: Version[]): Version[] {
  const isModule = ({ place }: Version) => place === "module-info.java";
  const files = versions.filter(isModule).map(({ original }) => original.name);
  if (files[0] === undefined) return versions;
  const root = folderAround(path.dirname(files[0]), files);
  return versions.map((each) => (isModule(each) ? { ...each, place: path.relative(root, each.original.name) } : each));
}

function leftAlone(report: EntryReport): EntryReport {
  return { ...report, status: "ignored", reason: "its source was left alone, with an error" };
}

/** Pairs sources with what a task made of them. */
export function sourceEdits(sources: readonly InputFile[], pieces: readonly EditedPiece[]): Edits {
  stopOnErrors(pieces.flatMap(({ errors }) => errors));
  const edits = pieces.flatMap((piece) => piece.edits);
  const versions = sources.flatMap((original, index): Version[] => {
    const edit = edits[index];
    if (!edit || edit.refusal) return [];
    return [
      { original, content: edit.content, kind: "source", place: placeInPackage(edit.packageName, original.name) },
    ];
  });
  const reports = edits.flatMap((edit) => (edit?.refusal ? edit.reports.map(leftAlone) : (edit?.reports ?? [])));
  const diagnostics = edits.flatMap((edit) => edit?.refusal ?? []);
  return { versions: withModulesApart(versions), folders: [], reports, diagnostics };
}

/** Where it is not simply that of the input. An annotated source may be saved as an `.ajava` stub. */
const KINDS_WRITTEN: Partial<Record<InputKind, InputKind[]>> = { source: ["source", "stub"], "class name": ["class"] };

/** Refuses destinations that contradict each other or the inputs, before any work is done. */
export function checkDestination(inputs: readonly Input[], { outdir, output, inPlace }: EditOptions): void {
  if ([outdir !== undefined, output !== undefined, inPlace].filter(Boolean).length > 1) {
    throw InputError.at({}, "give only one of --outdir, --output and --in-place");
  }
  if (output !== undefined && (inputs.length > 1 || inputs[0]?.kind === "folder")) {
    throw InputError.at({}, "--output takes a single source, class file or jar; use --outdir for more");
  }
  for (const { kind } of inputs) checkReplaceable(output, KINDS_WRITTEN[kind] ?? [kind]);
  const unwritable = inputs.find((input) => inPlace && input.content !== undefined);
  if (unwritable) throw InputError.at({ file: unwritable.name }, "is not a file, so it cannot be rewritten in place");
}

export function hasDestination({ outdir, output, inPlace }: EditOptions): boolean {
  return outdir !== undefined || output !== undefined || inPlace === true;
}

/** Where a file goes when no option says. */
export type DefaultPath = (version: Version) => string;

export function under(folder: string): DefaultPath {
  return ({ place }) => within(folder, place);
}

function outputOf(version: Version, { outdir, output, inPlace }: EditOptions, defaultPath: DefaultPath): OutputFile {
  const { original, content } = version;
  const path = inPlace ? original.name : (output ?? (outdir === undefined ? defaultPath : under(outdir))(version));
  return { path, original, content };
}

/** Gives the edits their destination, or for a preview, says what they would change. */
export async function deliver(
  { versions, folders, diagnostics }: Edits,
  options: EditOptions & PreviewOptions,
  defaultPath: DefaultPath,
): Promise<Result> {
  const { outdir, inPlace, dryRun, check } = options;
  if (!dryRun && !check) {
    const written = versions.filter(({ content }) => content || !inPlace);
    const inputFolders = inPlace ? [...new Set(versions.map(({ original }) => path.dirname(original.name)))] : [];
    return {
      diagnostics,
      outputs: written.map((version) => outputOf(version, options, defaultPath)),
      folders: outdir === undefined ? inputFolders : folders.map((folder) => within(outdir, folder)),
    };
  }
  const changed = versions.filter(({ content }) => content);
  const isStale = (version: Version) => {
    const output = outputOf(version, options, defaultPath);
    return !hasDestination(options) || !holds(output.path, contentOf(output));
  };
  const stale = check ? changed.filter(isStale) : [];
  const notices = stale.map(
    ({ original }): Diagnostic => ({ severity: "error", file: original.name, message: "would change" }),
  );
  const diff = dryRun ? (await import("./unified-diff.js")).diffOfVersions(changed) : undefined;
  return { diagnostics: [...diagnostics, ...notices], diff };
}
