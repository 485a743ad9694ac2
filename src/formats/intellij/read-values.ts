// A `val` is a Java expression. The annotation's class says what type it has, or else all its uses together do.

import { conventionalBinaryName, descriptorAt, dottedNameOf } from "../../java/names/binary-names.js";
import type { Scope } from "../../java/names/resolve.js";
import { SourceUnit } from "../../java/names/source-unit.js";
import { childrenOf, walk } from "../../java/syntax/edges.js";
import { parseConstantExpression, parseLoneAnnotation } from "../../java/syntax/snippets.js";
import type { Expression } from "../../java/syntax/tree.js";
import { constantOf, declaredEnumConstant } from "../../java/values/constant-values.js";
import { convert } from "../../java/values/operators.js";
import {
  type Annotation,
  type Element,
  isUnresolved,
  itemsIn,
  unresolvedValue,
  type Value,
} from "../../scene/annotation.js";
import { type Definition, type ElementType, elementNamed } from "../../scene/definition.js";
import { dottedName, withoutPackage } from "../../scene/descriptor.js";
import { inferDefinition, NUMBER_KINDS } from "../../scene/learn-definitions.js";
import { obtain } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { cite } from "../../support/wording.js";
import type { Intake } from "../declared/intake.js";
import { wrappedTypeOf } from "./flattening.js";
import type { WrittenAnnotation } from "./parse-xml.js";

/** Each way to split a name into package, classes and field costs a search. */
const MOST_NAME_PARTS = 64;

export class ValueReader {
  private readonly scope: Scope;
  private readonly values = new Map<string, Value>();
  private readonly types = new Map<string, string>();
  /** What the uses so far show. */
  private readonly inferred = new Map<string, Definition>();

  constructor(private readonly intake: Intake) {
    const unit = { imports: [], classes: [], annotations: [] };
    this.scope = new SourceUnit({ file: "", text: "" }, unit, intake.classes.finder).scope;
  }

  typeNamed(name: string): string {
    return obtain(
      this.types,
      name,
      () => this.intake.classes.findByFullName(name)?.name ?? conventionalBinaryName(name),
    );
  }

  /** The annotation with each value of the type that it shows by itself. Throws a `Refusal` for a bad value. */
  read({ name, values }: WrittenAnnotation): Annotation {
    const type = this.typeNamed(name);
    if (!/^[^\s.]+(\.[^\s.]+)*$/.test(name)) throw new Refusal(`${cite(name)} is not the name of an annotation`);
    if (values.length === 0) return { type, elements: [] };
    if (new Set(values.map((each) => each.name)).size < values.length) throw new Refusal("an element has two values");
    const elements = values.map(({ name, text }) => ({
      name,
      value: obtain(this.values, text, () => this.parse(text)),
    }));
    const annotation = this.unflattened({ type, elements });
    inferDefinition(this.inferred, annotation);
    return annotation;
  }

  /** Once all are read: gives the values the types of their elements. Throws a `Refusal` for one that does not fit. */
  fit(annotation: Annotation): Annotation {
    const { type, elements } = annotation;
    if (elements.length === 0) return annotation;
    const fitted = elements.map(({ name, value }): Element => {
      const element = elementNamed(this.intake.definitionOf(type), name) ?? elementNamed(this.inferred.get(type), name);
      if (!element) return { name, value };
      const items = itemsIn(value).map((item) => this.fitItem(item, element.type, name));
      if (element.array) return { name, value: { kind: "array", items } };
      if (!items[0] || items.length > 1) throw new Refusal(`${name} takes a single value`);
      return { name, value: items[0] };
    });
    return { type, elements: fitted };
  }

  private fitItem(item: Value, type: ElementType, name: string): Value {
    if (isUnresolved(item)) {
      const isName = type.kind === "enum" && !/[\s()]/.test(item.expression);
      return isName ? this.enumConstant(type.name, withoutPackage(item.expression)) : item;
    }
    if (type.kind === "unknown") return item;
    if (item.kind === "annotation" && type.kind === "annotation") {
      if (isNamed(item.annotation.type, type.name)) return { ...item, annotation: this.fit(item.annotation) };
    } else if (item.kind === "enum" && type.kind === "enum") {
      if (isNamed(item.type, type.name)) return item;
    } else if (item.kind === type.kind) return item;
    const isNumber = (kind: string) => kind === "char" || NUMBER_KINDS.includes(kind);
    if ("value" in item && isNumber(item.kind) && isNumber(type.kind)) {
      const converted = convert(item, type.kind as typeof item.kind);
      const isExact = type.kind === "float" || type.kind === "double" || String(converted.value) === String(item.value);
      if (isExact) return { ...converted, expression: item.expression };
    }
    throw new Refusal(
      `its ${name} is no ${type.kind === "enum" || type.kind === "annotation" ? type.name : type.kind}`,
    );
  }

  /** The file may be for another version of the enum. */
  private enumConstant(type: string, constant: string): Value {
    const fields = this.intake.classes.find(type)?.fields;
    if (fields && !fields.some(({ name }) => name === constant))
      throw new Refusal(`${type} has no constant ${constant}`);
    return { kind: "enum", type, constant };
  }

  private unflattened(annotation: Annotation): Annotation {
    const { type, elements } = annotation;
    const wrapped = wrappedTypeOf(type, this.intake.definitionOf(type));
    if (wrapped === undefined || elements[0]?.value.kind === "annotation") return annotation;
    return {
      type,
      elements: [{ name: "value", value: { kind: "annotation", annotation: { type: wrapped, elements } } }],
    };
  }

  private parse(text: string): Value {
    // Android's tools write a long without its `L`.
    if (/^-?[1-9]\d{9,18}$/.test(text) && BigInt.asIntN(32, BigInt(text)) !== BigInt(text))
      return this.parse(`${text}L`);
    const source = `@A(x=${text}\n)`;
    const [argument, other] = parseLoneAnnotation(source)?.arguments ?? [];
    if (!argument || other) throw new Refusal(`${cite(text)} is not a value`);
    if (namePartsIn(argument.value) > MOST_NAME_PARTS) throw new Refusal(`${cite(text)} has too long a name`);
    return this.valueOf(argument.value, source);
  }

  private valueOf(node: Expression, source: string): Value {
    if (node.kind === "NewArray" && !node.type) {
      const items = (node.initializers ?? []).map((item) => this.valueOf(item, source));
      if (items.some(({ kind }) => kind === "array")) throw new Refusal("an array holds an array");
      return { kind: "array", items };
    }
    if (node.kind === "ClassLiteral") return { kind: "class", descriptor: descriptorAt(node.type, this.scope) };
    if (node.kind === "Annotation") {
      const elements = node.arguments.map(({ name, value }) => ({ name, value: this.valueOf(value, source) }));
      return { kind: "annotation", annotation: { type: this.typeNamed(node.name), elements } };
    }
    if (!hasName(node)) return constantOf(node, this.scope);
    const expression = dottedNameOf(node) ?? source.slice(node.start, node.end);
    if (!parseConstantExpression(expression)) throw new Refusal(`${cite(expression)} is not a constant`);
    const value = attempt(
      () => declaredEnumConstant(node, this.scope) ?? { ...constantOf(node, this.scope), expression },
    );
    return value instanceof Refusal ? unresolvedValue(expression) : value;
  }
}

/** A definition from a JAIF may name a class without its package, and a nested one with a dot. */
function isNamed(binaryName: string, defined: string): boolean {
  return `.${dottedName(binaryName)}`.endsWith(`.${dottedName(defined)}`);
}

/** Of the longest dotted name in a value. */
function namePartsIn(root: Expression): number {
  let most = 0;
  walk(root, (node) => {
    const name = node.kind === "MemberSelect" ? dottedNameOf(node) : undefined;
    most = Math.max(most, node.kind === "NamedType" ? node.segments.length : (name?.split(".").length ?? 0));
    return name === undefined ? childrenOf(node) : [];
  });
  return most;
}

function hasName(root: Expression): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= node.kind === "Identifier";
    return childrenOf(node);
  });
  return found;
}
