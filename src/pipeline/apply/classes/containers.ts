import path from "node:path";
import { rewriteContents } from "../../../archive/rewrite-archive.js";
import { fetched } from "../../../files/spool.js";
import { withoutPackage } from "../../../scene/descriptor.js";
import { eachOrErrors, InputError, stopOnErrors } from "../../../support/diagnostic.js";
import { allClassesIn, type ContainedClass, openArchive, sourcesIn } from "../../gather/contents.js";
import type { Input } from "../../gather/inputs.js";
import { kindOfName } from "../../gather/inputs.js";
import { type Edit, type Edits, joinEdits, placeInPackage, type Version, warningAboutClasses } from "../edits.js";
import type { ClassPiece } from "./change-each.js";

const TOO_OLD = "older than Java 5, so the JVM and javac ignore the annotations that were inserted";

/** Puts what became of each class back into its class file, folder or jar. */
export function containerEdits(
  inputs: readonly Input[],
  lists: readonly (readonly ContainedClass[])[],
  pieces: readonly (readonly ClassPiece[])[],
  removeSignature: boolean,
): Edits {
  stopOnErrors(pieces.flat().flatMap((piece) => piece.errors));
  const editsOf = (input: Input, index: number): Edits => {
    const edits = pieces[index]?.flatMap((piece) => piece.edits) ?? [];
    return {
      versions: versionsOf(input, lists[index] ?? [], edits, removeSignature),
      folders: input.kind === "folder" ? input.folders.map((folder) => path.relative(input.name, folder)) : [],
      reports: edits.flatMap((edit) => edit?.reports ?? []),
      diagnostics: warningAboutClasses(pieces[index]?.flatMap((piece) => piece.tooOld) ?? [], TOO_OLD),
    };
  };
  return joinEdits(eachOrErrors(inputs, editsOf));
}

export function editableClassesIn(input: Input): ContainedClass[] {
  if (input.kind === "archive" && sourcesIn(input).length > 0) {
    throw InputError.at({ file: input.name }, "holds sources and no classes; unpack it, and name the folder instead");
  }
  return allClassesIn(input);
}

function versionsOf(
  input: Input,
  classes: readonly ContainedClass[],
  edits: readonly (Edit | undefined)[],
  removeSignature: boolean,
): Version[] {
  const { kind, name } = input;
  if (kind === "folder") {
    const contents = new Map(classes.map((member, index) => [member.name, edits[index]?.content]));
    const mirrored = input.files.filter((file) => !input.standsFor.includes("source") || kindOfName(file) !== "source");
    return mirrored.map((file) => ({
      original: { name: file },
      content: contents.get(file),
      kind,
      place: path.relative(name, file),
    }));
  }
  if (kind === "archive") {
    const replacements = classes.flatMap(({ entry }, index) => {
      const content = edits[index]?.content;
      return entry && content ? [[entry, fetched(content)] as const] : [];
    });
    const content = rewriteContents(openArchive(input), new Map(replacements), { removeSignature });
    return [{ original: input, content, kind, place: path.basename(name) }];
  }
  const place = placeInPackage(edits[0]?.packageName ?? "", kind === "class" ? name : `${withoutPackage(name)}.class`);
  return [{ original: input, content: edits[0]?.content, kind, place }];
}
