// The layout of `jaif insert`: as it was recorded where that still fits, and otherwise in the file's own style.

import { type Annotation, repetitionsIn } from "../../../scene/annotation.js";
import { innermostName } from "../../../scene/descriptor.js";
import type { ImportLayout, LayoutDetails } from "../../../scene/layout.js";
import { importText } from "../../imports/sorted-place.js";
import { printJavaAnnotation } from "../../syntax/print-java-annotation.js";
import { inComment } from "../comments.js";
import { classNamesFor } from "../concerned.js";
import { type Fragment, Rank, type WrittenAnnotation } from "../draft.js";
import type { Placed, Placer } from "../placer.js";
import { Habits } from "./habits.js";
import { fromRecorded, linesAt } from "./lines.js";
import { classesIn, Names } from "./names.js";
import { importFragments, importsIn, neededImports } from "./own-imports.js";
import { saysTheSame } from "./recorded-text.js";
import { type Item, Rows } from "./row.js";

export type AnnotationFragment = Omit<Fragment, "content"> & { readonly content: WrittenAnnotation };

/** Adds the placed annotations and their imports to the file's draft. */
export function writeInOwnLayout(placer: Placer): void {
  const { abbreviate, comments } = placer.options;
  const usesRecords = abbreviate && !comments;
  const layout = new OwnLayout(placer, usesRecords ? recordedImports(placer) : []);
  const texts = new Set<string>();
  for (const placed of placer.placed) {
    for (const fragment of layout.fragmentsOf(placed, usesRecords ? placed.layouts : [])) {
      const { content } = fragment;
      texts.add(content.text);
      placed.spot.draft.add(
        comments ? { ...fragment, content: { ...content, text: inComment(content.text) } } : fragment,
      );
    }
  }
  for (const fragment of layout.importsFor(texts)) placer.file.add(fragment);
}

function recordedImports({ unit, scene }: Placer): ImportLayout[] {
  const { module, package: header } = unit.node;
  const isPackageInfo = header && unit.topLevel.length === 0;
  const declarations = [
    module && scene.modules.get(module.name),
    isPackageInfo ? scene.packages.get(header.name) : undefined,
    ...classNamesFor(unit, scene).map((name) => scene.classes.get(name)),
  ];
  return declarations.flatMap((declaration) => declaration?.importLayouts ?? []);
}

export class OwnLayout {
  readonly rows: Rows;
  private readonly habits: Habits;
  private readonly names: Names;

  constructor(
    private readonly placer: Placer,
    private readonly importLayouts: readonly ImportLayout[],
  ) {
    const { unit, placed, options } = placer;
    this.rows = new Rows(unit.source);
    this.habits = new Habits(unit);
    this.names = new Names(unit, placed, importLayouts.flatMap(importsIn), options);
  }

  /** One for each annotation that is written. */
  fragmentsOf(placed: Placed, layouts: readonly LayoutDetails[]): AnnotationFragment[] {
    const annotations = this.repetitionsOf(placed.annotation, layouts);
    const fits = annotations.length === layouts.length;
    return annotations.map((annotation, index) =>
      this.fragmentOf(placed, annotation, fits ? layouts[index] : undefined),
    );
  }

  /** The imports that annotations with these texts need. */
  importsFor(texts: ReadonlySet<string>): Fragment[] {
    const { unit, placed, scene, options } = this.placer;
    const { candidates } = this.names;
    if (candidates.length === 0) return [];
    const classes = [...new Set(placed.flatMap(({ annotation }) => classesIn(annotation)))];
    const needed = new Set(neededImports(candidates, texts, classes));
    // The classic layout imports the enums of an annotation's elements, used or not. A record may have such imports.
    const elements = classes.flatMap((type) => scene.definitions.get(type)?.elements ?? []);
    const enums = new Set(elements.flatMap(({ type }) => (type.kind === "enum" ? innermostName(type.name) : [])));
    const recorded = new Set(this.importLayouts.flatMap(importsIn).map(importText));
    const wanted = candidates.filter(
      (each) => needed.has(each) || (recorded.has(importText(each)) && enums.has(innermostName(each.name))),
    );
    return importFragments(unit, wanted, this.importLayouts, options.comments);
  }

  /** Authors repeat an annotation, and leave the container to the compiler. */
  private repetitionsOf(annotation: Annotation, layouts: readonly LayoutDetails[]): Annotation[] {
    const { real } = this.placer;
    const held = repetitionsIn(annotation);
    const isContainer = held.length > 1 && real.isContainer(annotation.type, held[0]?.type ?? "");
    const isWrittenOut = layouts.every(({ text }) => text?.includes(innermostName(annotation.type)));
    if (layouts.length < 2) {
      if (layouts[0]?.text === undefined) return isContainer ? held : [annotation];
      // The second of `@A java.util.Map.@A Entry` is saved in a container of its own.
      const isAlone = held.length === 1 && real.isContainer(annotation.type, held[0]?.type ?? "");
      return isAlone && !isWrittenOut ? held : [annotation];
    }
    if (isContainer || (held.length === layouts.length && !isWrittenOut && real.mayRepeat(held[0]?.type ?? "")))
      return held;
    return real.mayRepeat(annotation.type) ? layouts.map(() => annotation) : [annotation];
  }

  private fragmentOf(placed: Placed, annotation: Annotation, layout: LayoutDetails | undefined): AnnotationFragment {
    const { spot, scope } = placed;
    const usual = this.usualPlaceOf(placed);
    const place = layout && this.recordedPlaceOf(placed, layout, usual.offset);
    const { offset } = place ?? usual;
    const { hasOwnLine } = usual;
    const written = (recorded: string | undefined) =>
      recorded?.includes("\n") ? fromRecorded(recorded, linesAt(spot.draft.text, offset, layout?.margin)) : recorded;
    const recorded = written(layout?.text);
    const text =
      recorded !== undefined && saysTheSame(recorded, annotation, this.names.scopeFor(scope))
        ? recorded
        : printJavaAnnotation(annotation, this.names.spellingAt(scope, this.habits.equals));
    const content = { annotation, text, hasOwnLine, lead: written(place?.lead), trail: written(place?.trail) };
    if (place?.order !== undefined) return { offset, rank: Rank.orderedAnnotation, order: place.order, content };
    // Repetitions of one annotation keep their order, which programs can see.
    const order = spot.keepsOrder ? undefined : annotation.type;
    return { offset, rank: hasOwnLine ? Rank.ownLineAnnotation : Rank.annotation, order, content };
  }

  private usualPlaceOf(placed: Placed): { offset: number; hasOwnLine: boolean } {
    const { spot, site, annotation, hasOwnLine } = placed;
    const node = spot.modifiers && spot.draft === this.placer.file ? site?.node : undefined;
    const isMember =
      node?.kind === "Class" || node?.kind === "Method" || (node?.kind === "Variable" && node.role === "field");
    if (!isMember || node.modifiers !== spot.modifiers) return { offset: spot.offset, hasOwnLine };
    const habit = this.habits.of(node.kind, innermostName(annotation.type), hasOwnLine);
    const isFirst = spot.offset === node.modifiers.start;
    if (
      habit.followsKeywords === undefined ||
      node.modifiers.keywords.length === 0 ||
      habit.followsKeywords !== isFirst
    ) {
      return { offset: spot.offset, hasOwnLine: habit.hasOwnLine ?? hasOwnLine };
    }
    const row = this.rows.around(placed);
    // After a constructor's type parameters, javac takes no annotation.
    const last = (node.kind === "Method" && !node.result && row.find(({ label }) => label === "<")) || row.at(-1);
    const item = habit.followsKeywords ? last : row.find(({ start }) => start === node.modifiers.start);
    return { offset: item?.start ?? spot.offset, hasOwnLine: item !== undefined && habit.hasOwnLine === true };
  }

  /** Nothing if the source no longer has what the annotation stood in front of. */
  private recordedPlaceOf(
    placed: Placed,
    layout: LayoutDetails,
    usual: number,
  ): (LayoutDetails & { offset: number }) | undefined {
    const { before, lead } = layout;
    if (placed.spot.draft !== this.placer.file) return undefined;
    if (before === undefined && lead === undefined) return { ...layout, offset: usual };
    const row = this.rows.around(placed);
    const isNext = ({ label, start }: Item) => (before === undefined ? start === usual : label === before);
    const index = row.findIndex(isNext);
    const wouldBeComment = lead !== undefined && !lead.includes("\n") && row[index - 1]?.label.startsWith("//");
    const next = wouldBeComment ? undefined : row[index];
    return next && { ...layout, offset: next.start };
  }
}
