import { type Annotation, isUnresolved, itemsIn, plainValue, type Value } from "../../../scene/annotation.js";
import { dottedName, elementTypeOfDescriptor } from "../../../scene/descriptor.js";
import { attempt, Refusal } from "../../../support/refusal.js";
import { namesClass } from "../../names/binary-names.js";
import type { Scope } from "../../names/resolve.js";
import { definitionAt } from "../../names/source-definition.js";
import { movedTo, parseLoneAnnotation } from "../../syntax/snippets.js";
import { AnnotationReader } from "../../values/annotation-reader.js";

/**
 * Whether the text still says what the entry does, at this place. A constant may have been given another value since
 * the text was recorded: its name is there so that the annotation follows it.
 */
export function saysTheSame(text: string, annotation: Annotation, scope: Scope): boolean {
  const node = parseLoneAnnotation(text);
  if (!node || node.comment || !namesClass(node.name, annotation.type, scope)) return false;
  const reader = new AnnotationReader(new Map(), { definitionOf: (type) => definitionAt(type, scope) }, true);
  const written = attempt(() => reader.read(movedTo(node, scope.position), scope, annotation.type));
  return !(written instanceof Refusal) && hasSameValues(written, annotation, scope);
}

function hasSameValues(written: Annotation, wanted: Annotation, scope: Scope): boolean {
  if (written.elements.length !== wanted.elements.length) return false;
  return wanted.elements.every(({ name, value }) => {
    const other = written.elements.find((element) => element.name === name);
    const [left, right] = [other ? itemsIn(other.value) : undefined, itemsIn(value)];
    return left?.length === right.length && left.every((item, index) => isSameItem(item, right[index] ?? item, scope));
  });
}

function isSameItem(written: Value, wanted: Value, scope: Scope): boolean {
  switch (written.kind) {
    case "annotation":
      return (
        wanted.kind === "annotation" &&
        isSameClass(written.annotation.type, wanted.annotation.type, scope) &&
        hasSameValues(written.annotation, wanted.annotation, scope)
      );
    case "class": {
      if (wanted.kind !== "class") return false;
      const [left, right] = [elementTypeOfDescriptor(written.descriptor), elementTypeOfDescriptor(wanted.descriptor)];
      return left.dimensions === right.dimensions && isSameClass(left.name, right.name, scope);
    }
    case "enum":
      // This may be any constant of a class that was at hand when the value was saved, and is not now.
      if (wanted.kind !== "enum") return "value" in wanted;
      if (!written.type || !wanted.type) return written.constant === wanted.constant || !isUnresolved(wanted);
      return written.constant === wanted.constant && isSameClass(written.type, wanted.type, scope);
    case "array":
      return false;
    default: {
      if (written.expression !== undefined) return true;
      const [left, right] = [plainValue(written), plainValue(wanted)];
      if (!("value" in left && "value" in right)) return false;
      return Object.is(wanted.kind === "float" ? Math.fround(Number(left.value)) : left.value, right.value);
    }
  }
}

/** A class that was not found then, or is not now, may lack its package. */
function isSameClass(written: string, wanted: string, scope: Scope): boolean {
  return `.${dottedName(written)}`.endsWith(`.${dottedName(wanted)}`) || namesClass(dottedName(written), wanted, scope);
}
