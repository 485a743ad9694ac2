import { nearest } from "../../scene/nearest.js";

/** `a, b or c`. */
export function anyOf(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : choices.join("");
}

/** The end of a message about a name that may be misspelt. */
export function didYouMean(wanted: string, candidates: Iterable<string>): string {
  const meant = nearest(wanted, candidates);
  return meant ? `; did you mean '${meant}'?` : "";
}

/** Shows a piece of input in a message, at a bounded length. */
export function cite(text: string): string {
  return `'${text.length > 80 ? `${text.slice(0, 77)}...` : text}'`;
}
