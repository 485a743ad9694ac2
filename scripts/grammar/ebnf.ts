import type { Expression } from "./rules.js";

/** One rule in ISO 14977's notation, without its commas. */
export function ebnfOf(name: string, expression: Expression): string {
  const choices = expression.kind === "choice" ? expression.items : [expression];
  return `${name}\n  = ${choices.map(print).join("\n  | ")} ;`;
}

function print(expression: Expression): string {
  switch (expression.kind) {
    case "literal":
      return `"${expression.text}"`;
    case "token":
    case "rule":
      return expression.text;
    case "sequence":
      return expression.items.map(print).join(" ") || "(* nothing *)";
    case "choice":
      return `( ${printUngrouped(expression)} )`;
    case "optional": {
      const { item } = expression;
      return item.kind === "repeat" && !item.separator
        ? `{ ${printUngrouped(item.item)} }`
        : `[ ${printUngrouped(item)} ]`;
    }
    case "repeat": {
      const item = print(expression.item);
      return `${item} { ${expression.separator ? `${print(expression.separator)} ` : ""}${item} }`;
    }
  }
}

function printUngrouped(expression: Expression): string {
  return expression.kind === "choice" ? expression.items.map(print).join(" | ") : print(expression);
}
