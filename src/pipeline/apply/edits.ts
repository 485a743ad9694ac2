import path from "node:path";
import type { InputFile } from "../../files/input.js";
import { folderAround } from "../../files/paths.js";
import type { Content, Spool } from "../../files/spool.js";
import { collecting, type Diagnostic, stopOnErrors } from "../../support/diagnostic.js";
import type { InputKind } from "../gather/inputs.js";
import type { EntryReport } from "./reports.js";

/** What a task made of one source or class file. */
export interface Edit {
  /** Missing when the file stays as it is. */
  readonly content?: Content;
  /** What would do as well for a check: the same annotations in the classic layout. */
  readonly equivalent?: Content;
  /** Whether it was made from the backup of a source. */
  readonly isFromBackup?: boolean;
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

/** The same piece, in as little memory as can be. */
export function setAside({ edits, errors }: EditedPiece, spool: Spool): EditedPiece {
  const kept = (content?: Content) => (content instanceof Uint8Array ? spool.keep(content) : content);
  const aside = ({ content, equivalent, ...rest }: Edit): Edit => ({
    // Names are slices, which would keep the whole text of each source alive.
    ...structuredClone(rest),
    content: kept(content),
    equivalent: kept(equivalent),
  });
  return { edits: edits.map((edit) => edit && aside(edit)), errors };
}

/** One file of a job that edits, changed or not. */
export interface Version {
  readonly original: InputFile;
  /** Missing when the file stays as it is. */
  readonly content?: Content;
  readonly equivalent?: Content;
  readonly isFromBackup?: boolean;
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

/** One warning for all the class files of which the same holds, such as "older than Java 5". */
export function warningAboutClasses([file, ...others]: Iterable<string>, state: string): Diagnostic[] {
  const these = others.length > 0 ? `this class and ${others.length} more are` : "this class is";
  return file === undefined ? [] : [{ severity: "warning", file, message: `${these} ${state}` }];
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
    const { content, equivalent, isFromBackup, packageName } = edit;
    const place = placeInPackage(packageName, original.name);
    return [{ original, content, equivalent, isFromBackup, kind: "source", place }];
  });
  const reports = edits.flatMap((edit) => (edit?.refusal ? edit.reports.map(leftAlone) : (edit?.reports ?? [])));
  const diagnostics = edits.flatMap((edit) => edit?.refusal ?? []);
  return { versions: withModulesApart(versions), folders: [], reports, diagnostics };
}
