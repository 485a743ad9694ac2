import type { IOrAlt, IToken } from "chevrotain";
import { parseMethodDescriptor } from "../scene/descriptor.js";
import { isClauseKeyword } from "./keywords.js";
import { PlaceParser } from "./place-parser.js";
import { decodeUnicodeEscapes, unquote } from "./quoting.js";
import { cite, type SourceText } from "./source-text.js";
import type { Clause, Head, WrittenAnnotation, WrittenElement } from "./syntax.js";
import * as T from "./tokens.js";

const NESTED_NAME_HINT = "; the package goes on the 'package' line, and a nested class is written Outer$Inner";

/** The top layer of the grammar: a file is a list of clauses. */
export class ClauseParser extends PlaceParser {
  private clauses: Clause[] = [];
  private clauseOffset = 0;

  /** `validate` runs chevrotain's checks of the grammar itself, which are too slow for every start. */
  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }

  /** Adds to `clauses` until the tokens end or `errors` holds a syntax error. */
  parse(source: SourceText, tokens: IToken[], clauses: Clause[]): void {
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

  /** The rule for a clause that starts with `word`. */
  private clause(word: T.Keyword, rest: () => void): IOrAlt<void> {
    const type = T.keyword(word);
    const name = `${word.replace(/-(.)/, (_, letter: string) => letter.toUpperCase())}Clause`;
    const rule = this.RULE(name, () => {
      this.CONSUME(type);
      rest();
    });
    return { ALT: () => this.SUBRULE(rule) };
  }

  /** The rule for the usual kind of clause: `word`, a head, a colon and annotations. */
  private annotated(word: T.Keyword, readHead: () => Head): IOrAlt<void> {
    return this.clause(word, () => {
      const head = readHead();
      this.CONSUME(T.Colon);
      this.add(head, this.annotations());
    });
  }

  private readonly hash = () => this.CONSUME(T.Hash);
  private readonly secondNumber = () => this.CONSUME(T.Comma) && this.index();

  private indexAfterOptionalHash(): number {
    this.OPTION(this.hash);
    return this.index();
  }

  private readonly clauseForms: IOrAlt<void>[] = [
    this.clause("package", () => this.restOfPackage()),
    this.annotated("module", () => ({ kind: "module", name: this.SUBRULE(this.name).text })),
    this.clause("annotation", () => this.restOfDefinition()),
    this.annotated("class", () => ({ kind: "class", name: this.simpleName(NESTED_NAME_HINT) })),
    ...(["field", "component"] as const).map((kind) => this.annotated(kind, () => ({ kind, name: this.simpleName() }))),
    this.annotated("method", () => this.methodHead()),
    ...(["staticinit", "instanceinit"] as const).map((kind) =>
      this.annotated(kind, () => ({ kind, index: this.CONSUME(T.Star) && this.index() })),
    ),
    this.annotated("typeparam", () => ({ kind: "type-parameter", index: this.index() })),
    this.annotated("bound", () => ({
      kind: "bound",
      index: this.index(),
      bound: this.CONSUME(T.Ampersand) && this.index(1),
    })),
    ...(["extends", "type", "return", "receiver", "visible", "invisible"] as const).map((kind) => {
      const head = { kind };
      return this.annotated(kind, () => head);
    }),
    ...(["implements", "throws", "alternative"] as const).map((kind) =>
      this.annotated(kind, () => ({ kind, index: this.index() })),
    ),
    ...(["parameter", "typearg"] as const).map((kind) =>
      this.annotated(kind, () => ({ kind, index: this.indexAfterOptionalHash() })),
    ),
    this.annotated("inner-type", () => ({ kind: "inner-type", path: this.SUBRULE(this.typePath) })),
    this.annotated("local", () => ({
      kind: "local",
      variable: this.OPTION(() => this.SUBRULE(this.variable)) ?? { by: "ranges", ranges: [], resource: false },
    })),
    this.clause("range", () => this.add({ kind: "range", range: this.SUBRULE(this.liveRange) })),
    ...(["resource", "constructor"] as const).map((kind) => this.clause(kind, () => this.add({ kind }))),
    this.annotated("catch", () => ({ kind: "catch", index: this.hash() && this.index() })),
    this.annotated("typecast", () => ({
      kind: "typecast",
      at: this.SUBRULE(this.place),
      part: this.OPTION(this.secondNumber) ?? 0,
    })),
    ...(["instanceof", "new", "call", "reference"] as const).map((kind) =>
      this.annotated(kind, () => ({ kind, at: this.SUBRULE(this.place) })),
    ),
    this.clause("lambda", () => {
      const at = this.SUBRULE(this.place);
      // AFU takes a second number here, which means nothing.
      this.OPTION(this.secondNumber);
      this.CONSUME(T.Colon);
      this.add({ kind: "lambda", at });
    }),
    this.annotated("insert-annotation", () => ({ kind: "insert-annotation", steps: this.SUBRULE(this.astPath) })),
    this.clause("insert-typecast", () => this.restOfTypecast()),
  ];

  private restOfPackage(): void {
    // After a bare `package`, a keyword starts the next clause.
    const isNamed = () => !isClauseKeyword(this.LA(1).image) || this.sees(2, T.Colon) || this.sees(2, T.Dot);
    const name = this.OPTION({ GATE: isNamed, DEF: () => this.SUBRULE(this.name).text });
    if (name !== undefined && !this.sees(1, T.Colon)) {
      const { startOffset, image } = this.LA(0);
      this.report(startOffset + image.length, "expected ':' after the name of the package");
    }
    const annotations = this.OPTION2(() => this.CONSUME(T.Colon) && this.annotations());
    this.add({ kind: "package", name: name ?? "" }, annotations);
  }

  private restOfDefinition(): void {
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
  }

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

  private methodHead(): Head {
    const quoted = this.LA(1).tokenType === T.Quoted;
    return { kind: "method", name: this.OR(this.methodNames), descriptor: this.OR2(this.descriptorForms), quoted };
  }

  /** Most descriptors come many times. */
  private readonly validDescriptors = new Map<string, string>();

  private descriptorOf({ image, startOffset, tokenType }: IToken): string {
    const known = this.validDescriptors.get(image);
    if (known !== undefined) return known;
    const descriptor =
      tokenType === T.Quoted
        ? unquote(image)
        : decodeUnicodeEscapes(T.splitDescriptor(image).descriptor).replaceAll(".", "/");
    if (
      parseMethodDescriptor(descriptor) &&
      (tokenType === T.Quoted || !/[<>,@"\\]|[()].*\(|\).*\)/.test(descriptor))
    ) {
      this.validDescriptors.set(image, descriptor);
    } else {
      const found = cite(image.split("\n", 1).join("").trim());
      this.report(startOffset, `expected a method descriptor such as (ILjava/lang/String;)V and ':', found ${found}`);
    }
    return descriptor;
  }

  private restOfTypecast(): void {
    const steps = this.SUBRULE(this.astPath);
    this.CONSUME(T.Colon);
    const annotations = this.annotations();
    const type = this.OPTION({
      GATE: () => !isClauseKeyword(this.LA(1).image) || this.sees(2, T.Dot),
      DEF: () => this.SUBRULE(this.castType),
    });
    // AFU writes an `insert-annotation` on an expression as a cast with no type.
    this.add(type ? { kind: "insert-typecast", steps, type } : { kind: "insert-annotation", steps }, annotations);
  }
}
