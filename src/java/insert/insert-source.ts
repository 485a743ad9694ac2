import type { Outcome } from "../../scene/outcome.js";
import type { ClassDeclaration, Owner, Scene } from "../../scene/scene.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { SourceInput, SourceSet } from "../source-set.js";
import { reparsed } from "../syntax/parse.js";
import { printJavaAnnotation } from "../syntax/print-java-annotation.js";
import { Abbreviation } from "./abbreviation.js";
import { ClassLocator } from "./class-locator.js";
import { classNamesFor, packageIfUnconcerned } from "./concerned.js";
import { Rank } from "./draft.js";
import { importBlock } from "./imports.js";
import { missingClassOutcomes, outcomeOf } from "./outcomes.js";
import { Placer } from "./placer.js";

interface SourceInsertionOptions {
  readonly abbreviate: boolean;
  /** Write annotations and their imports inside comments, and take those already there as present. */
  readonly comments: boolean;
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
  scene: Scene,
  options: SourceInsertionOptions,
): SourceInsertion {
  const original = input.read();
  const packageName = options.alwaysParse
    ? undefined
    : packageIfUnconcerned({ file: input.file, text: original }, scene);
  if (packageName !== undefined) return { text: original, packageName, outcomes: [] };
  const unit = sources.open(input, original);
  const placer = new Placer(unit, scene.definitions, options.comments);
  const outcomes = placeOnPackageOrModule(unit, scene, placer);
  for (const name of classNamesFor(unit, scene)) {
    const wanted = scene.classes.get(name) as ClassDeclaration;
    const owner = unit.classes.get(name);
    const ofClass = owner ? placeInClass(owner, scene, sources, placer) : missingClassOutcomes(name, wanted, unit);
    for (const outcome of ofClass) outcomes.push(outcome);
  }
  const text = placer.file.isChanged
    ? reparsed({ file: input.file, text: render(unit, scene, placer, options) }, "with the annotations")
    : original;
  return { text, packageName: unit.packageName, outcomes };
}

function placeOnPackageOrModule({ node, source }: SourceUnit, scene: Scene, placer: Placer): Outcome[] {
  const header = node.module ?? (/(?:^|[\\/])package-info\.java$/.test(source.file) ? node.package : undefined);
  if (!header) return [];
  const owner: Owner = { kind: node.module ? "module" : "package", name: header.name };
  const entries = (node.module ? scene.modules : scene.packages).get(header.name)?.entries ?? [];
  return entries.map((entry) => outcomeOf(owner, entry, placer.placeAmong(header.modifiers, entry)));
}

function placeInClass(owner: SourceClass, scene: Scene, sources: SourceSet, placer: Placer): Outcome[] {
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

function render(
  unit: SourceUnit,
  scene: Scene,
  { file, placed }: Placer,
  { abbreviate, comments }: SourceInsertionOptions,
): string {
  const names = new Abbreviation(unit, scene.definitions, comments);
  if (abbreviate) {
    names.shorten(
      placed.map(({ annotation }) => annotation),
      new Set(placed.flatMap(({ owner }) => owner ?? [])),
    );
    // AFU lists imports in the order in which they are first needed, going from the end of the file to its start.
    const types = new Set(
      file
        .annotationsByPiece()
        .reverse()
        .flat()
        .map(({ type }) => type),
    );
    const imports = new Set([...types].flatMap((type) => names.importsFor(type)));
    const lines = [...imports].map((name) => (comments ? inComment(`>>> import ${name}; `) : `import ${name};`));
    const { offset, text } = importBlock(unit, lines);
    if (lines.length > 0) file.add({ offset, rank: Rank.imports, content: text });
  }
  return file.render((annotation) => {
    const text = printJavaAnnotation(annotation, names);
    return comments ? inComment(text) : text;
  });
}

/** Puts printed annotation text in a comment that nothing in it can close. */
function inComment(text: string): string {
  return `/*${text.replaceAll("*/", "*\\057")}*/`;
}
