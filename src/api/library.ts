// The functions of the public API that are not simply re-exported. None of them throws for bad input.

import { readBytes } from "../files/input.js";
import { fetched } from "../files/spool.js";
import { readText } from "../files/text.js";
import { writeFiles } from "../files/write.js";
import { readJaifs } from "../formats/jaif/read/read-jaifs.js";
import { applyInsertion, applyStripping } from "../pipeline/apply/apply.js";
import type { Edits } from "../pipeline/apply/edits.js";
import { withLosses } from "../pipeline/apply/losses.js";
import { applyMigration } from "../pipeline/apply/migration/migration.js";
import type { MigrationReport } from "../pipeline/apply/migration/report.js";
import type { EntryReport } from "../pipeline/apply/reports.js";
import { deliver } from "../pipeline/deliver/deliver.js";
import type { Destination } from "../pipeline/deliver/destination.js";
import { checkDestination, hasDestination } from "../pipeline/deliver/destination.js";
import { classpathOf } from "../pipeline/gather/contents.js";
import { gather } from "../pipeline/gather/gather.js";
import type { Input } from "../pipeline/gather/inputs.js";
import { ALL_KINDS, PROGRAM_KINDS } from "../pipeline/gather/inputs.js";
import { read } from "../pipeline/read/read.js";
import type { Settings } from "../pipeline/settings.js";
import { settingsOf } from "../pipeline/settings.js";
import { mapQualifiers, migrationOf } from "../pipeline/transform/map.js";
import { selectAndMap } from "../pipeline/transform/transform.js";
import type { Annotation } from "../scene/annotation.js";
import { inferDefinition } from "../scene/learn-definitions.js";
import { lossWarnings } from "../scene/loss.js";
import { uniteScenes } from "../scene/merge-scenes.js";
import { emptyScene, type Owner, openDeclaration, type Scene } from "../scene/scene.js";
import type { Target } from "../scene/target.js";
import { NO_PATH, type TypePath } from "../scene/type-path.js";
import { collecting, type Diagnostic } from "../support/diagnostic.js";
import type { EditOptions, ExtractOptions, InsertOptions, MigrateOptions } from "./options.js";
import { orElse } from "./or-else.js";

/** A file in memory. The ending of its name tells its kind, as for a path. */
export interface MemoryFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** The path of a file or folder, the name of a class on the classpath, or a file in memory. */
export type FileInput = string | MemoryFile;

export interface SceneResult {
  /** After an error, it lacks what could not be read. */
  readonly scene: Scene;
  readonly diagnostics: readonly Diagnostic[];
}

export interface EditedFile extends MemoryFile {
  readonly changed: boolean;
}

export interface EditResult {
  /** Each source, class file and jar as it is now, under the name it came with. A string stays a string. */
  readonly files: readonly EditedFile[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface InsertResult extends EditResult {
  /** What became of each entry of the scene. */
  readonly entries: readonly EntryReport[];
}

export interface MigrateResult extends EditResult {
  /** What became of each old annotation. */
  readonly entries: readonly MigrationReport[];
}

/** Reads one JAIF. `name` is for diagnostics, and `classpath` for annotations that the JAIF does not define. */
export function parseJaif(
  content: string | Uint8Array,
  { name = "input.jaif", classpath }: { readonly name?: string; readonly classpath?: string } = {},
): SceneResult {
  const errors: Diagnostic[] = [];
  const read = collecting(errors, () =>
    readJaifs([{ file: name, text: readText({ name, content }).text }], { lookup: classpathOf([], classpath) }),
  );
  return { scene: read?.scene ?? emptyScene(), diagnostics: read?.warnings ?? errors };
}

/** Adds an annotation to a declaration, or to a `target` in it. A missing definition is inferred from the use. */
export function addAnnotation(
  scene: Scene,
  owner: Owner,
  annotation: Annotation,
  target: Target = { kind: "declaration" },
  path: TypePath = NO_PATH,
): void {
  inferDefinition(scene.definitions, annotation);
  openDeclaration(scene, owner).entries.push({ target, path, annotation });
}

/** Unites scenes in a new one. It is an error when they use one annotation with definitions that disagree. */
export function mergeScenes(scenes: readonly Scene[]): SceneResult {
  const diagnostics: Diagnostic[] = [];
  return { scene: collecting(diagnostics, () => uniteScenes(scenes)) ?? emptyScene(), diagnostics };
}

/** Reads the annotations of classes, jars, sources, folders, stubs and JAIFs into one scene. */
export function extract(files: readonly FileInput[], options: ExtractOptions = {}): Promise<SceneResult> {
  const settings = settingsOf(options);
  return orElse({ scene: emptyScene() }, async (): Promise<SceneResult> => {
    const inputs = gather(files, ALL_KINDS, settings.gather);
    const extraction = await read(inputs, settings.read);
    const { scene, losses } = await mapQualifiers(extraction.scene, inputs, settings.transform);
    return { scene, diagnostics: [...extraction.diagnostics, ...lossWarnings(losses)] };
  });
}

/** Inserts a scene into sources, classes, jars and folders. Nothing is written unless the options say where. */
export function insert(scene: Scene, files: readonly FileInput[], options: InsertOptions = {}): Promise<InsertResult> {
  return orElse({ files: [], entries: [] }, async (): Promise<InsertResult> => {
    const settings = settingsOf({ ...options, backup: options.backup ?? true, reportsAll: true });
    const targets = targetsOf(files, settings);
    const selection = await selectAndMap(scene, targets, settings.transform);
    const edits = withLosses(await applyInsertion(selection, targets, settings.apply), selection.losses);
    return { ...(await finish(edits, settings.deliver)), entries: edits.reports };
  });
}

/** Removes the annotations that `include` and `exclude` choose. Nothing is written unless the options say where. */
export function strip(files: readonly FileInput[], options: EditOptions = {}): Promise<EditResult> {
  const settings = settingsOf({ ...options, backup: false });
  return orElse({ files: [] }, async () =>
    finish(await applyStripping(settings.transform, targetsOf(files, settings), settings.apply), settings.deliver),
  );
}

/** Moves sources, classes and jars to one family of nullness annotations. Nothing is written unless the options say where. */
export function migrate(files: readonly FileInput[], options: MigrateOptions = {}): Promise<MigrateResult> {
  const settings = settingsOf({ ...options, mapTo: options.to ?? "jspecify", backup: false });
  return orElse({ files: [], entries: [] }, async (): Promise<MigrateResult> => {
    const edits = await applyMigration(migrationOf(settings.transform), targetsOf(files, settings), settings.apply);
    return { ...(await finish(edits, settings.deliver)), entries: edits.reports };
  });
}

function targetsOf(files: readonly FileInput[], settings: Settings): Input[] {
  const targets = gather(files, PROGRAM_KINDS, settings.gather);
  checkDestination(targets, settings.deliver);
  return targets;
}

async function finish(edits: Edits, destination: Destination): Promise<EditResult> {
  const files = edits.versions
    .filter(({ kind, original }) => kind !== "folder" || original.name.endsWith(".class"))
    .map(({ original, content }): EditedFile => {
      const bytes = fetched(content ?? readBytes(original));
      const isText = typeof original.content === "string";
      return {
        name: original.name,
        content: isText ? Buffer.from(bytes).toString() : bytes,
        changed: content !== undefined,
      };
    });
  if (hasDestination(destination)) {
    const { outputs = [], folders } = await deliver(edits, destination);
    return { files, diagnostics: [...edits.diagnostics, ...(await writeFiles(outputs, folders))] };
  }
  return { files, diagnostics: edits.diagnostics };
}
