// Compares what an author wrote with what insertion would write, and records the differences.

import { type Annotation, repetitionsIn, scalarsIn, withNestedAnnotations } from "../../scene/annotation.js";
import { checksumOf, type ImportLayout, type Layout, type LayoutDetails } from "../../scene/layout.js";
import type { Request } from "../../scene/outcome.js";
import { compareFragments, Draft, defaultTrail, indentationAfter, Rank, spaceAfter } from "../insert/draft.js";
import { fromRecorded, linesAt, toRecorded } from "../insert/own/lines.js";
import { openingsIn } from "../insert/own/own-imports.js";
import { type AnnotationFragment, OwnLayout } from "../insert/own/own-layout.js";
import type { Placed, Placer } from "../insert/placer.js";
import { indentationBefore, lineEndAt, whiteSpaceAfter, whiteSpaceBefore } from "../syntax/source-text.js";
import type { AnnotationNode, Span } from "../syntax/tree.js";
import { type Gap, gapsOf } from "./gaps.js";
import type { Stripped } from "./strip-source.js";

type Details = { -readonly [Key in keyof LayoutDetails]: LayoutDetails[Key] };

/** A written annotation, with how it would be inserted by default. */
interface Written {
  readonly node: AnnotationNode;
  readonly placed: Placed;
  readonly usual: AnnotationFragment;
  /** Its rank among all that are inserted, which orders those that are otherwise equal. */
  readonly index: number;
}

export class Recorder {
  private readonly gaps: Gap[];
  private readonly details = new Map<Span, Details>();

  /** `placer` has placed the entries in the stripped source. `nodes` has what each entry stood for in the original. */
  constructor(
    private readonly original: string,
    private readonly stripped: Stripped,
    private readonly placer: Placer,
    private readonly nodes: ReadonlyMap<Request, readonly AnnotationNode[]>,
  ) {
    this.gaps = gapsOf(original, stripped);
  }

  /** `unplaced` has the annotations that insertion does not write again, each with an entry that stands for it. */
  record(): { imports: ImportLayout[]; layouts: Map<Request, Layout[]>; unplaced: Map<AnnotationNode, Request> } {
    let layout = new OwnLayout(this.placer, []);
    const imports = this.importLayouts(layout);
    if (imports.length > 0) layout = new OwnLayout(this.placer, imports);
    const written = new Map<Span, Written>();
    const holders = new Map<Span, Request>();
    for (const placed of this.placer.placed) {
      const nodes = this.nodes.get(placed.request) ?? [];
      const fragments = layout.fragmentsOf(
        placed,
        nodes.map(() => ({})),
      );
      for (const [position, node] of nodes.entries()) {
        const usual = fragments[position];
        if (!usual || written.has(node)) continue;
        written.set(node, { node, placed, usual, index: written.size });
        holders.set(node, placed.request);
      }
    }
    // An entry that found no place still keeps its text, which may hold comments.
    const unplaced = new Map<AnnotationNode, Request>();
    for (const [entry, nodes] of this.nodes) {
      for (const node of nodes.filter((each) => !holders.has(each))) {
        holders.set(node, entry);
        unplaced.set(node, entry);
      }
    }
    const layouts = new Map<Request, Layout[]>();
    for (const gap of this.gaps) this.recordGap(gap, written, holders, layout);
    for (const [entry, nodes] of this.nodes) {
      const all = nodes.map((node) => (holders.get(node) === entry ? this.details.get(node) : undefined));
      const isNeeded = all.some((details) => details && (nodes.length > 1 || Object.keys(details).length > 0));
      const { annotation } = entry;
      if (!isNeeded || !annotation) continue;
      layouts.set(
        entry,
        all.map((details) => ({ type: annotation.type, checksum: checksumOf(annotation), ...details })),
      );
    }
    return { imports, layouts, unplaced };
  }

  /** None if the default gives the same imports. Otherwise all are recorded, so that they do not move each other. */
  private importLayouts(layout: OwnLayout): ImportLayout[] {
    const { original, stripped, placer } = this;
    const removed = new Set<Span>(stripped.imports);
    const openings = removed.size > 0 ? openingsIn(placer.unit) : [];
    const exact = new Draft(stripped.text);
    const records = this.gaps.flatMap(({ cuts, left }) => {
      const imports = cuts.filter((cut) => removed.has(cut));
      const [first, last] = [imports[0], imports.at(-1)];
      const opening = first && openings.find(({ start }) => start === left.start);
      if (!first || !last || !opening) return [];
      const text = original.slice(whiteSpaceBefore(original, first.start), whiteSpaceAfter(original, last.end));
      exact.add({ offset: left.start, end: left.end, rank: Rank.imports, content: text });
      const { after, before } = opening;
      return { text: text.replaceAll(lineEndAt(stripped.text, left.start), "\n"), after, before };
    });
    const texts = new Set([...this.nodes.values()].flat().map(({ start, end }) => original.slice(start, end)));
    const usual = new Draft(stripped.text);
    for (const fragment of layout.importsFor(texts)) usual.add(fragment);
    return usual.render() === exact.render() ? [] : records;
  }

  private recordGap(
    gap: Gap,
    written: ReadonlyMap<Span, Written>,
    holders: ReadonlyMap<Span, Request>,
    layout: OwnLayout,
  ): void {
    const { original } = this;
    const { end: offset } = gap.left;
    const annotations = gap.cuts.filter((cut) => holders.has(cut) && !(cut as AnnotationNode).comment);
    const known = annotations.flatMap((node) => written.get(node) ?? []);
    const sorted = known.toSorted(
      (a, b) => compareFragments({ ...a.usual, offset }, { ...b.usual, offset }) || a.index - b.index,
    );
    const isInOrder = sorted.every((each, index) => each === known[index]);
    let indentation = indentationBefore(this.stripped.text, offset);
    for (const [index, node] of annotations.entries()) {
      const each = written.get(node);
      const text = original.slice(node.start, node.end);
      const isUsualText = each && each.usual.content.text === text && !this.mayBeSpelledOtherwise(each.placed);
      const details: Details = isUsualText ? {} : { text };
      const next =
        each &&
        (each.usual.offset === offset ? true : layout.rows.around(each.placed).find(({ start }) => start === offset));
      if (each && next) {
        if (next !== true) details.before = next.label;
        if (!isInOrder) details.order = index + 1;
        const lead = original.slice(whiteSpaceBefore(original, node.start), node.start);
        if (node === gap.cuts[0] && lead !== this.usualLead(gap)) {
          details.lead = lead;
          indentation = indentationAfter(lead, this.stripped.text, offset);
        }
        const trail = original.slice(node.end, whiteSpaceAfter(original, node.end));
        const lineEnd = () => lineEndAt(this.stripped.text, offset);
        if (trail !== defaultTrail(each.usual.content.hasOwnLine, indentation, lineEnd)) details.trail = trail;
        indentation = indentationAfter(trail, this.stripped.text, offset);
      }
      this.details.set(node, this.asRecorded(details, offset));
    }
  }

  private usualLead({ left }: Gap): string {
    const { text } = this.stripped;
    return text.slice(left.start, left.end) + spaceAfter(text.charAt(left.end - 1));
  }

  /** The default depends on what other sources show of a missing class, and on whether a container is known as one. */
  private mayBeSpelledOtherwise({ annotation, request }: Placed): boolean {
    if (repetitionsIn(annotation).length > 0 && this.nodes.get(request)?.length === 1) return true;
    const isOpen = (kind: string) => kind !== "string" && kind !== "boolean" && kind !== "class";
    const isInferred = ({ type }: Annotation) => this.placer.scene.definitions.get(type)?.inferred;
    return scalarsIn(annotation).some(({ kind }) => isOpen(kind)) && withNestedAnnotations(annotation).some(isInferred);
  }

  private asRecorded(details: Details, offset: number): Details {
    const parts = (["text", "lead", "trail"] as const).filter((part) => /[\r\n]/.test(details[part] ?? ""));
    if (parts.length === 0) return details;
    const indented = linesAt(this.stripped.text, offset);
    const margin = parts.some(
      (part) => fromRecorded(toRecorded(details[part] ?? "", indented), indented) !== details[part],
    );
    const lines = linesAt(this.stripped.text, offset, margin);
    const recorded = margin ? { ...details, margin } : { ...details };
    for (const part of parts) recorded[part] = toRecorded(details[part] ?? "", lines);
    return recorded;
  }
}
