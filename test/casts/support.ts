import { Classpath } from "../../src/classpath/classpath.js";
import { checkCastFits, inferCastType } from "../../src/java/casts/plan-cast.js";
import { SourceSet } from "../../src/java/source-set.js";
import { linksOf } from "../../src/java/syntax/edges.js";
import { isExpression } from "../../src/java/syntax/node-kinds.js";
import { Refusal } from "../../src/support/refusal.js";

const UNCAST = ["Parenthesized", "Annotation"];

/** Every expression of a source but parentheses and bare braces, each before those inside it. */
export function expressionsIn(text: string, classpath = new Classpath([])) {
  const input = { file: "Sample.java", read: () => text };
  const classes = [...new SourceSet([input], classpath).open(input).classes.values()];
  return classes.flatMap((owner) =>
    owner.node.members.flatMap((member) =>
      [...linksOf(member).keys()]
        .filter((node) => isExpression(node) && !UNCAST.includes(node.kind) && (node.kind !== "NewArray" || node.type))
        .map((expression) => ({ owner, member, expression })),
    ),
  );
}

/** The type to cast to, or the reason for refusing after `no cast:` or `uncertain:`. */
export function planFor({ expression, owner }) {
  let stage = "no cast";
  try {
    checkCastFits(expression, owner);
    stage = "uncertain";
    return inferCastType(expression, owner);
  } catch (error) {
    if (error instanceof Refusal) return `${stage}: ${error.message}`;
    throw error;
  }
}

export function isRefusal(plan: string) {
  return plan.includes(":");
}

/**
 * Checks each line that ends in `// EXPRESSION => TYPE`, about the last expression on it with that text.
 * In place of a type may stand `no cast: WORDS` or `uncertain: WORDS`, with some words of the reason.
 */
export function checkClaims(expect, text: string, classpath?: Classpath) {
  const places = expressionsIn(text, classpath).sort((a, b) => a.expression.start - b.expression.start);
  const claims = [...text.matchAll(/^.* \/\/ (.*) => (.*)$/gm)];
  expect(claims).not.toHaveLength(0);
  for (const { 0: line, 1: written, 2: wanted, index } of claims) {
    const place = places.findLast(
      ({ expression: { start, end } }) =>
        start >= index && end < index + line.length && text.slice(start, end) === written,
    );
    expect(place, line).toBeDefined();
    if (isRefusal(wanted)) expect.soft(planFor(place), line).toMatch(new RegExp(`^${wanted.replace(": ", ": .*")}`));
    else expect.soft(planFor(place), line).toBe(wanted);
  }
}
