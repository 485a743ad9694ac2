import { nearest } from "./nearest.js";

/** `a, b or c`. */
export function anyOf(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : choices.join("");
}

/** The end of a message about a name that may be misspelt. */
export function didYouMean(wanted: string, candidates: Iterable<string>, quote = ""): string {
  return suggestion(nearest(wanted, candidates), quote);
}

/** The end of a message that names what was probably meant, if anything was. */
export function suggestion(meant: string | undefined, quote = ""): string {
  return meant ? `; did you mean ${quote}${meant}${quote}?` : "";
}

/** Shows a piece of input in a message, at a bounded length. */
export function cite(text: string): string {
  return `'${text.length > 80 ? `${text.slice(0, 77)}...` : text}'`;
}

/** The reason to give for a member that does not exist, naming the member that was probably meant. */
export function noSuchMember(wanted: { name: string; rest: string }, existing: readonly (typeof wanted)[]): string {
  const name = nearest(wanted.name, new Set(existing.map((member) => member.name)));
  const overloads = existing.filter((member) => member.name === name).map((member) => member.rest);
  const rest = nearest(wanted.rest, overloads) ?? overloads[0];
  return `no such member${suggestion(name && `${name}${rest}`)}`;
}
