import type { IOrAlt, IToken, TokenType } from "chevrotain";
import { parseMethodDescriptor } from "../../../scene/descriptor.js";
import type { CodePlace } from "../../../scene/target.js";
import { cite } from "../../../support/wording.js";
import type { Clause, Head, WrittenAnnotation, WrittenElement } from "./clauses.js";
import type { JaifText } from "./jaif-text.js";
import { isClauseKeyword } from "./keywords.js";
import { LayoutParser } from "./layout-parser.js";
import { decodeUnicodeEscapes, unquote } from "./quoting.js";
import { isAsciiDescriptor } from "./spelling.js";
import { splitDescriptor } from "./tokenize.js";
import * as T from "./vocabulary.js";

const NESTED_NAME_HINT = "; the package goes on the 'package' line, and a nested class is written Outer$Inner";
/** JVMS 4.4.7. */
const MAX_DESCRIPTOR_LENGTH = 0xffff;
/** The JVM allows these in a class name, but outside quotes they are surely a mistake, such as a generic signature. */
const NOT_IN_DESCRIPTORS = /[<>,@"\\]|.\(|\)[^)]*\)/;

/** The top layer of the grammar: a file is a list of clauses. */
export class ClauseParser extends LayoutParser {
  private clauses: Clause[] = [];
  private clauseOffset = 0;

  /** `validate` runs chevrotain's checks of the grammar itself, which are too slow for every start. */
  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }

  /** Adds to `clauses` until the tokens end or `errors` holds a syntax error. */
  parse(source: JaifText, tokens: IToken[], clauses: Clause[]): void {
    this.source = source;
    this.clauses = clauses;
    this.depth = 0;
    this.input = tokens;
    this.file();
  }

  private readonly file = this.RULE("file", () => {
    this.MANY(() => {
      this.clauseOffset = this.nextOffset();
      this.OR(this.clauseForms);
    });
  });

  private add(head: Head, annotations: readonly WrittenAnnotation[] = []): void {
    this.clauses.push({ offset: this.clauseOffset, kind: head.kind, head, annotations });
  }

  /** An alternative that starts with `word`. */
  private after<Result>(word: T.Keyword, rest: () => Result): IOrAlt<Result> {
    const type = T.keyword(word);
    return { ALT: () => this.CONSUME(type) && rest() };
  }

  /** One alternative for each of several keywords that take the same form. */
  private afterEach<Word extends T.Keyword>(words: Word[], rest: (word: Word) => Head): IOrAlt<Head>[] {
    return words.map((word) => this.after(word, () => rest(word)));
  }

  private numberAfter(sign: TokenType): number {
    return this.consume(this.occurrence(), sign) && this.index();
  }

  private placeInCode(): CodePlace {
    return this.subrule(this.occurrence(), this.place);
  }

  private readonly hash = () => this.consume(this.occurrence(), T.Hash);
  private readonly secondNumber = () => this.numberAfter(T.Comma);

  private readonly headForms: IOrAlt<Head>[] = [
    this.after("module", () => ({ kind: "module", name: this.SUBRULE(this.name).text })),
    this.after("class", () => ({ kind: "class", name: this.simpleName(NESTED_NAME_HINT) })),
    ...this.afterEach(["field", "component"], (kind) => ({ kind, name: this.simpleName() })),
    this.after("method", () => this.SUBRULE(this.method)),
    ...this.afterEach(["staticinit", "instanceinit"], (kind) => ({ kind, index: this.numberAfter(T.Star) })),
    this.after("typeparam", () => ({ kind: "type-parameter", index: this.index() })),
    this.after("bound", () => ({ kind: "bound", index: this.index(), bound: this.numberAfter(T.Ampersand) })),
    ...(["extends", "type", "return", "receiver", "visible", "invisible", "with-names"] as const).map((kind) => {
      const head = { kind };
      return this.after(kind, () => head);
    }),
    ...this.afterEach(["implements", "throws", "alternative"], (kind) => ({ kind, index: this.index() })),
    ...this.afterEach(["parameter", "typearg"], (kind) => {
      this.option(kind === "parameter" ? 1 : 2, this.hash);
      return { kind, index: this.index() };
    }),
    this.after("inner-type", () => ({ kind: "inner-type", path: this.SUBRULE(this.typePath) })),
    this.after("local", () => ({
      kind: "local",
      variable: this.OPTION3(() => this.SUBRULE(this.variable)) ?? { by: "ranges", ranges: [], resource: false },
    })),
    this.after("catch", () => ({ kind: "catch", index: this.numberAfter(T.Hash) })),
    this.after("typecast", () => ({
      kind: "typecast",
      at: this.placeInCode(),
      part: this.OPTION4(this.secondNumber) ?? 0,
    })),
    ...this.afterEach(["instanceof", "new", "call", "reference"], (kind) => ({ kind, at: this.placeInCode() })),
    this.after("lambda", () => {
      const at = this.placeInCode();
      // AFU takes a second number here, which means nothing.
      this.OPTION5(this.secondNumber);
      return { kind: "lambda", at };
    }),
    this.after("insert-annotation", () => ({ kind: "insert-annotation", steps: this.SUBRULE(this.astPath) })),
  ];

  private readonly head = this.RULE("head", (): Head => this.OR(this.headForms));

  private readonly clauseForms: IOrAlt<void>[] = [
    { ALT: () => this.SUBRULE(this.packageClause) },
    { ALT: () => this.SUBRULE(this.definition) },
    {
      ALT: () => {
        const head = this.SUBRULE(this.head);
        this.CONSUME(T.Colon);
        this.add(head, this.annotations());
      },
    },
    { ALT: () => this.SUBRULE(this.insertTypecast) },
    this.after("range", () => this.add({ kind: "range", range: this.SUBRULE(this.liveRange) })),
    this.after("resource", () => this.add({ kind: "resource" })),
    this.after("constructor", () => this.add({ kind: "constructor" })),
    this.after("source-layout", () => this.add({ kind: "source-layout", layout: this.SUBRULE(this.layout) })),
    this.after("source-imports", () => this.add({ kind: "source-imports", layout: this.SUBRULE(this.importLayout) })),
  ];

  private readonly packageClause = this.RULE("packageClause", () => {
    this.CONSUME(T.keyword("package"));
    // After a bare `package`, a keyword starts the next clause.
    const isNamed = () => !isClauseKeyword(this.LA(1).image) || this.sees(2, T.Colon) || this.sees(2, T.Dot);
    const name = this.OPTION({ GATE: isNamed, DEF: () => this.SUBRULE(this.name).text });
    if (name !== undefined && !this.sees(1, T.Colon)) {
      const { startOffset, image } = this.LA(0);
      this.report(startOffset + image.length, "expected ':' after the name of the package");
    }
    const annotations = this.OPTION2(() => this.CONSUME(T.Colon) && this.annotations());
    this.add({ kind: "package", name: name ?? "" }, annotations);
  });

  private readonly definition = this.RULE("definition", () => {
    this.CONSUME(T.keyword("annotation"));
    const annotations: WrittenAnnotation[] = [];
    const elements: WrittenElement[] = [];
    this.CONSUME(T.At);
    const name = this.simpleName(NESTED_NAME_HINT);
    this.CONSUME(T.Colon);
    this.MANY({
      GATE: () => !this.seesAnnotationElement(),
      DEF: () => annotations.push(this.SUBRULE(this.annotation)),
    });
    this.MANY2(() => elements.push(this.SUBRULE(this.element)));
    this.add({ kind: "annotation", name, elements }, annotations);
  });

  private readonly methodNames: IOrAlt<string>[] = [
    { ALT: () => this.simpleName() },
    {
      ALT: () => {
        const offset = this.CONSUME(T.OpenAngle).startOffset;
        const name = `<${this.CONSUME(T.Word).image}>`;
        this.CONSUME(T.CloseAngle);
        if (name !== "<init>" && name !== "<clinit>") {
          this.report(offset, `expected '<init>' or '<clinit>', found ${cite(name)}`);
        }
        return name;
      },
    },
  ];

  private readonly descriptorForms: IOrAlt<string>[] = [
    { ALT: () => this.descriptorOf(this.CONSUME(T.Descriptor)) },
    { ALT: () => this.descriptorOf(this.CONSUME(T.Quoted)) },
  ];

  private readonly method = this.RULE("method", (): Head => {
    const quoted = this.LA(1).tokenType === T.Quoted;
    return { kind: "method", name: this.OR(this.methodNames), descriptor: this.OR2(this.descriptorForms), quoted };
  });

  private descriptorOf({ image, startOffset, tokenType }: IToken): string {
    if (image.length <= MAX_DESCRIPTOR_LENGTH && isAsciiDescriptor(image)) return image;
    const descriptor =
      tokenType === T.Quoted
        ? unquote(image)
        : decodeUnicodeEscapes(splitDescriptor(image).descriptor).replaceAll(".", "/");
    const isWellSpelt = tokenType === T.Quoted || !NOT_IN_DESCRIPTORS.test(descriptor);
    if (descriptor.length > MAX_DESCRIPTOR_LENGTH || !isWellSpelt || !parseMethodDescriptor(descriptor)) {
      const found = cite(image.split("\n", 1).join("").trim());
      this.report(startOffset, `expected a method descriptor such as (ILjava/lang/String;)V and ':', found ${found}`);
    }
    return descriptor;
  }

  private readonly insertTypecast = this.RULE("insertTypecast", () => {
    this.CONSUME(T.keyword("insert-typecast"));
    const steps = this.SUBRULE(this.astPath);
    this.CONSUME(T.Colon);
    const annotations = this.annotations();
    const type = this.OPTION({
      GATE: () => !isClauseKeyword(this.LA(1).image) || this.sees(2, T.Dot),
      DEF: () => this.SUBRULE(this.castType),
    });
    // AFU writes an `insert-annotation` on an expression as a cast with no type.
    this.add(type ? { kind: "insert-typecast", steps, type } : { kind: "insert-annotation", steps }, annotations);
  });
}
