import type { Annotation, Element, Value } from "../../scene/annotation.js";
import { elementTypeOfDescriptor, isResultDescriptor, PRIMITIVE_NAMES } from "../../scene/descriptor.js";
import { TYPE_STEP_KINDS, type TypePath } from "../../scene/type-path.js";
import type { InputError } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import type { FoundAnnotation } from "../annotations/annotation-tables.js";
import { readTarget, TargetType } from "../annotations/target-info.js";

/** The constant pool as javap lists it: the kind and the text of each constant, by index. */
type ListedPool = ReadonlyMap<number, { readonly kind: string; readonly text: string }>;

const TARGET_TYPES: ReadonlyMap<string, number> = new Map(Object.entries(TargetType));
const STEP_NAMES = ["ARRAY", "INNER_TYPE", "WILDCARD", "TYPE_ARGUMENT"];
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const QUOTED = /'(?:\\.[^']*|[^\\])'|"((?:[^"\\\n]|\\.)*)"/g;
const INDEX = /#(\d+)/y;

export function unescaped(text: string): string {
  return text.replace(/\\(?:u([0-9a-f]{4})|(.))/gi, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );
}

/** Reads one annotation as javap prints it, such as `#12(#13=[I#14,I#15]): FIELD, location=[ARRAY]`. */
export class ListedAnnotation {
  private position = 0;
  private readonly strings: Iterator<string, undefined>;

  /** `spelledOut` is the form with names and values that javap prints underneath. */
  constructor(
    private readonly text: string,
    spelledOut: string,
    private readonly pool: ListedPool,
    private readonly error: (message: string) => InputError,
  ) {
    this.strings = [...spelledOut.matchAll(QUOTED)].flatMap(([, string]) => string ?? []).values();
  }

  annotation(depth = 0): Annotation {
    const type = this.classType();
    this.expect("(");
    const elements = this.listUntil(")", (): Element => {
      const name = this.utf8();
      this.expect("=");
      return { name, value: this.value(depth) };
    });
    return { type, elements };
  }

  /** Reads what follows a type annotation. javap prints the numbers of a `target_info` in the order stored. */
  typePosition(): Pick<FoundAnnotation, "target" | "targetType" | "path"> {
    const [info = "", location] = this.text.slice(this.position).split(", location=");
    const targetType = TARGET_TYPES.get(/^: (\w+)/.exec(info)?.[1] ?? "");
    const numbers = [...info.matchAll(/=(-?\d{1,5})\b/g)].map(([, digits]) => Number(digits) & 0xffff);
    if (info.includes("{")) numbers.unshift(Math.ceil(numbers.length / 3));
    const remaining = numbers.values();
    const next = () => remaining.next().value ?? this.fail("a number of the target");
    const target = targetType === undefined ? undefined : readTarget(targetType, { u1: next, u2: next });
    return { target: target ?? this.fail("a target"), targetType, path: this.path(location ?? "") };
  }

  private path(location: string): TypePath {
    return [...location.matchAll(/(\w+)(?:\((\d{1,3})\))?/g)].map(([, name = "", index = "0"]) => ({
      kind: TYPE_STEP_KINDS[STEP_NAMES.indexOf(name)] ?? this.fail("a step of a type path"),
      index: Number(index),
    }));
  }

  private value(depth: number): Value {
    if (depth >= LIMITS.valueDepth) throw this.error(`values nest deeper than the limit of ${LIMITS.valueDepth}`);
    const tag = this.text.charAt(this.position++);
    switch (tag) {
      case "[":
        return { kind: "array", items: this.listUntil("]", () => this.value(depth + 1)) };
      case "@":
        return { kind: "annotation", annotation: this.annotation(depth + 1) };
      case "e": {
        const type = this.classType();
        this.expect(".");
        return { kind: "enum", type, constant: this.utf8() };
      }
      case "c":
        return { kind: "class", descriptor: this.descriptor() };
      case "s": {
        // The listing of the pool drops the spaces at the end of a string, while the spelled-out form has them.
        const listed = this.constant("Utf8");
        const quoted = this.strings.next().value;
        return { kind: "string", value: unescaped(quoted?.trim() === listed.trim() ? quoted : listed) };
      }
      default:
        return this.primitive(PRIMITIVE_NAMES[tag]);
    }
  }

  private primitive(kind: string | undefined): Value {
    switch (kind) {
      case "boolean":
        return { kind, value: Number(this.number("Integer", /^-?\d{1,10}$/)) !== 0 };
      case "byte":
      case "char":
      case "short":
      case "int":
        return { kind, value: Number(this.number("Integer", /^-?\d{1,10}$/)) };
      case "long":
        return { kind, value: BigInt(this.number("Long", /^-?\d{1,19}(?=l$)/)) };
      case "float":
        return { kind, value: Math.fround(Number(this.number("Float", /^(?:NaN|-?Infinity|[-\d.E]+)(?=f$)/))) };
      case "double":
        return { kind, value: Number(this.number("Double", /^(?:NaN|-?Infinity|[-\d.E]+)(?=d$)/)) };
      default:
        return this.fail("a value");
    }
  }

  private number(kind: string, form: RegExp): string {
    return form.exec(this.constant(kind))?.[0] ?? this.fail(`a well-formed ${kind} constant`);
  }

  private classType(): string {
    const descriptor = this.descriptor();
    return descriptor.startsWith("L") ? elementTypeOfDescriptor(descriptor).name : this.fail("a class");
  }

  private descriptor(): string {
    const descriptor = this.utf8();
    return isResultDescriptor(descriptor) ? descriptor : this.fail("a descriptor");
  }

  private utf8(): string {
    return unescaped(this.constant("Utf8"));
  }

  private constant(kind: string): string {
    INDEX.lastIndex = this.position;
    const [reference = "", index] = INDEX.exec(this.text) ?? [];
    const constant = this.pool.get(Number(index));
    this.position += reference.length;
    return constant?.kind === kind ? constant.text : this.fail(`the index of a listed ${kind} constant`);
  }

  private listUntil<T>(end: string, readItem: () => T): T[] {
    const items: T[] = [];
    while (this.text[this.position] !== end) {
      if (items.length > 0) this.expect(",");
      items.push(readItem());
    }
    this.position++;
    return items;
  }

  private expect(character: string): void {
    if (this.text[this.position++] !== character) this.fail(`"${character}"`);
  }

  private fail(expected: string): never {
    throw this.error(`malformed annotation: expected ${expected}`);
  }
}
