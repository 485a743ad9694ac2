import { obtain } from "../../support/maps.js";
import type { ClassSymbol, Visibility } from "../names/class-symbol.js";
import { BinaryDeclaration } from "./binary-declaration.js";
import { SourceDeclaration } from "./source-declaration.js";
import { type ClassType, isParameterized, rawType, type Type, type TypeVariable } from "./type.js";
import { Uncertain } from "./uncertain.js";

/** The generic types that a class declares, whether in a source or in a class file. */
export interface GenericDeclaration {
  readonly typeParameters: readonly TypeVariable[];
  /** The direct ones, the superclass first. `Object` may be left out. */
  supertypes(): ClassType[];
  /** Constructors are named `<init>`. */
  methodsNamed(name: string): MethodSymbol[];
  abstractMethodNames(): string[];
}

export interface MethodSymbol {
  readonly owner: ClassSymbol;
  readonly name: string;
  readonly visibility: Visibility;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isVarargs: boolean;
  readonly typeParameters: readonly TypeVariable[];
  readonly parameters: readonly Type[];
  readonly result: Type;
}

const declarations = new WeakMap<ClassSymbol, GenericDeclaration>();

export function declarationOf(symbol: ClassSymbol): GenericDeclaration {
  return obtain(declarations, symbol, () =>
    symbol.medium === "source" ? new SourceDeclaration(symbol) : new BinaryDeclaration(symbol),
  );
}

export function symbolOf(type: ClassType): ClassSymbol {
  if (!type.symbol) throw new Uncertain(`class ${type.name} cannot be found`);
  return type.symbol;
}

/** The type of `this` in the class. */
export function thisType(symbol: ClassSymbol): ClassType {
  const outer = symbol.isInner && symbol.outer ? thisType(symbol.outer) : undefined;
  return withOuter({ ...rawType(symbol), arguments: declarationOf(symbol).typeParameters }, outer);
}

export function withOuter(type: ClassType, outer: ClassType | undefined): ClassType {
  return outer && isParameterized(outer) ? { ...type, outer } : type;
}

/** JLS 4.8. */
export function isRaw(type: Type): boolean {
  if (type.kind === "array") return isRaw(type.component);
  return type.kind === "class" && !isParameterized(type) && !!type.symbol && isParameterized(thisType(type.symbol));
}
