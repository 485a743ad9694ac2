import fs from "node:fs";
import path from "node:path";
import { afterAll } from "vitest";
import { extractClass } from "../../src/classfile/extract/extract-class.js";
import { parseClassFile } from "../../src/classfile/structure/class-file.js";
import { Classpath } from "../../src/classpath/classpath.js";
import { declarationsOf, describeOwner, emptyScene, entryKey } from "../../src/scene/scene.js";
import { filesIn, ROOT, Workspace } from "../support/workspace.js";

export const SOURCES = path.join(ROOT, "testdata/classfile");

/** Compiles the sample module into `annotated/`, and without its probe annotations into `plain/`. */
export async function compileSample() {
  const workspace = new Workspace();
  afterAll(() => workspace[Symbol.dispose]());
  const sources = filesIn(path.join(SOURCES, "sample"), ".java");
  for (const name of sources) {
    const text = fs.readFileSync(path.join(SOURCES, "sample", name), "utf8");
    workspace.write(`annotated-src/${name}`, text);
    workspace.write(`plain-src/${name}`, text.replace(/@Values\(.*|@(?:probe\.)?\w+\(\d+\)/g, ""));
  }
  const compile = async (folder: string) => {
    await workspace.succeed(`cd ${folder}-src && javac -g -Xpkginfo:always -d ../${folder} ${sources.join(" ")}`);
    const names = filesIn(workspace.path(folder), ".class").filter((name) => !name.startsWith("probe"));
    return names.map((name) => parseClassFile(workspace.bytes(`${folder}/${name}`), name));
  };
  const [annotated, plain] = await Promise.all([compile("annotated"), compile("plain")]);
  return { workspace, annotated, plain, lookup: new Classpath([workspace.path("plain")]) };
}

export function sceneOf(classes, lookup, allMembers = false) {
  const scene = emptyScene();
  for (const classFile of classes) extractClass(classFile, scene, { allMembers, ignoreBridgeMethods: false, lookup });
  return scene;
}

/** One line for each entry, sorted. */
export function linesOf(scene) {
  const lines = [...declarationsOf(scene)].flatMap(([owner, { entries }]) =>
    entries.map((entry) => `${describeOwner(owner)}: ${entryKey(entry)}`),
  );
  return lines.sort();
}

/** The same scene with each entry changed, or dropped. */
export function mapEntries(scene, change) {
  const copy = structuredClone(scene);
  for (const [owner, { entries }] of declarationsOf(copy)) {
    entries.splice(0, entries.length, ...entries.flatMap((entry) => change(entry, owner) ?? []));
  }
  return copy;
}
