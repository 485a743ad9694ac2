// A set of inference variables and its resolution (JLS 18.1.3, 18.4).

import type { MethodSymbol } from "./generic-declaration.js";
import { substituteInMethod } from "./member-methods.js";
import { isSameType, isSubtype } from "./subtyping.js";
import { type InferenceVariable, isNamed, pairUp, partsOf, substitute, type Type, type TypeVariable } from "./type.js";
import { greatestLowerBound, leastUpperBound } from "./type-bounds.js";
import { Uncertain } from "./uncertain.js";

export class Inference {
  private readonly variables: InferenceVariable[] = [];
  private readonly solutions = new Map<Type, Type>();

  /** Puts new inference variables in place of the method's type parameters. */
  open(method: MethodSymbol): MethodSymbol {
    if (method.typeParameters.length === 0) return method;
    const fresh = method.typeParameters.map(
      (): InferenceVariable => ({ kind: "inferred", bounds: { equal: [], upper: [], lower: [] } }),
    );
    const substitution = pairUp(method.typeParameters, fresh);
    for (const parameter of method.typeParameters) {
      for (const bound of boundsOf(parameter)) {
        isSubtype(substitute(parameter, substitution), substitute(bound, substitution));
      }
    }
    this.variables.push(...fresh);
    return substituteInMethod(method, substitution);
  }

  /** The type with the variables replaced that the bounds so far leave no choice for. */
  current(type: Type): Type {
    for (let known = -1; known < this.solutions.size; ) {
      known = this.solutions.size;
      for (const variable of this.variables) {
        const [solution] = this.solutions.has(variable) ? [] : this.properBounds(variable, "equal");
        if (solution) this.solutions.set(variable, solution);
      }
    }
    return substitute(type, this.solutions);
  }

  /** Chooses a type for each variable that the type mentions. */
  resolve(type: Type): Type {
    for (let open = this.unresolvedIn(type); open.length > 0; open = this.unresolvedIn(type)) {
      const groups = [...this.withDependencies(open)].map((each) => this.withDependencies([each]));
      this.resolveSome([...groups.reduce((least, group) => (group.size < least.size ? group : least))]);
    }
    return this.current(type);
  }

  unresolvedIn(type: Type): InferenceVariable[] {
    return variablesIn(this.current(type));
  }

  /** The variables, and the unresolved ones that their bounds lead to. */
  withDependencies(variables: readonly InferenceVariable[]): Set<InferenceVariable> {
    const found = new Set(variables);
    for (const { bounds } of found) {
      for (const other of Object.values(bounds).flat().flatMap(variablesIn)) {
        if (!this.solutions.has(other)) found.add(other);
      }
    }
    return found;
  }

  /** As in javac, the variables that have lower bounds go first. */
  private resolveSome(group: readonly InferenceVariable[]): void {
    const choose = (kind: "lower" | "upper", combine: (bounds: Type[]) => Type) =>
      group.flatMap((variable) => {
        const bounds = this.properBounds(variable, kind);
        return bounds.length > 0 ? [{ variable, type: combine(bounds) }] : [];
      });
    let choices = choose("lower", leastUpperBound);
    if (choices.length === 0) choices = choose("upper", unlessThrown);
    if (choices.length === 0) {
      const isFree = ({ bounds }: InferenceVariable) => bounds.equal.every(({ kind }) => kind === "inferred");
      choices = group.filter(isFree).map((variable) => ({ variable, type: greatestLowerBound([]) }));
    }
    const known = this.solutions.size;
    const holds = choices.every(
      ({ variable, type }) => isSameType(variable, type) && this.solutions.set(variable, type),
    );
    if (!holds || this.solutions.size === known) throw new Uncertain("its type arguments cannot be inferred");
  }

  private properBounds({ bounds }: InferenceVariable, kind: keyof InferenceVariable["bounds"]): Type[] {
    return bounds[kind].map((bound) => substitute(bound, this.solutions)).filter(isProper);
  }
}

/** A variable in a `throws` clause follows rules of its own, which depend on what lambdas throw. */
function unlessThrown(upperBounds: Type[]): Type {
  const bound = greatestLowerBound(upperBounds);
  if (isNamed(bound, "java.lang.Throwable") || isNamed(bound, "java.lang.Exception")) {
    throw new Uncertain("a thrown type is inferred");
  }
  return bound;
}

function variablesIn(type: Type): InferenceVariable[] {
  return partsOf(type).filter((part) => part.kind === "inferred");
}

export function isProper(type: Type): boolean {
  return variablesIn(type).length === 0;
}

function boundsOf(parameter: TypeVariable): readonly Type[] {
  const upper = parameter.upper();
  return upper.kind === "intersection" ? upper.parts : [upper];
}
