import type { Target } from "../../scene/target.js";
import { groupBy, obtain } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import { Access } from "../structure/access.js";
import type { ClassFile } from "../structure/class-file.js";
import { implementationOf } from "../structure/class-file.js";
import type { Code, LocalVariableRow } from "../structure/code.js";
import type { Method } from "../structure/members.js";
import { checkIndex } from "./check-index.js";

/** The rows of the local variable table that belong to one variable, in the order of the code. */
type VariableRows = [LocalVariableRow, ...LocalVariableRow[]];

/** The longest that javac's handler for a resource takes to reach `addSuppressed`, in instructions. */
const RESOURCE_HANDLER_LENGTH = 12;

/** Turns `local NAME *n` into the target that javac gives that variable, through the local variable table. */
export class NamedLocals {
  private readonly rows: Map<string, LocalVariableRow[]>;
  private readonly namesInLambdas: Set<string>;
  private readonly variables = new Map<string, VariableRows[]>();

  constructor(
    classFile: ClassFile,
    method: Method,
    private readonly code: Code,
  ) {
    this.rows = groupBy(localsOf(method), ({ name }) => name);
    this.namesInLambdas = new Set(
      lambdasIn(classFile, method)
        .flatMap(localsOf)
        .map(({ name }) => name),
    );
  }

  targetOf(name: string, index: number, alternative: number): Target {
    if (this.namesInLambdas.has(name)) {
      throw new Refusal(`a lambda declares a variable ${name}, so the name alone does not tell where it is`);
    }
    if (!this.code.attribute("LocalVariableTable")) {
      throw new Refusal("the class has no local variable table; compile it with -g, or give the slot and range");
    }
    const variables = obtain(this.variables, name, () => this.variablesNamed(name));
    const variable = variables[index];
    if (!variable) throw new Refusal(`no such local variable: the method has ${variables.length} named ${name}`);
    const [first] = variable;
    const store = this.code.instructions[this.code.indexAt(first.start) - 1];
    const handlers = this.code.exceptionTable.filter((row) => row.handler === store?.offset && row.catchType);
    const caught = [...new Set(handlers.map(({ catchType }) => catchType))];
    checkIndex(alternative, Math.max(caught.length, 1), "the variable's types");
    const handler = handlers.findLast(({ catchType }) => catchType === caught[alternative]);
    if (handler) return { kind: "catch", index: this.code.exceptionTable.indexOf(handler) };
    const ranges = variable.map(({ start, length, slot }) => ({ start, length, slot }));
    return { kind: "local-type", variable: { by: "ranges", ranges, resource: this.isResource(first) }, alternative: 0 };
  }

  /** A variable that is assigned in several branches has a row for each, and the code jumps from one to another. */
  private variablesNamed(name: string): VariableRows[] {
    const variables: VariableRows[] = [];
    for (const row of (this.rows.get(name) ?? []).toSorted((a, b) => a.start - b.start)) {
      const variable: VariableRows = [row];
      for (let last = variables.at(-1); last?.some((other) => this.continues(other, row)); last = variables.at(-1)) {
        variable.unshift(...(variables.pop() ?? []));
      }
      variables.push(variable);
    }
    if (variables.length > 1 && this.code.exceptionTable.some(({ catchType }) => catchType === undefined)) {
      const lines = this.code.lineNumbers.sort((a, b) => a.start - b.start);
      const declaredOn = variables.map(([first]) => lines.findLast(({ start }) => start < first.start)?.line);
      if (new Set(declaredOn).size < variables.length) {
        throw new Refusal(`copies of a finally block leave it unclear which variable ${name} is meant`);
      }
    }
    return variables;
  }

  private continues(from: LocalVariableRow, to: LocalVariableRow): boolean {
    if (from.slot !== to.slot || from.descriptor !== to.descriptor) return false;
    const { instructions } = this.code;
    for (
      let at = this.code.indexAt(from.start);
      (instructions[at]?.offset ?? Infinity) < from.start + from.length;
      at++
    ) {
      if (instructions[at]?.targets?.some((offset) => offset >= to.start && offset < to.start + to.length)) return true;
    }
    return false;
  }

  private isResource({ start, slot }: LocalVariableRow): boolean {
    return this.code.exceptionTable.some((row) => {
      if (row.start !== start || row.catchType !== "java.lang.Throwable") return false;
      const at = this.code.indexAt(row.handler);
      const handler = this.code.instructions.slice(at, at + RESOURCE_HANDLER_LENGTH);
      return handler[1]?.slot === slot && handler.some(({ member }) => member?.name === "addSuppressed");
    });
  }
}

/** Leaves out `this` and the parameters. */
function localsOf(method: Method): LocalVariableRow[] {
  const sizes = method.type.parameters.map((type): number => (type === "J" || type === "D" ? 2 : 1));
  const firstSlot = sizes.reduce((sum, size) => sum + size, method.flags & Access.STATIC ? 0 : 1);
  return method.code?.localVariables.filter(({ slot }) => slot >= firstSlot) ?? [];
}

/** The bodies of the method's lambdas, and of the lambdas in those. */
function lambdasIn(classFile: ClassFile, method: Method): Method[] {
  const reached = new Set([method]);
  for (const { code } of reached) {
    for (const instruction of code?.instructions ?? []) {
      const name = implementationOf(classFile, instruction)?.member.name;
      const body = name?.startsWith("lambda$") && classFile.methods.find((other) => other.name === name);
      if (body) reached.add(body);
    }
  }
  return [...reached].slice(1);
}
