import { PRIMITIVE_NAMES } from "../../scene/descriptor.js";
import { InputError } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";

// Generic signatures (JVMS 4.7.9.1). A descriptor is a signature too, so these functions also read descriptors.

export type TypeSignature =
  /** `name` is a keyword, such as `int` or `void`. */
  | { readonly kind: "primitive"; readonly name: string }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "array"; readonly component: TypeSignature }
  | ClassTypeSignature;

export interface ClassTypeSignature {
  readonly kind: "class";
  /** The whole binary name with dots, as in `shop.Cart$Item`. */
  readonly name: string;
  readonly arguments: readonly ArgumentSignature[];
  /** The enclosing type, where the signature spells it out: javac does so when that type has arguments. */
  readonly outer?: ClassTypeSignature;
}

export type ArgumentSignature =
  | TypeSignature
  | {
      readonly kind: "wildcard";
      readonly bound?: { readonly relation: "extends" | "super"; readonly type: TypeSignature };
    };

export interface TypeParameter {
  readonly name: string;
  /** Missing when the first bound is an interface. */
  readonly classBound: TypeSignature | undefined;
  readonly interfaceBounds: readonly TypeSignature[];
}

export interface ClassSignature {
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass: ClassTypeSignature;
  readonly interfaces: readonly ClassTypeSignature[];
}

export interface MethodSignature {
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly TypeSignature[];
  readonly result: TypeSignature;
  /** Empty unless a type variable is thrown; the `Exceptions` attribute has the erased types. */
  readonly throws: readonly TypeSignature[];
}

/** `file` names the class file in errors. */
export function parseClassSignature(text: string, file: string): ClassSignature {
  const parser = new SignatureParser(text, file);
  const typeParameters = parser.typeParameters();
  const superclass = parser.classType(0);
  const interfaces: ClassTypeSignature[] = [];
  while (!parser.atEnd) interfaces.push(parser.classType(0));
  return { typeParameters, superclass, interfaces };
}

export function parseMethodSignature(text: string, file: string): MethodSignature {
  const parser = new SignatureParser(text, file);
  const typeParameters = parser.typeParameters();
  const parameters: TypeSignature[] = [];
  parser.expect("(");
  while (!parser.take(")")) parameters.push(parser.type(0));
  const result = parser.type(0);
  const throws: TypeSignature[] = [];
  while (parser.take("^")) throws.push(parser.type(0));
  return parser.finish({ typeParameters, parameters, result, throws });
}

export function parseFieldSignature(text: string, file: string): TypeSignature {
  const parser = new SignatureParser(text, file);
  return parser.finish(parser.type(0));
}

const NAME = /[^.;[<>:]+/y;

class SignatureParser {
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  get atEnd(): boolean {
    return this.position === this.text.length;
  }

  finish<T>(result: T): T {
    if (!this.atEnd) throw this.error("expected its end");
    return result;
  }

  take(character: string): boolean {
    if (this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }

  expect(character: string): void {
    if (!this.take(character)) throw this.error(`expected "${character}"`);
  }

  typeParameters(): TypeParameter[] {
    const parameters: TypeParameter[] = [];
    if (!this.take("<")) return parameters;
    while (!this.take(">")) {
      const name = this.name();
      this.expect(":");
      const classBound = /[LT[]/.test(this.text.charAt(this.position)) ? this.type(0) : undefined;
      const interfaceBounds: TypeSignature[] = [];
      while (this.take(":")) interfaceBounds.push(this.type(0));
      parameters.push({ name, classBound, interfaceBounds });
    }
    return parameters;
  }

  type(depth: number): TypeSignature {
    if (depth > LIMITS.valueDepth) throw this.error(`types nest deeper than the limit of ${LIMITS.valueDepth}`);
    if (this.take("[")) return { kind: "array", component: this.type(depth + 1) };
    if (this.take("T")) {
      const name = this.name();
      this.expect(";");
      return { kind: "variable", name };
    }
    const name = PRIMITIVE_NAMES[this.text.charAt(this.position)];
    if (name === undefined) return this.classType(depth);
    this.position++;
    return { kind: "primitive", name };
  }

  classType(depth: number): ClassTypeSignature {
    if (!this.take("L")) throw this.error("expected a type");
    const name = this.name().replaceAll("/", ".");
    let type: ClassTypeSignature = { kind: "class", name, arguments: this.typeArguments(depth) };
    for (let level = depth + 1; level <= LIMITS.valueDepth && this.take("."); level++) {
      type = { kind: "class", name: `${type.name}$${this.name()}`, arguments: this.typeArguments(level), outer: type };
    }
    this.expect(";");
    return type;
  }

  private typeArguments(depth: number): ArgumentSignature[] {
    const list: ArgumentSignature[] = [];
    if (this.take("<")) while (!this.take(">")) list.push(this.typeArgument(depth + 1));
    return list;
  }

  private typeArgument(depth: number): ArgumentSignature {
    if (this.take("*")) return { kind: "wildcard" };
    if (this.take("+")) return { kind: "wildcard", bound: { relation: "extends", type: this.type(depth) } };
    if (this.take("-")) return { kind: "wildcard", bound: { relation: "super", type: this.type(depth) } };
    return this.type(depth);
  }

  private name(): string {
    NAME.lastIndex = this.position;
    const name = NAME.exec(this.text)?.[0];
    if (name === undefined) throw this.error("expected a name");
    this.position += name.length;
    return name;
  }

  private error(problem: string): InputError {
    const shown = JSON.stringify(this.text.slice(0, 200));
    return InputError.at({ file: this.file }, `malformed signature ${shown} at character ${this.position}: ${problem}`);
  }
}
