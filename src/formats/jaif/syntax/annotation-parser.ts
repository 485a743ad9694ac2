import type { IOrAlt } from "chevrotain";
import {
  SCALAR_TYPES,
  type WrittenAnnotation,
  type WrittenElement,
  type WrittenPair,
  type WrittenScalar,
  type WrittenValue,
} from "./clauses.js";
import { NameParser } from "./name-parser.js";
import { unquote } from "./quoting.js";
import * as T from "./vocabulary.js";

const NONE: readonly never[] = [];

/** The middle layer of the grammar: annotations, their values and the elements of their definitions. */
export class AnnotationParser extends NameParser {
  private listed: WrittenAnnotation[] | undefined;
  private readonly oneMoreAnnotation = () => {
    const annotation = this.SUBRULE(this.annotation);
    if (this.listed) this.listed.push(annotation);
    else this.listed = [annotation];
  };

  /** Consumes any number of annotations. */
  protected annotations(): readonly WrittenAnnotation[] {
    this.listed = undefined;
    this.MANY8(this.oneMoreAnnotation);
    return this.listed ?? NONE;
  }

  private readonly pairList = (): WrittenPair[] => {
    const pairs: WrittenPair[] = [];
    this.CONSUME(T.OpenParen);
    this.descend();
    this.OPTION2({
      GATE: () => !this.sees(1, T.CloseParen),
      DEF: () => this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => pairs.push(this.SUBRULE(this.pair)) }),
    });
    this.depth--;
    this.CONSUME(T.CloseParen);
    return pairs;
  };

  protected readonly annotation = this.RULE("annotation", (): WrittenAnnotation => {
    const offset = this.CONSUME(T.At).startOffset;
    const name = this.SUBRULE(this.name);
    return { kind: "annotation", offset, name, pairs: this.OPTION(this.pairList) ?? NONE };
  });

  private readonly pairName = {
    GATE: () => this.sees(2, T.Equals),
    DEF: () => {
      const name = this.simpleName();
      this.CONSUME(T.Equals);
      return name;
    },
  };

  private readonly pair = this.RULE("pair", (): WrittenPair => {
    return { offset: this.nextOffset(), name: this.OPTION(this.pairName) ?? "value", value: this.SUBRULE(this.value) };
  });

  private scalar(kind: WrittenScalar["kind"], read: () => string): () => WrittenScalar {
    return () => ({ kind, offset: this.nextOffset(), text: read() });
  }

  private endsValue(distance: number): boolean {
    return this.sees(distance, T.Comma) || this.sees(distance, T.CloseParen) || this.sees(distance, T.CloseBrace);
  }

  /** AFU writes a `char` without quotes, so `c=,` and `c={` occur. */
  private seesBarePunctuation(): boolean {
    if (!this.endsValue(2) || this.LA(2).startOffset !== this.nextOffset() + 1) return false;
    if (!this.sees(1, T.OpenBrace)) return true;
    return this.sees(2, T.CloseParen) || (this.sees(2, T.Comma) && !this.endsValue(3));
  }

  /** Likewise `c= )`, where the lexer has skipped the value. */
  private seesBareBlank(): boolean {
    return this.endsValue(1) && this.nextOffset() === this.LA(0).startOffset + 2;
  }

  private readonly valueForms: IOrAlt<WrittenValue>[] = [
    { ALT: this.scalar("bare", () => this.CONSUME(T.Numeral).image) },
    { ALT: this.scalar("char", () => unquote(this.CONSUME(T.Character).image)) },
    {
      ALT: () => {
        const { image, startOffset } = this.CONSUME(T.Quoted);
        const isClass = this.OPTION(() => this.CONSUME(T.Dot) && this.CONSUME(T.keyword("class")));
        return { kind: isClass ? "descriptor" : "string", offset: startOffset, text: unquote(image) };
      },
    },
    { GATE: () => this.seesBarePunctuation(), ALT: this.scalar("bare", () => this.CONSUME(T.Punctuation).image) },
    { ALT: this.scalar("bare", () => this.SUBRULE(this.constant)) },
    { ALT: this.scalar("bare", () => this.SUBRULE(this.signed)) },
    { ALT: () => this.SUBRULE(this.annotation) },
    { ALT: () => this.SUBRULE(this.array) },
    {
      GATE: () => this.seesBareBlank(),
      ALT: this.scalar("bare", () => this.source.text.charAt(this.nextOffset() - 1)),
    },
  ];

  private readonly expression = () => this.CONSUME(T.keyword("as")) && unquote(this.CONSUME2(T.Quoted).image);

  private readonly value = this.RULE("value", (): WrittenValue => {
    const value = this.OR(this.valueForms);
    const expression = this.OPTION2(this.expression);
    if (expression === undefined || this.RECORDING_PHASE) return value;
    if (value.kind !== "annotation" && value.kind !== "array") return { ...value, expression };
    this.report(value.offset, `an ${value.kind} cannot be the value of a constant`);
    return value;
  });

  private readonly signed = this.RULE("signed", (): string => {
    const sign = this.OR([{ ALT: () => this.CONSUME(T.Plus) }, { ALT: () => this.CONSUME(T.Minus) }]);
    const magnitude = this.OR2([{ ALT: () => this.CONSUME(T.Numeral) }, { ALT: () => this.CONSUME(T.Word) }]);
    return sign.image + magnitude.image;
  });

  /** `true`, `NaN`, an enum constant, or a class literal as Java or `Class.getName` spells it. */
  private readonly constant = this.RULE("constant", (): string => {
    let text = "";
    this.MANY(() => {
      text += this.CONSUME(T.OpenBracket).image;
    });
    text += this.dottedWords();
    this.OPTION(() => {
      text += this.CONSUME(T.Semicolon).image;
    });
    this.MANY2(() => {
      text += this.CONSUME2(T.OpenBracket).image + this.CONSUME(T.CloseBracket).image;
    });
    this.OPTION2(() => {
      text += this.CONSUME2(T.Dot).image + this.CONSUME(T.keyword("class")).image;
    });
    return text;
  });

  private readonly array = this.RULE("array", (): WrittenValue => {
    const items: WrittenValue[] = [];
    const offset = this.CONSUME(T.OpenBrace).startOffset;
    this.descend();
    this.OPTION({
      GATE: () => !this.sees(1, T.CloseBrace),
      DEF: () => {
        items.push(this.SUBRULE(this.value));
        this.MANY({
          GATE: () => !this.sees(2, T.CloseBrace),
          DEF: () => {
            this.CONSUME(T.Comma);
            items.push(this.SUBRULE2(this.value));
          },
        });
        this.OPTION2(() => this.CONSUME2(T.Comma));
      },
    });
    this.depth--;
    this.CONSUME(T.CloseBrace);
    return { kind: "array", offset, items };
  });

  /** Tells the element `@Range limits` from a meta-annotation, which a keyword, `(` or `@` follows. */
  protected seesAnnotationElement(): boolean {
    if (this.sees(3, T.OpenBracket)) return true;
    const { image } = this.LA(3);
    if (!this.sees(3, T.Word) || Object.hasOwn(SCALAR_TYPES, image)) return false;
    if (image === "annotation") return !this.sees(6, T.Colon);
    if (image === "module") return !this.sees(5, T.Colon);
    return !["enum", "annotation-field", "package", "class"].includes(image) && !this.sees(4, T.Colon);
  }

  private readonly elementTypes: IOrAlt<Pick<WrittenElement, "keyword" | "typeName">>[] = [
    ...(Object.keys(SCALAR_TYPES) as (keyof typeof SCALAR_TYPES)[]).map((word) => ({
      ALT: () => ({ keyword: this.CONSUME(T.keyword(word)).image }),
    })),
    ...[T.keyword("enum"), T.keyword("annotation-field"), T.At].map((type) => ({
      ALT: () => ({ keyword: this.CONSUME(type).image, typeName: this.subrule(this.occurrence(), this.name) }),
    })),
  ];

  protected readonly element = this.RULE("element", (): WrittenElement => {
    const offset = this.nextOffset();
    const type = this.OR(this.elementTypes);
    const array = this.OPTION(() => this.CONSUME(T.OpenBracket) && this.CONSUME(T.CloseBracket)) !== undefined;
    if (type.keyword === "unknown" && !array) this.report(offset, "expected 'unknown[]': only an array can be unknown");
    return { offset, keyword: type.keyword, typeName: type.typeName, array, name: this.simpleName() };
  });
}
