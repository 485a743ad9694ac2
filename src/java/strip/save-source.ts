import type { Entry, Scene } from "../../scene/scene.js";
import { addImportLayouts, declarationsOf, emptyScene, openDeclaration } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { extractUnit } from "../extract/extract-source.js";
import type { SourceExtractionOptions } from "../extract/unit-extractor.js";
import { placeAll } from "../insert/insert-source.js";
import { Placer } from "../insert/placer.js";
import { SourceUnit } from "../names/source-unit.js";
import type { SourceInput, SourceSet } from "../source-set.js";
import { parseJava } from "../syntax/parse.js";
import type { AnnotationNode } from "../syntax/tree.js";
import { Recorder } from "./recorder.js";
import { stripUnit } from "./strip-source.js";

/**
 * Like `extractSource`, and also records what insertion needs to undo the stripping byte for byte. To learn that, it
 * strips the source and places the annotations again. It warns of those that then find no place.
 */
export function saveSource(
  sources: SourceSet,
  input: SourceInput,
  scene: Scene,
  options: SourceExtractionOptions,
): Diagnostic[] {
  // A source that is opened again may have a new tree, in which these nodes are not found.
  const unit = sources.open(input);
  const own = { ...emptyScene(), definitions: scene.definitions };
  const nodes = new Map<Entry, readonly AnnotationNode[]>();
  const diagnostics = extractUnit(unit, own, { ...options, onEntry: (entry, each) => nodes.set(entry, each) });
  const records = nodes.size > 0 ? recordsOf(sources, unit, own, nodes, options) : undefined;
  const declarations = [...declarationsOf(own)];
  for (const [owner, { entries, origin }] of declarations) {
    const declaration = openDeclaration(scene, owner, origin);
    if (owner === declarations[0]?.[0]) addImportLayouts(declaration, records?.imports);
    for (const entry of entries) {
      const layouts = records?.layouts.get(entry);
      declaration.entries.push(layouts ? { ...entry, layouts } : entry);
    }
  }
  return [...diagnostics, ...(records?.warnings ?? [])];
}

/** Nothing if the stripped source does not parse, which stripping itself reports. */
function recordsOf(
  sources: SourceSet,
  original: SourceUnit,
  scene: Scene,
  nodes: ReadonlyMap<Entry, readonly AnnotationNode[]>,
  { isChosen = () => true, comments }: SourceExtractionOptions,
) {
  const stripped = stripUnit(original, isChosen, comments);
  const source = { file: original.source.file, text: stripped.text };
  const tree = unlessBadInput(() => parseJava(source));
  if (!tree) return undefined;
  const placer = new Placer(new SourceUnit(source, tree, sources), scene, { abbreviate: true, comments: false });
  const reasons = new Map(placeAll(placer, sources).map(({ request, reason }) => [request, reason]));
  const { unplaced, ...records } = new Recorder(original.source.text, stripped, placer, nodes).record();
  const warnings = Array.from(unplaced, ([{ name, start }, entry]): Diagnostic => {
    const reason = reasons.get(entry) ?? "another annotation there says the same";
    const message = `@${name} is saved, but insertion will not put it back: ${reason}`;
    return { severity: "warning", file: source.file, line: original.lines.lineOf(start), message };
  });
  return { ...records, warnings };
}
