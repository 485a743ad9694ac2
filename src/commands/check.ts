import { elementTypesAt } from "../scene/applicability.js";
import type { ClassLookup } from "../scene/definition.js";
import { qualify } from "../scene/descriptor.js";
import { filterScene } from "../scene/filter.js";
import { targetsOf } from "../scene/meta-annotations.js";
import { declarationsOf, describeOwner, describePosition, type Entry, type Owner, type Scene } from "../scene/scene.js";
import { type Diagnostic, InputError } from "../support/diagnostic.js";
import { byLocation } from "./edits/reports.js";
import { classpathOf, looseSources, sourcesIn } from "./inputs/contents.js";
import { gatherInputs, holdsAnnotations, type Input } from "./inputs/gather.js";
import { lookupFor, readAnnotations } from "./inputs/read-annotations.js";
import { insertionEdits } from "./insertion.js";
import type { Options } from "./job/options.js";
import type { Result } from "./job/result.js";
import { ALL_KINDS } from "./merge.js";

/** The annotation's own class knows best. A JAIF that gives no `@Target` makes no claim. */
function misplacements(scene: Scene, lookup: ClassLookup): Diagnostic[] {
  return [...declarationsOf(scene)].flatMap(([owner, { entries }]) =>
    entries.flatMap((entry): Diagnostic[] => {
      const { type } = entry.annotation;
      const declared = lookup.definitionOf(type);
      const targets = targetsOf(declared ?? scene.definitions.get(type));
      const needed = elementTypesAt(owner, entry.target);
      // With no @Target, an annotation may be on any declaration, and on no type.
      const fits = targets ? needed.some((kind) => targets.includes(kind)) : !declared || needed[0] !== "TYPE_USE";
      if (fits) return [];
      const has = targets ? `its @Target is {${targets.join(", ")}}` : "it has no @Target";
      const message = `@${type} is not allowed on the ${describePosition(entry)} of ${describeOwner(owner)}: that takes ${needed[0]}, and ${has}`;
      return [{ severity: "warning", ...entry.origin, message }];
    }),
  );
}

/** Class files can say nothing for or against the places that only source has. */
function classFilesCanHave({ target }: Entry, { member }: Owner): boolean {
  const isByIndex = "at" in target && target.at.by === "index";
  return !isByIndex && !("steps" in target) && (!member || "name" in member);
}

/** Tries an insertion, and returns its warnings with the part of the scene that is about other classes. */
async function tryOn(targets: readonly Input[], scene: Scene, options: Options) {
  const tried = looseSources(targets).length > 0 ? scene : filterScene(scene, classFilesCanHave);
  const settings = { ...options, reportsAll: true, removeSignature: true };
  const { reports, diagnostics } = await insertionEdits(tried, targets, "all", settings);
  const unseen = new Set(reports.flatMap(({ owner, into }) => (into === undefined ? owner : [])));
  return { diagnostics, rest: filterScene(scene, (_, owner) => unseen.has(describeOwner(owner))) };
}

async function mismatches(scene: Scene, targets: readonly Input[], options: Options): Promise<Diagnostic[]> {
  const given = targets.length > 0 ? await tryOn(targets, scene, options) : { diagnostics: [], rest: scene };
  const classpath = classpathOf([], options.classpath);
  const found: Input[] = [];
  const missing: Diagnostic[] = [];
  for (const [owner, { origin }] of declarationsOf(filterScene(given.rest, () => true))) {
    if (owner.member) continue;
    const name = { class: owner.name, package: qualify(owner.name, "package-info"), module: "module-info" }[owner.kind];
    const classFile = options.classpath === undefined ? undefined : classpath.find(name);
    if (classFile) found.push({ kind: "class name", name, content: classFile.bytes });
    else missing.push({ severity: "warning", ...origin, message: `${describeOwner(owner)} was not found` });
  }
  return [...given.diagnostics, ...missing, ...(await tryOn(found, given.rest, options)).diagnostics];
}

/** A source jar cannot be inserted into, but its sources can be, in memory. */
function unpacked(input: Input): Input[] {
  const sources = input.kind === "archive" ? sourcesIn(input) : [];
  return sources.length > 0 ? sources.map(({ name, content }) => ({ kind: "source", name, content })) : [input];
}

/** Reads JAIFs and stubs, and holds them against any other inputs and the classpath. Each finding is a warning. */
export async function checkCommand(args: readonly string[], options: Options): Promise<Result> {
  const inputs = gatherInputs(args, ALL_KINDS, options);
  if (!inputs.some(holdsAnnotations)) throw InputError.at({}, "none of the files is a JAIF or a stub");
  const targets = inputs.filter((input) => !holdsAnnotations(input)).flatMap(unpacked);
  const { scene, diagnostics } = await readAnnotations(inputs, options);
  const hasProgram = targets.length > 0 || options.classpath !== undefined;
  const findings = [
    ...diagnostics,
    ...misplacements(scene, await lookupFor(inputs, options)),
    ...(hasProgram ? await mismatches(scene, targets, options) : []),
  ];
  return { diagnostics: findings.sort(byLocation), differs: findings.length > 0 };
}
