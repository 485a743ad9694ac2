import path from "node:path";
import { rewriteContents } from "../archive/rewrite-archive.js";
import { withoutPackage } from "../scene/descriptor.js";
import { collecting, type Diagnostic, InputError, stopOnErrors } from "../support/diagnostic.js";
import { type Edit, type Edits, joinEdits, placeInPackage, type Version } from "./edits/edits.js";
import { allClassesIn, type ContainedClass, openArchive, sourcesIn } from "./inputs/contents.js";
import { type Input, kindOfName } from "./inputs/gather.js";
import type { EditOptions } from "./job/options.js";
import type { ClassChange } from "./tasks/edit-classes.js";
import { runTask, sendable } from "./tasks/parallel.js";

/** Changes the classes of class files, folders and jars. With `leavesSources`, a folder is mirrored without its sources. */
export async function classEdits(
  inputs: readonly Input[],
  change: ClassChange,
  options: EditOptions,
  leavesSources: boolean,
): Promise<Edits> {
  const errors: Diagnostic[] = [];
  const lists = inputs.map((input) => collecting(errors, () => editableClassesIn(input)) ?? []);
  stopOnErrors(errors);
  const setup = { inputs, change, options: sendable(options) };
  const results = await runTask("editClasses", setup, { kind: "class", lists }, options);
  stopOnErrors(results.flat().flatMap((result) => result.errors));
  const parts = inputs.map((input, index): Edits => {
    const edits = results[index]?.flatMap((result) => result.edits) ?? [];
    const versions = collecting(errors, () => versionsOf(input, lists[index] ?? [], edits, options)) ?? [];
    return {
      versions: versions.filter(({ original }) => !leavesSources || kindOfName(original.name) !== "source"),
      folders: input.kind === "folder" ? input.folders.map((folder) => path.relative(input.name, folder)) : [],
      reports: edits.flatMap((edit) => edit?.reports ?? []),
      diagnostics: [],
    };
  });
  stopOnErrors(errors);
  return joinEdits(parts);
}

function editableClassesIn(input: Input): ContainedClass[] {
  if (input.kind === "archive" && sourcesIn(input).length > 0) {
    throw InputError.at({ file: input.name }, "holds sources and no classes; unpack it, and name the folder instead");
  }
  return allClassesIn(input);
}

function versionsOf(
  input: Input,
  classes: readonly ContainedClass[],
  edits: readonly (Edit | undefined)[],
  { removeSignature = false }: EditOptions,
): Version[] {
  const { kind, name } = input;
  if (kind === "folder") {
    const contents = new Map(classes.map((member, index) => [member.name, edits[index]?.content]));
    return input.files.map((file) => ({
      original: { name: file },
      content: contents.get(file),
      kind,
      place: path.relative(name, file),
    }));
  }
  if (kind === "archive") {
    const replacements = classes.flatMap(({ entry }, index) => {
      const content = edits[index]?.content;
      return entry && content ? [[entry, content] as const] : [];
    });
    const content = rewriteContents(openArchive(input), new Map(replacements), { removeSignature });
    return [{ original: input, content, kind, place: path.basename(name) }];
  }
  const place = placeInPackage(edits[0]?.packageName ?? "", kind === "class" ? name : `${withoutPackage(name)}.class`);
  return [{ original: input, content: edits[0]?.content, kind, place }];
}
