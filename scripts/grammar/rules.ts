import type { ISerializedGast } from "chevrotain";
import { ClauseParser } from "../../src/formats/jaif/syntax/clause-parser.js";

export type Expression =
  | { kind: "literal" | "token" | "rule"; text: string }
  | { kind: "sequence" | "choice"; items: Expression[] }
  | { kind: "optional"; item: Expression }
  /** One or more. */
  | { kind: "repeat"; item: Expression; separator?: Expression };

export type Rules = Map<string, Expression>;

interface Production extends ISerializedGast {
  name?: string;
  label?: string;
  definition?: Production[];
  separator?: Production;
}

/** The parser's rules, each before those that it uses. Building the parser this way also validates the grammar. */
export function parserRules(): Rules {
  const productions: Production[] = new ClauseParser(true).getSerializedGastProductions();
  const rules: Rules = new Map();
  const names = new Set(["file"]);
  for (const name of names) {
    const production = productions.find((rule) => rule.name === name);
    if (production) rules.set(name, expressionOf(production, names));
  }
  return rules;
}

function expressionOf(production: Production, usedRules: Set<string>): Expression {
  const { type, name = "", label = "", definition = [] } = production;
  if (type === "Terminal")
    return label.startsWith("'") ? { kind: "literal", text: label.slice(1, -1) } : { kind: "token", text: name };
  if (type === "NonTerminal") {
    usedRules.add(name);
    return { kind: "rule", text: name };
  }
  const items = definition.map((part) => expressionOf(part, usedRules));
  if (type === "Alternation") return { kind: "choice", items };
  const item: Expression = items.length === 1 && items[0] ? items[0] : { kind: "sequence", items };
  if (type === "Option") return { kind: "optional", item };
  if (!type.startsWith("Repetition")) return item;
  const separator = production.separator && expressionOf(production.separator, usedRules);
  const repeat: Expression = { kind: "repeat", item, separator };
  return type.includes("Mandatory") ? repeat : { kind: "optional", item: repeat };
}
