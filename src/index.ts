// The public API, which docs/api.md describes. Whatever is exported here is a promise to users.

export { type ConvertOptions, type ConvertResult, convert } from "./api/convert.js";
export { type InferOptions, infer } from "./api/infer.js";
export type {
  EditedFile,
  EditResult,
  FileInput,
  InsertResult,
  MemoryFile,
  MigrateResult,
  SceneResult,
} from "./api/library.js";
export { addAnnotation, extract, insert, mergeScenes, migrate, parseJaif, strip } from "./api/library.js";
export type { EditOptions, ExtractOptions, InsertOptions, MigrateOptions, Options } from "./api/options.js";
export { printJaif } from "./formats/jaif/print/print-jaif.js";
export type { EntryReport } from "./pipeline/apply/reports.js";
export type { Annotation, Value } from "./scene/annotation.js";
export { type Comparison, compareScenes } from "./scene/compare.js";
export type { Definition } from "./scene/definition.js";
export { type Entry, emptyScene, type Owner, type Scene } from "./scene/scene.js";
export type { Target } from "./scene/target.js";
export type { TypePath } from "./scene/type-path.js";
export type { Diagnostic } from "./support/diagnostic.js";
