import { type IToken, tokenMatcher } from "chevrotain";
import { Descriptor, Punctuation } from "../syntax/vocabulary.js";

/** Gives the white space before each token of one clause, as the printer has it. */
export class Spacing {
  private readonly keyword: string;
  private previous: IToken;
  /** The text of the token before that. */
  private earlier = "";
  private count = 0;
  private part: "head" | "annotations" | "type arguments" = "head";

  constructor(first: IToken) {
    this.keyword = first.image;
    this.previous = first;
  }

  /** `gap` is the white space that was written. */
  before(token: IToken, gap: string): string {
    this.count++;
    const before = this.previous.image;
    // AFU writes a char without quotes, even a blank one.
    const isBlankValue = gap.length === 1 && /^[={,][,)]$/.test(before + token.image);
    // Punctuation is such a char only when the end of the value follows it directly.
    const wouldBeValue = gap !== "" && /^[={,](?:\{[,)]|[^\w{}][,)}])$/.test(this.earlier + before + token.image);
    const space = wouldBeValue || this.wantsSpace(token) ? " " : "";
    this.earlier = before;
    if (token.image === ":" && this.part === "head") this.part = "annotations";
    else if (token.image === "<" && this.part === "annotations" && !tokenMatcher(this.previous, Punctuation)) {
      this.part = "type arguments";
    }
    this.previous = token;
    return isBlankValue ? gap : space;
  }

  private wantsSpace(token: IToken): boolean {
    const { keyword, previous, count, part } = this;
    if (keyword === "source-layout") return previous.image !== "#" && previous.image !== "." && token.image !== ".";
    if (count === 1 && (keyword === "package" || keyword === "method")) return true;
    if (token.tokenType === Descriptor) return false;
    if (tokenMatcher(token, Punctuation) && !(part === "head" ? "@#*&" : "@?").includes(token.image)) return false;
    if (previous.image !== ",") return !tokenMatcher(previous, Punctuation) || ":)]>?".includes(previous.image);
    // A type path reads `3, 1,2, 0`.
    return part === "head" ? keyword !== "inner-type" || count % 4 === 3 : part === "type arguments";
  }
}
