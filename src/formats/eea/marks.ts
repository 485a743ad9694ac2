// The digits that an EEA puts into a signature, and where each of them stands.

import { ARRAY_STEP, argumentStep, INNER_STEP, NO_PATH, type TypeStep, WILDCARD_STEP } from "../../scene/type-path.js";
import { LIMITS } from "../../support/limits.js";
import { Refusal } from "../../support/refusal.js";
import type { Route } from "../declared/type-routes.js";

/** `0` and `1` are type annotations. `8` and `9` are on a declaration, and are written on its type. */
export const MARKED_TYPES: ReadonlyMap<string, string> = new Map([
  ["0", "org.eclipse.jdt.annotation.Nullable"],
  ["1", "org.eclipse.jdt.annotation.NonNull"],
  ["8", "org.eclipse.jdt.annotation.NotOwning"],
  ["9", "org.eclipse.jdt.annotation.Owning"],
]);

export function isOwnership(digit: string): boolean {
  return digit >= "8";
}

/** `parameter` counts as the marked line does, which may have an outer instance. */
type Slot =
  | { readonly kind: "type" | "return" }
  | { readonly kind: "parameter" | "throws" | "type-parameter"; readonly index: number }
  | { readonly kind: "bound"; readonly index: number; readonly bound: number };

export interface Mark {
  readonly digit: string;
  readonly slot: Slot;
  readonly route: Route;
}

/** What a line holds: a member's signature, a class's type parameters, or a supertype's arguments. */
export type LineKind = "member" | "class" | "super";

export const ENDS_TOO_EARLY = "the marked signature ends too early";

const NAME = /[^.;[<>:()]+/y;

/** Reads a signature for its marks alone, since Eclipse too takes no notice of the names in it. */
export class MarkScanner {
  readonly marks: Mark[] = [];
  /** The names that have a digit or a sign, which may be a mark that went astray, as in `TV1;`. */
  readonly doubtfulNames: string[] = [];
  parameterCount = 0;
  private position = 0;
  private slot: Slot = { kind: "type" };
  private readonly route: TypeStep[] = [];

  /** Throws a `Refusal` if the text is malformed. */
  constructor(
    private readonly text: string,
    kind: LineKind,
  ) {
    if (kind === "super") this.typeArguments();
    else if (kind === "class") this.typeParameters();
    else if (/^[<(]/.test(text)) this.method();
    else this.type();
    if (this.position < text.length) throw this.malformed();
  }

  private method(): void {
    this.typeParameters();
    this.expect("(");
    while (!this.take(")")) this.typeIn({ kind: "parameter", index: this.parameterCount++ });
    this.typeIn({ kind: "return" });
    for (let index = 0; this.take("^"); index++) this.typeIn({ kind: "throws", index });
  }

  private typeParameters(): void {
    if (!this.take("<")) return;
    for (let index = 0; !this.take(">"); index++) {
      this.slot = { kind: "type-parameter", index };
      this.digits();
      this.name();
      this.expect(":");
      if (this.text[this.position] !== ":") this.typeIn({ kind: "bound", index, bound: 0 });
      for (let bound = 1; this.take(":"); bound++) this.typeIn({ kind: "bound", index, bound });
    }
  }

  private typeIn(slot: Slot): void {
    this.slot = slot;
    this.type();
  }

  private type(): void {
    const first = this.text.charAt(this.position);
    if (first === "" || !"LT[BCDFIJSZV".includes(first) || this.route.length > LIMITS.valueDepth)
      throw this.malformed();
    this.position++;
    if (first !== "L" && first !== "T" && first !== "[") return;
    this.digits();
    if (first === "[") this.within(ARRAY_STEP, () => this.type());
    else {
      this.name();
      if (first === "L") this.levels();
      this.expect(";");
    }
  }

  /** Only at the end of `Box<T>.Lid` is it known that `T` belongs to an enclosing type. */
  private levels(): void {
    const [start, depth] = [this.marks.length, this.route.length];
    this.typeArguments();
    for (let count = 0; this.take("."); count++) {
      if (count > LIMITS.valueDepth) throw this.malformed();
      const outer = this.marks.splice(start);
      for (const mark of outer) this.marks.push({ ...mark, route: mark.route.toSpliced(depth, 0, INNER_STEP) });
      this.name();
      this.typeArguments();
    }
  }

  private typeArguments(): void {
    if (!this.take("<")) return;
    for (let index = 0; !this.take(">"); index++) this.within(argumentStep(index), () => this.typeArgument());
  }

  private typeArgument(): void {
    if (this.take("*")) this.digits();
    else if (this.take("+") || this.take("-")) {
      this.digits();
      this.within(WILDCARD_STEP, () => this.type());
    } else this.type();
  }

  private within(step: TypeStep, scan: () => void): void {
    this.route.push(step);
    scan();
    this.route.pop();
  }

  /** `@` is what Eclipse leaves where a mark was taken away. */
  private digits(): void {
    for (let digit = this.text.charAt(this.position); MARKED_TYPES.has(digit) || digit === "@"; ) {
      if (digit !== "@")
        this.marks.push({ digit, slot: this.slot, route: this.route.length > 0 ? [...this.route] : NO_PATH });
      digit = this.text.charAt(++this.position);
    }
  }

  private name(): void {
    NAME.lastIndex = this.position;
    const first = this.text.charAt(this.position);
    if ((first >= "0" && first <= "9") || !NAME.test(this.text)) throw this.malformed();
    const name = this.text.slice(this.position, NAME.lastIndex);
    this.position += name.length;
    if (/[\d+*-]/.test(name)) this.doubtfulNames.push(name);
  }

  private take(character: string): boolean {
    if (this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }

  private expect(character: string): void {
    if (!this.take(character)) throw this.malformed();
  }

  private malformed(): Refusal {
    const found = this.text.charAt(this.position);
    if (found === "") return new Refusal(ENDS_TOO_EARLY);
    const problem = /\d/.test(found) ? `no mark ${found} can stand` : "it is malformed";
    return new Refusal(`${problem} at character ${this.position + 1} of the marked signature`);
  }
}
