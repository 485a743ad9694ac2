import type { Outcome } from "../../scene/outcome.js";
import type { Owner, SceneLookup } from "../../scene/scene.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { SourceInput, SourceSet } from "../source-set.js";
import { parseJava, reparsed } from "../syntax/parse.js";
import type { ClassNode, Span } from "../syntax/tree.js";
import { ClassLocator } from "./class-locator.js";
import { writeInClassicLayout } from "./classic-layout.js";
import { packageIfUnconcerned } from "./concerned.js";
import { outcomeOf, outcomesOfClasses } from "./outcomes.js";
import { writeInOwnLayout } from "./own/own-layout.js";
import { Placer, type WritingOptions } from "./placer.js";

interface SourceInsertionOptions extends WritingOptions {
  /** That of the Annotation File Utilities, or by default, the file's own. */
  readonly layout?: "classic";
  /** Check the syntax even of a file that no entry can concern. */
  readonly alwaysParse?: boolean;
}

interface SourceInsertion {
  readonly text: string;
  readonly packageName: string;
  readonly outcomes: Outcome[];
}

/** Inserts the scene's annotations into one source. Throws an `InputError` if that has a syntax error. */
export function insertIntoSource(
  sources: SourceSet,
  input: SourceInput,
  scene: SceneLookup,
  options: SourceInsertionOptions,
): SourceInsertion {
  const original = input.read();
  const packageName = options.alwaysParse
    ? undefined
    : packageIfUnconcerned({ file: input.file, text: original }, scene);
  if (packageName !== undefined) return { text: original, packageName, outcomes: [] };
  const unit = sources.open(input, original);
  const placer = new Placer(unit, scene, options);
  const outcomes = placeAll(placer, sources);
  if (placer.placed.length > 0) (options.layout === "classic" ? writeInClassicLayout : writeInOwnLayout)(placer);
  return { text: placer.file.isChanged ? checkedText(placer) : original, packageName: unit.packageName, outcomes };
}

/** Most of a file is bodies that stay as they are. Those are parsed again only to give an error its line. */
function checkedText({ file: draft, unit }: Placer): string {
  const { file } = unit.source;
  const text = draft.render();
  const abridged = draft.abridged(unit.node.classes.flatMap(bodiesIn)).render();
  return unlessBadInput(() => parseJava({ file, text: abridged }))
    ? text
    : reparsed({ file, text }, "with the annotations");
}

function bodiesIn({ members }: ClassNode): Span[] {
  return members.flatMap((member) => {
    if (member.kind === "Class") return bodiesIn(member);
    return member.kind === "Method" && member.body ? member.body : [];
  });
}

/** Finds the place of each entry for the placer's file. Nothing is written yet. */
export function placeAll(placer: Placer, sources: SourceSet): Outcome[] {
  const { unit, scene } = placer;
  return placeOnPackageOrModule(unit, scene, placer).concat(
    outcomesOfClasses(unit, scene, (owner) => placeInClass(owner, scene, sources, placer)),
  );
}

function placeOnPackageOrModule({ node, source }: SourceUnit, scene: SceneLookup, placer: Placer): Outcome[] {
  const header = node.module ?? (/(?:^|[\\/])package-info\.java$/.test(source.file) ? node.package : undefined);
  if (!header) return [];
  const owner: Owner = { kind: node.module ? "module" : "package", name: header.name };
  const entries = (node.module ? scene.modules : scene.packages).get(header.name)?.entries ?? [];
  return entries.map((entry) =>
    outcomeOf(
      owner,
      entry,
      attempt(() => placer.placeAmong(header.modifiers, entry)),
    ),
  );
}

function placeInClass(owner: SourceClass, scene: SceneLookup, sources: SourceSet, placer: Placer): Outcome[] {
  const locator = new ClassLocator(owner, scene, sources);
  const located = locator.locateAll();
  const outcomes = new Array<Outcome>(located.length);
  for (const isFirstRound of [true, false]) {
    for (const [index, { owner: named, request, destination }] of located.entries()) {
      const isRefused = destination instanceof Refusal;
      if (isFirstRound !== (isRefused || Placer.goesFirst(request, destination))) continue;
      const result = isRefused
        ? destination
        : attempt(() => placer.place(owner, destination, request, locator.ownCasts));
      outcomes[index] = outcomeOf(named, request, result);
    }
  }
  return outcomes;
}
