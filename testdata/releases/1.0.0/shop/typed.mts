// Names every exported type, and each of its forms and fields. It is compiled, not run.
import {
  type Annotation,
  addAnnotation,
  type Comparison,
  compareScenes,
  type Definition,
  type Diagnostic,
  type EditedFile,
  type EditOptions,
  type EditResult,
  type Entry,
  type EntryReport,
  type ExtractOptions,
  emptyScene,
  extract,
  type FileInput,
  type InsertOptions,
  type InsertResult,
  insert,
  type MemoryFile,
  mergeScenes,
  type Options,
  type Owner,
  parseJaif,
  printJaif,
  type Scene,
  type SceneResult,
  strip,
  type Target,
  type TypePath,
  type Value,
} from "jaif";

// What a program builds.
const marker: Annotation = { type: "q.A", elements: [] };
const values: Value[] = [
  { kind: "boolean", value: true },
  ...(["byte", "char", "short", "int", "float", "double"] as const).map((kind) => ({ kind, value: 1 })),
  { kind: "long", value: 1n },
  { kind: "string", value: "a" },
  { kind: "class", descriptor: "I" },
  { kind: "enum", type: "q.Level", constant: "HIGH", qualifier: "Level" },
  { kind: "annotation", annotation: marker },
  { kind: "array", items: [] },
];
const annotation: Annotation = { type: "q.B", elements: values.map((value) => ({ name: value.kind, value })) };
const path: TypePath = (["array", "inner", "wildcard", "argument"] as const).map((kind) => ({ kind, index: 0 }));
const at = { by: "offset", value: 3 } as const;
const steps = [{ kind: "Block", selector: "statement", index: 0 }];
const named = { kind: "named", segments: [{ name: "List", arguments: [{ kind: "wildcard" }] }] } as const;
const targets: Target[] = [
  ...(["declaration", "type", "extends", "return", "receiver"] as const).map((kind) => ({ kind })),
  ...(["type-parameter", "implements", "parameter", "parameter-type", "throws", "catch"] as const).map((kind) => ({ kind, index: 0 })),
  { kind: "bound", index: 0, bound: 1 },
  { kind: "local", variable: { by: "name", name: "a", index: 0 } },
  { kind: "local-type", variable: { by: "ranges", ranges: [{ slot: 1, start: 0, length: 2 }], resource: false }, alternative: 0 },
  { kind: "typecast", at, part: 0 },
  { kind: "instanceof", at },
  { kind: "new", at: { by: "index", value: 0 } },
  { kind: "reference", at, ofConstructor: true },
  { kind: "reference-type-argument", at, index: 0 },
  { kind: "call-type-argument", at, index: 0, ofConstructor: false },
  { kind: "lambda-parameter", at, index: 0 },
  { kind: "lambda-parameter-type", at, index: 0 },
  { kind: "insert-annotation", steps, lambda: at },
  { kind: "insert-typecast", steps, type: { kind: "array", component: named } },
  { kind: "insert-typecast", steps, lambda: at, type: { kind: "wildcard", bound: { relation: "super", type: named } } },
];
const owners: Owner[] = [
  { kind: "module", name: "m" },
  { kind: "package", name: "p" },
  { kind: "class", name: "C", member: { kind: "method", name: "m", descriptor: "()V" } },
  ...(["field", "component"] as const).map((kind): Owner => ({ kind: "class", name: "C", member: { kind, name: "a" } })),
  ...(["staticinit", "instanceinit"] as const).map((kind): Owner => ({ kind: "class", name: "C", member: { kind, index: 0 } })),
];
const origin = { file: "a.jaif", line: 1 };
const entry: Entry = { target: { kind: "type" }, path, annotation, visible: true, origin };
const definition: Definition = {
  name: "q.B",
  annotations: [marker],
  elements: [
    { name: "a", type: { kind: "unknown" }, array: true },
    { name: "b", type: { kind: "enum", name: "q.Level" }, array: false },
  ],
  inferred: false,
  origin,
};
const byHand: Scene = {
  definitions: new Map([["q.B", definition]]),
  modules: new Map([["m", { entries: [] }]]),
  packages: new Map([["p", { entries: [entry], bareTargets: [{ target: { kind: "type" }, origin }], origin }]]),
  classes: new Map([["C", { entries: [], members: new Map([["field a", { id: { kind: "field", name: "a" }, entries: [entry] }]]) }]]),
};
const scene: Scene = emptyScene();
for (const owner of owners) {
  addAnnotation(scene, owner, marker);
  for (const target of targets) addAnnotation(scene, owner, annotation, target, path);
}

const options: Options = {
  classpath: "lib.jar",
  include: ["q.*"],
  exclude: ["A"],
  encoding: "UTF-8",
  comments: true,
  jobs: 2,
  onProgress: (done, total) => done.toFixed() + total.toFixed(),
};
const extractOptions: ExtractOptions = { ...options, allMembers: true, ignoreBridgeMethods: true };
const editOptions: EditOptions = { ...options, outdir: "a", output: "b", inPlace: false, removeSignature: true };
const insertOptions: InsertOptions = { ...editOptions, abbreviate: false, backup: false };
const inMemory: MemoryFile[] = [{ name: "A.java", content: "" }, { name: "A.class", content: new Uint8Array() }];
const inputs: readonly FileInput[] = ["lib.jar", ...inMemory];

// What a program gets.
const read: SceneResult[] = [
  parseJaif(""),
  parseJaif(new Uint8Array(), { name: "a.jaif", classpath: "lib.jar" }),
  mergeScenes([scene, byHand]),
  await extract(inputs),
  await extract(inputs, extractOptions),
];
const inserted: InsertResult[] = [await insert(scene, inputs), await insert(scene, inputs, insertOptions)];
const edited: EditResult[] = [...inserted, await strip(inputs), await strip(inputs, editOptions)];
const comparison: Comparison = compareScenes(scene, byHand);

export const printed: string[] = read.map((result) => printJaif(result.scene));
export const differences: readonly { owner: Owner; entry: Entry }[] = [...comparison.removed, ...comparison.added];
export const files: { name: string; content: string | Uint8Array; changed: boolean }[] = edited.flatMap(
  (result): readonly EditedFile[] => result.files,
);
export const diagnostics = [...read, ...edited]
  .flatMap((result): readonly Diagnostic[] => result.diagnostics)
  .map(({ severity, message, file, line, column, byte, excerpt, leftOut }) => {
    const always: ["error" | "warning", string] = [severity, message];
    const sometimes: [string?, number?, number?, number?, string?, boolean?] = [file, line, column, byte, excerpt, leftOut];
    return [always, sometimes];
  });
export const reports = inserted
  .flatMap((result): readonly EntryReport[] => result.entries)
  .map(({ owner, position, status, file, line, annotation, reason, into }) => {
    const always: [string, string, "inserted" | "present" | "skipped" | "ignored"] = [owner, position, status];
    const sometimes: [string?, number?, string?, string?, string?] = [file, line, annotation, reason, into];
    return [always, sometimes];
  });

// A program may switch over every form, so a new one breaks it.
export const valueKinds: Record<Value["kind"], 0> = {
  boolean: 0, byte: 0, char: 0, short: 0, int: 0, long: 0, float: 0, double: 0, string: 0, class: 0, enum: 0, annotation: 0, array: 0,
};
export const targetKinds: Record<Target["kind"], 0> = {
  declaration: 0, type: 0, "type-parameter": 0, bound: 0, extends: 0, implements: 0, return: 0, receiver: 0, parameter: 0,
  "parameter-type": 0, throws: 0, local: 0, "local-type": 0, catch: 0, typecast: 0, instanceof: 0, new: 0, reference: 0,
  "reference-type-argument": 0, "call-type-argument": 0, "lambda-parameter": 0, "lambda-parameter-type": 0,
  "insert-annotation": 0, "insert-typecast": 0,
};

// @ts-expect-error The declarations are real types, not "any".
export const wrong: number = printJaif(scene);
