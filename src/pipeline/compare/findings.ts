import { qualify } from "../../scene/descriptor.js";
import { filterScene } from "../../scene/filter.js";
import { declarationsOf, describeOwner, type Entry, type Owner, type Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import type { ApplySettings } from "../apply/apply.js";
import { applyInsertion } from "../apply/apply.js";
import { classpathOf, looseSources, sourcesIn } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";
import { select } from "../transform/transform.js";

/** Class files can say nothing for or against the places that only source has. */
function classFilesCanHave({ target }: Entry, { member }: Owner): boolean {
  const isByIndex = "at" in target && target.at.by === "index";
  return !isByIndex && !("steps" in target) && (!member || "name" in member);
}

/** Tries an insertion, and returns its warnings with the part of the scene that is about other classes. */
async function tryOn(targets: readonly Input[], scene: Scene, settings: ApplySettings) {
  const tried = select(looseSources(targets).length > 0 ? scene : filterScene(scene, classFilesCanHave), {});
  const { reports, diagnostics } = await applyInsertion(tried, targets, {
    ...settings,
    reportsAll: true,
    removeSignature: true,
  });
  const unseen = new Set(reports.flatMap(({ owner, into }) => (into === undefined ? owner : [])));
  return { diagnostics, rest: filterScene(scene, (_, owner) => unseen.has(describeOwner(owner))) };
}

/** The entries that match nothing in the programs or on the classpath. With neither, there is nothing to say. */
export async function mismatches(
  scene: Scene,
  programs: readonly Input[],
  settings: ApplySettings,
): Promise<Diagnostic[]> {
  const path = settings.environment.classpath;
  if (programs.length === 0 && path === undefined) return [];
  const targets = programs.flatMap(unpacked);
  const given = targets.length > 0 ? await tryOn(targets, scene, settings) : { diagnostics: [], rest: scene };
  const classpath = classpathOf([], path);
  const found: Input[] = [];
  const missing: Diagnostic[] = [];
  for (const [owner, { origin }] of declarationsOf(filterScene(given.rest, () => true))) {
    if (owner.member) continue;
    const name = { class: owner.name, package: qualify(owner.name, "package-info"), module: "module-info" }[owner.kind];
    const classFile = path === undefined ? undefined : classpath.find(name);
    const lacking = (owner.kind === "package" ? "the package-info of " : "") + describeOwner(owner);
    if (classFile) found.push({ kind: "class name", name, content: classFile.bytes });
    else missing.push({ severity: "warning", ...origin, message: `${lacking} was not found` });
  }
  return [...given.diagnostics, ...missing, ...(await tryOn(found, given.rest, settings)).diagnostics];
}

/** A source jar cannot be inserted into, but its sources can be, in memory. */
function unpacked(input: Input): Input[] {
  const sources = input.kind === "archive" ? sourcesIn(input) : [];
  return sources.length > 0 ? sources.map(({ name, content }) => ({ kind: "source", name, content })) : [input];
}
