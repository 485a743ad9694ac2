import type { IOrAlt } from "chevrotain";
import { type AstStep, STEP_RULES } from "../../../scene/ast-path.js";
import type { CastType, CodePlace, LiveRange, LocalVariable } from "../../../scene/target.js";
import { TYPE_STEP_KINDS, type TypeStep } from "../../../scene/type-path.js";
import { cite, didYouMean } from "../../../support/wording.js";
import { AnnotationParser } from "./annotation-parser.js";
import { unquote } from "./quoting.js";
import * as T from "./vocabulary.js";

type CastSegment = Extract<CastType, { kind: "named" }>["segments"][number];
type Bound = Extract<CastType, { kind: "wildcard" }>["bound"];

/** The layer of the grammar that says where: places in code, type paths, AST paths and the types of casts. */
export class PlaceParser extends AnnotationParser {
  private readonly placeForms: IOrAlt<CodePlace["by"]>[] = [
    { ALT: () => this.CONSUME(T.Hash) && "offset" },
    { ALT: () => this.CONSUME(T.Star) && "index" },
  ];

  protected readonly place = this.RULE(
    "place",
    (): CodePlace => ({ by: this.OR(this.placeForms), value: this.index() }),
  );

  protected readonly liveRange = this.RULE("liveRange", (): LiveRange => {
    const slot = this.index();
    this.CONSUME(T.Hash);
    const start = this.index();
    this.CONSUME(T.Plus);
    return { slot, start, length: this.index() };
  });

  private readonly variableForms: IOrAlt<LocalVariable>[] = [
    { ALT: () => ({ by: "ranges", ranges: [this.SUBRULE(this.liveRange)], resource: false }) },
    {
      ALT: () => ({
        by: "name",
        name: this.simpleName(),
        index: this.OPTION(() => this.CONSUME(T.Star) && this.index()) ?? 0,
      }),
    },
  ];

  protected readonly variable = this.RULE("variable", (): LocalVariable => this.OR(this.variableForms));

  protected readonly typePath = this.RULE("typePath", (): TypeStep[] => {
    const steps: TypeStep[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      DEF: () => {
        const offset = this.nextOffset();
        const kind = TYPE_STEP_KINDS[this.index()];
        this.CONSUME(T.Comma);
        const index = this.index();
        if (kind) steps.push({ kind, index: kind === "argument" ? index : 0 });
        else {
          this.report(offset, "expected a type path kind: 0 (array), 1 (inner type), 2 (bound) or 3 (type argument)");
        }
      },
    });
    // The copy has no spare room, which matters since the scene keeps it.
    return steps.slice();
  });

  protected readonly astPath = this.RULE("astPath", (): AstStep[] => {
    const steps: AstStep[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      DEF: () => {
        const offset = this.nextOffset();
        const name = this.dottedWords();
        const index = this.OPTION(() => this.index(-1));
        this.ACTION(() => steps.push(this.astStep(offset, name, index)));
      },
    });
    return steps;
  });

  private astStep(offset: number, name: string, written: number | undefined): AstStep {
    const rule = STEP_RULES.get(name);
    if (!rule) {
      const hint = didYouMean(name, STEP_RULES.keys(), "'");
      this.report(offset, `expected an AST step such as 'Block.statement 0', found ${cite(name)}${hint}`);
      return { kind: name, selector: "" };
    }
    // The published specification gives `NewArray.type` no number.
    const index = written ?? (name === "NewArray.type" ? 0 : undefined);
    if (rule.indexed !== (index !== undefined)) {
      this.report(offset, `expected ${rule.indexed ? "a" : "no"} number after '${name}'`);
    }
    const { kind, selector } = rule;
    return index === undefined ? { kind, selector } : { kind, selector, index };
  }

  protected readonly castType = this.RULE("castType", (): CastType => {
    const outerDepth = this.depth;
    this.descend();
    let type = this.OR<CastType>([
      { ALT: () => this.CONSUME(T.Question) && { kind: "wildcard" } },
      { ALT: () => ({ kind: "named", segments: this.SUBRULE(this.namedType) }) },
    ]);
    // `extends:` is the next clause. The bound of a type variable is not part of a cast, so it is left out.
    const bound = this.OPTION({ GATE: () => !this.sees(2, T.Colon), DEF: () => this.SUBRULE(this.typeBound) });
    if (bound && type.kind === "wildcard") type = { kind: "wildcard", bound };
    this.MANY(() => {
      this.CONSUME(T.OpenBracket);
      this.CONSUME(T.CloseBracket);
      this.descend();
      type = { kind: "array", component: type };
    });
    this.depth = outerDepth;
    return type;
  });

  private readonly typeBound = this.RULE("typeBound", (): Bound => {
    const relation = this.OR<"extends" | "super">([
      { ALT: () => this.CONSUME(T.keyword("extends")) && "extends" },
      { ALT: () => this.CONSUME(T.keyword("super")) && "super" },
    ]);
    return { relation, type: this.SUBRULE(this.castType) };
  });

  private readonly namedType = this.RULE("namedType", (): CastSegment[] => {
    const segments: CastSegment[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Dot,
      DEF: () => {
        const names = this.OR([
          { ALT: () => this.textOf(this.CONSUME(T.Word)).split(".") },
          { ALT: () => [unquote(this.CONSUME(T.Quoted).image)] },
        ]);
        const typeArguments: CastType[] = [];
        this.OPTION(() => {
          this.CONSUME(T.OpenAngle);
          this.AT_LEAST_ONE_SEP2({ SEP: T.Comma, DEF: () => typeArguments.push(this.SUBRULE(this.castType)) });
          this.CONSUME(T.CloseAngle);
        });
        this.ACTION(() => {
          for (const [index, name] of names.entries()) {
            segments.push({ name, arguments: index === names.length - 1 ? typeArguments : [] });
          }
        });
      },
    });
    return segments;
  });
}
