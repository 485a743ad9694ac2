import { type Annotation, expressionOf, itemsIn, plainValue, type Value } from "../../../scene/annotation.js";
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
  return !(written instanceof Refusal) && hasSameValues(written, annotation);
}

function hasSameValues(written: Annotation, wanted: Annotation): boolean {
  if (written.elements.length !== wanted.elements.length) return false;
  return wanted.elements.every(({ name, value }) => {
    const other = written.elements.find((element) => element.name === name);
    const [left, right] = [other ? itemsIn(other.value) : undefined, itemsIn(value)];
    return left?.length === right.length && left.every((item, index) => isSameItem(item, right[index] ?? item));
  });
}

function isSameItem(written: Value, wanted: Value): boolean {
  if (expressionOf(written) !== undefined) return true;
  switch (written.kind) {
    case "annotation":
      return (
        wanted.kind === "annotation" &&
        isSameClass(written.annotation.type, wanted.annotation.type) &&
        hasSameValues(written.annotation, wanted.annotation)
      );
    case "class": {
      if (wanted.kind !== "class") return false;
      const [left, right] = [elementTypeOfDescriptor(written.descriptor), elementTypeOfDescriptor(wanted.descriptor)];
      return left.dimensions === right.dimensions && isSameClass(left.name, right.name);
    }
    case "enum":
      // Any other constant of a missing class is read as an enum's too.
      return wanted.kind !== "enum" || wanted.constant === written.constant;
    default: {
      const [left, right] = [plainValue(written), plainValue(wanted)];
      if (!("value" in left && "value" in right)) return false;
      return Object.is(wanted.kind === "float" ? Math.fround(Number(left.value)) : left.value, right.value);
    }
  }
}

/** A class that is not found may lack its package. */
function isSameClass(first: string, second: string): boolean {
  const [a, b] = [`.${dottedName(first)}`, `.${dottedName(second)}`];
  return a.endsWith(b) || b.endsWith(a);
}
