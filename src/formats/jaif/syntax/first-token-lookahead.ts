import {
  Alternation,
  type BaseParser,
  type IOrAlt,
  type IProduction,
  type IToken,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  type OptionalProductionType,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  type Rule,
  Terminal,
} from "chevrotain";

const PRODUCTIONS = {
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
};

function nextTypeOf(parser: BaseParser): number {
  return (parser as unknown as { LA_FAST(distance: number): IToken }).LA_FAST(1).tokenTypeIdx;
}

/**
 * Decides by tables of first tokens. Chevrotain's general strategy gives the same answers, but takes longer to set
 * up than a small job takes to run, and tries every gate of an alternation for every token.
 */
export class FirstTokenLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation({ rule, prodOccurrence }: { rule: Rule; prodOccurrence: number }) {
    const choices: number[][] = [];
    const empty: number[] = [];
    for (const [choice, alternative] of find(rule, Alternation, prodOccurrence).definition.entries()) {
      const first = new Set<number>();
      if (addFirst(partsOf(alternative), first)) empty.push(choice);
      for (const type of first) choices[type] = [...(choices[type] ?? []), choice];
    }
    const candidates = choices.map((list) => [...list, ...empty]);
    return function (this: BaseParser, alternatives?: IOrAlt<unknown>[]): number | undefined {
      for (const choice of candidates[nextTypeOf(this)] ?? empty) {
        if (alternatives?.[choice]?.GATE?.() !== false) return choice;
      }
      return undefined;
    };
  }

  override buildLookaheadForOptional(options: {
    rule: Rule;
    prodOccurrence: number;
    prodType: OptionalProductionType;
  }) {
    const first = new Set<number>();
    const mayBeEmpty = addFirst(
      find(options.rule, PRODUCTIONS[options.prodType], options.prodOccurrence).definition,
      first,
    );
    const isFirst = new Uint8Array(Math.max(...first) + 1);
    for (const type of first) isFirst[type] = 1;
    return function (this: BaseParser): boolean {
      return mayBeEmpty || isFirst[nextTypeOf(this)] === 1;
    };
  }
}

function partsOf(production: IProduction): readonly IProduction[] {
  return production instanceof NonTerminal || production instanceof Terminal ? [] : (production as Rule).definition;
}

function find<T extends IProduction & { idx: number }>(rule: Rule, type: new (options: never) => T, idx: number): T {
  const productions: IProduction[] = [rule];
  for (const production of productions) {
    if (production instanceof type && production.idx === idx) return production;
    productions.push(...partsOf(production));
  }
  throw new Error(`rule ${rule.name} has no such production`);
}

/** Adds the types of the tokens that a sequence can start with, and returns whether it can be empty. */
function addFirst(sequence: readonly IProduction[], first: Set<number>): boolean {
  return sequence.every((production) => {
    if (production instanceof Terminal) {
      const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
      for (const type of [tokenTypeIdx, ...categoryMatches]) first.add(type);
      return false;
    }
    if (production instanceof NonTerminal) return addFirst(production.referencedRule.definition, first);
    if (production instanceof Alternation) {
      return production.definition.map((alternative) => addFirst(partsOf(alternative), first)).includes(true);
    }
    const isOptional = [Option, Repetition, RepetitionWithSeparator].some((type) => production instanceof type);
    return addFirst(partsOf(production), first) || isOptional;
  });
}
