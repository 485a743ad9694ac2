// Decides what becomes of each annotation of a source, before any name is spelled.

import { type Annotation, annotationKey } from "../../scene/annotation.js";
import type { Replacement, Translator } from "../../scene/translation.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { annotationsIn, type ChosenAnnotation } from "../extract/chosen-annotations.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { AnnotationNode } from "../syntax/tree.js";
import type { AnnotationNames } from "./annotation-names.js";
import { destinationOf, SharedType } from "./destinations.js";
import { type Holder, INSIDE_TYPE, type Place, placesIn } from "./places.js";
import { asWritten } from "./written-annotation.js";

export interface Change {
  readonly annotation: Annotation;
  /** Whether the text in the old annotation's parentheses goes with it. */
  readonly keepsValues: boolean;
  /** Whether the new annotation takes the place of the old one, which is otherwise removed. */
  readonly isRenamed: boolean;
  /** The tokens in front of which it is inserted. */
  readonly offsets: readonly number[];
}

export interface Move {
  readonly written: ChosenAnnotation;
  readonly place: Place;
  /** Missing if the annotation stays as it is. */
  readonly change?: Change;
  /** Why it stays, or what deserves a look. */
  readonly remark?: string;
}

export interface Plan {
  readonly moves: readonly Move[];
  /** The declarations whose annotations could move if their variables were declared apart. */
  readonly shared: readonly Holder[];
  /** The types of all the annotations that stay as they are. */
  readonly staying: ReadonlySet<string>;
}

export function planMoves(unit: SourceUnit, translator: Translator, names: AnnotationNames): Plan {
  const all = annotationsIn(unit, false).map(({ node, scope }) => ({
    node,
    scope,
    type: names.binaryNameAt(node.name, scope),
  }));
  if (!all.some(({ type }) => translator.concerns.has(type)))
    return { moves: [], shared: [], staying: new Set(all.map(({ type }) => type)) };
  const places = placesIn(unit);
  const types = new Map(all.map(({ node, type }) => [node, type]));
  const shared = new Set<Holder>();
  const occupied = new Set<string>();
  const candidates = all.flatMap((written) => {
    const place = places.get(written.node) ?? INSIDE_TYPE;
    const annotation = asWritten(written);
    const siblings = place.modifiers?.annotations.flatMap((node) => types.get(node) ?? []) ?? [];
    const translation = translator.translate(annotation, { element: place.element, siblings });
    if (!translation) occupied.add(`${slotOf(written, place)} ${annotationKey(annotation)}`);
    return translation ? { written, place, annotation, translation } : [];
  });
  const moves = candidates.map(({ written, place, annotation, translation }): Move => {
    if (translation.kind === "keep") return { written, place, remark: translation.reason };
    const isTwin = (other: AnnotationNode) => types.get(other) === written.type;
    const destination = attempt(() => destinationOf(place, translation, written.scope, isTwin));
    if (destination instanceof SharedType) shared.add(destination.holder);
    if (destination instanceof Refusal) return { written, place, remark: destination.message };
    const key = annotationKey(translation.annotation);
    const isFree = (slot: number) => !occupied.has(`${slot} ${key}`) && occupied.add(`${slot} ${key}`);
    const slots = (destination.offsets ?? [slotOf(written, place)]).filter(isFree);
    const isThere = (slot: number) => !destination.offsets || isDirectlyBefore(unit, written.node, slot);
    const change = {
      annotation: translation.annotation,
      keepsValues: keepsValues(annotation, translation),
      isRenamed: slots.some(isThere),
      offsets: slots.filter((slot) => !isThere(slot)),
    };
    return { written, place, change, remark: translation.loss ?? destination.caution };
  });
  for (const { written, change } of moves) if (change) types.delete(written.node);
  return { moves, shared: [...shared], staying: new Set(types.values()) };
}

/** The same for all annotations of one place: modifiers count as standing at the start of the type. */
function slotOf({ scope }: ChosenAnnotation, { modifiers, holder }: Place): number {
  return modifiers ? (holder?.types[0]?.start ?? modifiers.start) : scope.position;
}

function isDirectlyBefore({ source }: SourceUnit, node: AnnotationNode, offset: number): boolean {
  return node.end <= offset && /^[ \t]*$/.test(source.text.slice(node.end, offset));
}

function keepsValues(old: Annotation, { annotation }: Replacement): boolean {
  return old.elements.length > 0 && old.elements[0] === annotation.elements[0];
}
