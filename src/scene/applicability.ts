import type { Owner } from "./scene.js";
import type { Target } from "./target.js";

const TYPE_USE = ["TYPE_USE"];
const TYPE_PARAMETER = ["TYPE_PARAMETER", "TYPE_USE"];
const VARIABLE = ["LOCAL_VARIABLE", "PARAMETER", "TYPE_USE"];
const VARIABLE_SELECTORS = new Set(["parameter", "variable", "resource", "statement", "initializer"]);

/** The `ElementType` constants that allow an annotation at a target, the usual one first (JLS 9.6.4.1). */
export function elementTypesAt(owner: Owner, target: Target): readonly string[] {
  switch (target.kind) {
    case "declaration":
      return elementTypesOfDeclaration(owner);
    case "parameter":
    case "lambda-parameter":
      return ["PARAMETER"];
    // A `local` line also reaches catch parameters, and in a class file it stands for the variable's type.
    case "local":
      return VARIABLE;
    case "type-parameter":
      return TYPE_PARAMETER;
    case "insert-annotation": {
      const selector = target.steps.at(-1)?.selector ?? "";
      if (selector === "typeParameter") return TYPE_PARAMETER;
      return VARIABLE_SELECTORS.has(selector) ? VARIABLE : TYPE_USE;
    }
    default:
      return TYPE_USE;
  }
}

function elementTypesOfDeclaration({ kind, member }: Owner): readonly string[] {
  if (kind !== "class") return [kind.toUpperCase()];
  if (!member) return ["TYPE", "ANNOTATION_TYPE", "TYPE_USE"];
  if (member.kind === "method") return member.name === "<init>" ? ["CONSTRUCTOR", "TYPE_USE"] : ["METHOD"];
  return member.kind === "component" ? ["RECORD_COMPONENT"] : ["FIELD"];
}
