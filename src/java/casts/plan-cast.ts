import { InputError } from "../../support/diagnostic.js";
import { Refusal } from "../../support/refusal.js";
import type { SourceClass } from "../names/source-class.js";
import type { Expression } from "../syntax/tree.js";
import { settleLambdasAround } from "../types/lambdas.js";
import { Uncertain } from "../types/uncertain.js";
import { harmlessCastType } from "./harmless-type.js";
import { isInArraySize, obstacleToCast } from "./obstacles.js";
import { spellType } from "./spell-type.js";

/** Throws a `Refusal` if Java allows no cast around the expression, whatever its type. */
export function checkCastFits(expression: Expression, owner: SourceClass): void {
  settleLambdasAround(expression, owner);
  const obstacle = obstacleToCast(expression, owner);
  if (obstacle) throw new Refusal(`no cast can stand around ${obstacle}`);
}

/** Throws a `Refusal` where a cast is fine but an annotation on it is not. */
export function checkCastTakesAnnotations(expression: Expression, owner: SourceClass): void {
  if (isInArraySize(expression, owner)) throw new Refusal("javac crashes on a type annotation in an array's size");
}

/** The expression's static type as it can be written there. Throws a `Refusal` if a cast to it might not compile. */
export function inferCastType(expression: Expression, owner: SourceClass): string {
  try {
    settleLambdasAround(expression, owner);
    return spellType(harmlessCastType(expression, owner), owner, expression.start);
  } catch (error) {
    if (!(error instanceof Uncertain || error instanceof InputError)) throw error;
    throw new Refusal(`no type is certain for a cast of the expression: ${error.message}; insert-typecast will do it`);
  }
}
