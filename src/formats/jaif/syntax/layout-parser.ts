import type { IOrAlt } from "chevrotain";
import type { ImportLayout, Layout, LayoutDetails } from "../../../scene/layout.js";
import { PlaceParser } from "./place-parser.js";
import { unquote } from "./quoting.js";
import * as T from "./vocabulary.js";

/** The layer of the grammar for the records of how a source was written. */
export class LayoutParser extends PlaceParser {
  private string(): string {
    return unquote(this.consume(this.occurrence(), T.Quoted).image);
  }

  private stringAfter(word: T.Keyword): string {
    return this.consume(this.occurrence(), T.keyword(word)) && this.string();
  }

  private whiteSpaceAfter(word: T.Keyword): string {
    const offset = this.nextOffset();
    const text = this.stringAfter(word);
    if (/[^ \t\f\r\n]/.test(text)) this.report(offset, `expected only white space in the string after '${word}'`);
    return text;
  }

  private readonly details: IOrAlt<LayoutDetails>[] = [
    { ALT: () => ({ text: this.stringAfter("text") }) },
    { ALT: () => ({ before: this.stringAfter("before") }) },
    { ALT: () => this.CONSUME(T.keyword("order")) && { order: this.index(1) } },
    { ALT: () => ({ lead: this.whiteSpaceAfter("lead") }) },
    { ALT: () => ({ trail: this.whiteSpaceAfter("trail") }) },
    { ALT: () => this.CONSUME(T.keyword("margin")) && { margin: true } },
  ];

  protected readonly layout = this.RULE("layout", (): Layout => {
    const type = this.SUBRULE(this.name).text;
    const layout = { type, checksum: this.OPTION(() => this.CONSUME(T.Hash) && this.index()) };
    this.MANY(() => Object.assign(layout, this.OR(this.details)));
    return layout;
  });

  protected readonly importLayout = this.RULE(
    "importLayout",
    (): ImportLayout => ({ text: this.string(), after: this.stringAfter("after"), before: this.stringAfter("before") }),
  );
}
