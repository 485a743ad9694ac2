// Random Java classes for the check by execution. A method calls only earlier ones and a loop has few rounds, so all end.

type Type = "int" | "long" | "String" | "int[]" | "Base";
type Result = Type | "void";

interface Variable {
  readonly type: Type;
  readonly name: string;
  /** How it is read, which for a field may go through a probe. */
  readonly read?: string;
  readonly isFinal?: boolean;
}

interface Header {
  readonly name: string;
  readonly modifiers: string;
  readonly result: Result;
  readonly parameters: readonly Variable[];
}

interface Scope {
  readonly variables: readonly Variable[];
  readonly callable: readonly Header[];
  readonly isStatic: boolean;
  /** A statement that leaves the method, if it may be left here. */
  readonly leave?: (scope: Scope) => string;
}

const INTS = "-2 -1 -1 0 0 0 1 1 1 2 3 7 31 32 255 65536 0x40000000 0x7ffffffe 0x7fffffff 0x80000000".split(" ");
const LONGS = "-1L 0L 0L 1L 2L 64L 0x80000000L 0xffffffffL 0x7fffffffffffffffL 0x8000000000000000L".split(" ");
const OPERATORS = "+ + - - * / % & & | ^".split(" ");
const RELATIONS = "< <= > >= == !=".split(" ");

/**
 * A source file with a class `Base`, a subclass `Derived` and an interface `Op`. With `isProbed` it is the same code, but
 * tells the harness of each parameter, result and read of a field.
 */
export function randomClasses(seed: number, packageName: string, isProbed: boolean): string {
  return `package ${packageName};\n${new Writer(seed, isProbed).classes()}`;
}

class Writer {
  private names = 0;
  private readonly fields: Variable[] = [];
  private readonly statics: Variable[] = [];

  constructor(
    private state: number,
    private readonly isProbed: boolean,
  ) {}

  classes(): string {
    const declarations = ["private ", "private ", "private ", "private final ", "private final ", "public "]
      .concat("private static ")
      .map((modifiers) => this.field(modifiers));
    const headers = this.times(12, () => this.header());
    const methods = headers.map((header, index) => this.method("Base", header, headers.slice(0, index)));
    const construction = this.construction(headers);
    const lambda = () => {
      const scope = { variables: [{ type: "int", name: "n" } as const], callable: [], isStatic: true };
      return `n -> ${this.probe("Op.apply", "int", this.expression("int", scope, 2))}`;
    };
    const overrides = headers.flatMap((header, index) => {
      const visible = headers.slice(0, index).filter(({ modifiers }) => modifiers.startsWith("public"));
      return header.modifiers === "public " && this.chance(0.4) ? this.method("Derived", header, visible) : [];
    });
    return `public class Base {
${declarations.join("\n")}
${construction}
static void require(boolean holds) { if (!holds) throw new IllegalArgumentException(); }
static Op op(boolean which) { return which ? ${lambda()} : ${lambda()}; }
${methods.join("\n")}
}
class Derived extends Base {
public Derived(int a, long b, String c) { super(a, b, c); }
${overrides.join("\n")}
}
interface Op { int apply(int n); }
`;
  }

  private next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    const once = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  }

  private chance(share: number): boolean {
    return this.next() < share;
  }

  private pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.next() * items.length)] as T;
  }

  private oneOf(...choices: (() => string | undefined)[]): string {
    for (;;) {
      const text = this.pick(choices)();
      if (text !== undefined) return text;
    }
  }

  private times<T>(count: number, make: () => T): T[] {
    return Array.from({ length: count }, make);
  }

  private variable(prefix: string): Variable {
    const type = this.pick<Type>(["int", "int", "int", "int", "long", "String", "String", "int[]", "Base"]);
    return { type, name: prefix + this.names++ };
  }

  private probe(place: string, type: Type, text: string): string {
    const method = type === "int" || type === "long" ? "number" : `<${type}>reference`;
    return this.isProbed ? `harness.Harness.${method}("${place}", ${text})` : text;
  }

  private field(modifiers: string): string {
    const { type, name } = this.variable("f");
    const isStatic = modifiers.includes("static");
    const isFinal = modifiers.includes("final");
    // A reference is promised only once construction ends, so the harness looks at those itself.
    const read = type === "int" || type === "long" ? this.probe(`Base.${name}`, type, name) : name;
    const scope = { variables: [], callable: [], isStatic: true };
    const value =
      !isFinal && this.chance(0.6) ? ` = ${this.expression(type === "Base" ? "String" : type, scope, 0)}` : "";
    (isStatic ? this.statics : this.fields).push({ type, name, read, isFinal });
    return `${modifiers}${type} ${name}${type === "Base" ? "" : value};`;
  }

  private header(): Header {
    const { type, name } = this.variable("m");
    return {
      name,
      modifiers: this.pick(["public ", "public ", "public ", "public static ", "private ", "private static "]),
      result: this.chance(0.15) ? "void" : type,
      parameters: this.times(this.pick([0, 1, 1, 2, 2, 3]), () => this.variable("p")),
    };
  }

  private construction(headers: readonly Header[]): string {
    const variables = (["int", "long", "String"] as const).map((type, index) => ({
      type,
      name: "abc"[index] as string,
    }));
    const early = { variables, callable: this.chance(0.25) ? headers : [], isStatic: false };
    const finals = this.fields.filter(({ isFinal }) => isFinal);
    return `public Base(int a, long b, String c) {
${finals.map(({ type, name }) => `${name} = ${this.expression(type, early, 1)};`).join("\n")}
${this.statement({ ...early, variables: [...variables, ...this.fields] }, 1)}
}`;
  }

  private method(owner: string, { name, modifiers, result, parameters }: Header, callable: readonly Header[]): string {
    const isStatic = modifiers.includes("static");
    const fields = [...this.statics, ...(isStatic ? [] : this.fields)];
    const leave = (scope: Scope) => {
      if (result === "void") return "return;";
      const value = this.probe(`Base.${name}`, result, this.expression(result, scope, this.pick([0, 1, 1, 2])));
      return `return ${owner === "Base" ? value : this.probe(`${owner}.${name}`, result, value)};`;
    };
    const variables = [...parameters, ...(owner === "Base" ? fields : [])];
    const probes = parameters
      .filter(({ type }) => this.isProbed && (type === "int" || type === "long"))
      .map((each) => `${this.probe(`${owner}.${name}#${parameters.indexOf(each)}`, each.type, each.name)};`);
    const body = this.block({ variables, callable, isStatic, leave }, 2, leave);
    return `${modifiers}${result} ${name}(${parameters.map((it) => `${it.type} ${it.name}`).join(", ")}) {\n${probes.join("")}${body}\n}`;
  }

  private block(outer: Scope, depth: number, last?: (scope: Scope) => string): string {
    let scope = outer;
    const lines = this.times(this.pick([0, 1, 1, 2, 3]), () => {
      if (!this.chance(0.3)) return this.statement(scope, depth);
      const local = this.variable("v");
      const value = this.expression(local.type, scope, 2);
      scope = { ...scope, variables: [...scope.variables, local, local] };
      return `${local.type} ${local.name} = ${value};`;
    });
    return [...lines, last?.(scope) ?? ""].join("\n");
  }

  private statement(scope: Scope, depth: number): string {
    const of = (type: Type, size = 1) => this.expression(type, scope, size);
    const test = () => this.condition(scope, 1);
    const nested = (make: () => string) => () => (depth > 0 ? make() : undefined);
    const block = (inner = scope) => `{\n${this.block(inner, depth - 1)}}`;
    const writable = scope.variables.filter(({ isFinal }) => !isFinal);
    const target: Variable | undefined = this.pick(writable);
    const isNumber = target?.type === "int" || target?.type === "long";
    const step = () => `${target?.name}${this.pick(["++", "--", " += 2"])};`;
    const limit = () => `${target?.read ?? target?.name} ${this.pick(RELATIONS)} ${of(target?.type ?? "int", 0)}`;
    return this.oneOf(
      () => target && `${target.name} = ${of(target.type, 2)};`,
      () => target && `${target.name} = ${of(target.type, 0)};`,
      () =>
        target && this.fields.includes(target) ? `${of("Base", 0)}.${target.name} = ${of(target.type)};` : undefined,
      () => (isNumber ? step() : undefined),
      () => (isNumber ? `if (${limit()}) ${step()}` : undefined),
      () => (isNumber ? `if (${limit()}) ${block()}` : undefined),
      () => (this.chance(0.5) ? `${of("int[]", 0)}[${of("int")}] = ${of("int")};` : undefined),
      () => `require(${test()});`,
      () => `if (${test()}) ${scope.leave?.(scope) ?? "throw new IllegalStateException();"}`,
      () => this.call(this.pick(scope.callable), scope, 1)?.concat(";"),
      nested(() => `if (${test()}) ${block()} else ${block()}`),
      nested(
        () => `try ${block()} ${this.chance(0.7) ? `catch (RuntimeException e${this.names++})` : "finally"} ${block()}`,
      ),
      nested(
        () => `switch (${of("int")}) { case -1: case 1: ${block()} break; case 2: ${block()} default: ${block()} }`,
      ),
      nested(() => {
        const [name, rounds] = [`i${this.names++}`, `r${this.names++}`];
        const head = `int ${name} = ${of("int", 0)}, ${rounds} = 0; ${name} ${this.pick(RELATIONS)} ${of("int")} && ${rounds}++ < 3`;
        const index = { type: "int", name } as const;
        return `for (${head}; ${name}${this.pick(["++", "++", "--"])}) ${block({ ...scope, variables: [...scope.variables, index, index] })}`;
      }),
    );
  }

  private condition(scope: Scope, depth: number): string {
    const of = (type: Type) => this.expression(type, scope, this.pick([0, 0, 0, 1]) * depth);
    const compare = (type: Type, right: () => string) => () => `${of(type)} ${this.pick(RELATIONS)} ${right()}`;
    return this.oneOf(
      compare("int", () => this.pick(["0", "0", "-1", "1"])),
      compare("int", () => this.pick(["0", "0", "-1", "1"])),
      compare("int", () => of("int")),
      compare("long", () => of("long")),
      () => `${of(this.pick(["String", "int[]", "Base"]))} ${this.pick(["==", "!="])} null`,
      () =>
        depth > 0 ? `(${this.condition(scope, 0)} ${this.pick(["&&", "||"])} ${this.condition(scope, 0)})` : undefined,
    );
  }

  private call(header: Header | undefined, scope: Scope, depth: number): string | undefined {
    if (!header) return undefined;
    const values = header.parameters.map(({ type }) => this.expression(type, scope, depth - 1));
    const needsObject = !header.modifiers.includes("static") && (scope.isStatic || this.chance(0.2));
    return `${needsObject ? `${this.expression("Base", scope, 0)}.` : ""}${header.name}(${values.join(", ")})`;
  }

  private expression(type: Type, scope: Scope, depth: number): string {
    const variable: Variable | undefined = this.pick(scope.variables.filter((each) => each.type === type));
    if (depth <= 0) return variable && this.chance(0.75) ? (variable.read ?? variable.name) : this.literal(type, scope);
    const of = (other: Type) => this.expression(other, scope, depth - 1);
    const common = [
      () => `(${this.condition(scope, depth - 1)} ? ${of(type)} : ${of(type)})`,
      () => this.call(this.pick(scope.callable.filter(({ result }) => result === type)), scope, depth),
    ];
    const arithmetic = [
      () => `(${of(type)} ${this.pick(OPERATORS)} ${of(type)})`,
      () => `(${of(type)} ${this.pick(OPERATORS)} ${this.literal(type, scope)})`,
      () => `(${of(type)} ${this.pick(["<<", ">>", ">>>", ">>>"])} ${of("int")})`,
      () => `Math.${this.pick(["min", "max", "max", "floorMod", "floorDiv", "addExact"])}(${of(type)}, ${of(type)})`,
      () => `${this.pick(["Math.abs", "-", "~"])}(${of(type)})`,
    ];
    switch (type) {
      case "int":
        return `(${this.oneOf(
          ...common,
          ...arithmetic,
          () => `(int) (${this.pick(["byte", "short", "char", "int"])}) ${of(this.pick(["int", "long"]))}`,
          () => `${of("int[]")}${this.chance(0.7) ? ".length" : `[${of("int")}]`}`,
          () => `${of("String")}.${this.pick(["length()", "indexOf('b')"])}`,
          () => (scope.callable.length > 0 ? `op(${this.condition(scope, 0)}).apply(${of("int")})` : undefined),
        )})`;
      case "long":
        return `(${this.oneOf(...common, ...arithmetic, () => `(long) ${of("int")}`)})`;
      case "String":
        return this.oneOf(...common, () => `("b" + ${of("int")})`);
      default:
        return this.oneOf(...common, () => (type === "Base" ? of(type) : `(new int[${of("int")} % 4])`));
    }
  }

  private literal(type: Type, scope: Scope): string {
    if (type === "int" || type === "long") return `(${this.pick(type === "int" ? INTS : LONGS)})`;
    if (this.chance(0.15) || (type === "Base" && scope.isStatic)) return `((${type}) null)`;
    return type === "Base"
      ? "((Base) this)"
      : this.pick(type === "String" ? ['""', '"ab"'] : ["(new int[0])", "(new int[] {3, -2})"]);
  }
}
