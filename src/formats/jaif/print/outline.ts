import { printAstPath, STEP_RULES } from "../../../scene/ast-path.js";
import { PRIMITIVE_DESCRIPTORS } from "../../../scene/descriptor.js";
import type { ImportLayout } from "../../../scene/layout.js";
import type { Entry } from "../../../scene/scene.js";
import {
  type CastType,
  type CodePlace,
  type LocalVariable,
  printCastType,
  printCodePlace,
  printLiveRange,
  type Target,
} from "../../../scene/target.js";
import { printTypePath, type TypePath } from "../../../scene/type-path.js";
import type { ClauseKind } from "../syntax/clauses.js";
import { isClauseKeyword } from "../syntax/keywords.js";
import { quote } from "../syntax/quoting.js";
import { isIdentifier, printName } from "../syntax/spelling.js";

const NONE: readonly string[] = [];
/** Up to this many, clauses are found faster without a map. */
const FEW = 8;

/** A clause to be printed, with the clauses that belong to it. */
export class Outline {
  /** Whether AFU cannot read the head. */
  isExtension = false;
  /** The `range`, `resource` and `constructor` clauses that complete the head. */
  qualifiers = NONE;
  /** The text after the annotations. */
  castType: string | undefined;
  entries: Entry[] | undefined;
  importLayouts: readonly ImportLayout[] | undefined;
  children: Outline[] | undefined;
  private byKey: Map<string, Outline> | undefined;

  constructor(
    readonly kind: ClauseKind,
    /** The text before the colon. */
    readonly head: string,
    private readonly key = head,
  ) {}

  add(entry: Entry): void {
    if (this.entries) this.entries.push(entry);
    else this.entries = [entry];
  }

  /** The clause for a position within this declaration, added if need be. */
  at(target: Target, path: TypePath): Outline {
    const clause = clauseFor(this, target);
    return path.length === 0 ? clause : clause.child("inner-type", `inner-type ${printTypePath(path)}`);
  }

  child(kind: ClauseKind, head: string = kind, key = head): Outline {
    const { children, byKey } = this;
    if (byKey) {
      const known = byKey.get(key);
      if (known) return known;
    } else if (children) {
      for (const known of children) if (known.key === key) return known;
      if (children.length >= FEW) this.byKey = new Map(children.map((known) => [known.key, known]));
    }
    const child = new Outline(kind, head, key);
    this.byKey?.set(key, child);
    if (children) children.push(child);
    else this.children = [child];
    return child;
  }
}

function clauseFor(owner: Outline, target: Target): Outline {
  switch (target.kind) {
    case "declaration":
      return owner;
    case "type":
    case "extends":
    case "return":
    case "receiver":
      return owner.child(target.kind);
    case "type-parameter":
      return owner.child(target.kind, `typeparam ${target.index}`);
    case "bound":
      return owner.child("bound", `bound ${target.index} &${target.bound}`);
    case "implements":
    case "throws":
      return owner.child(target.kind, `${target.kind} ${target.index}`);
    case "parameter":
      return parameter(owner, target.index);
    case "parameter-type":
      return parameter(owner, target.index).child("type");
    case "local":
      return local(owner, target.variable);
    case "local-type": {
      const variable = local(owner, target.variable);
      return target.alternative
        ? variable.child("alternative", `alternative ${target.alternative}`)
        : variable.child("type");
    }
    case "catch":
      return owner.child("catch", `catch #${target.index}`);
    case "typecast":
      return owner.child("typecast", `typecast ${printCodePlace(target.at)}${target.part ? `, ${target.part}` : ""}`);
    case "instanceof":
    case "new":
    case "reference":
      return expression(owner, target.kind, target);
    case "reference-type-argument":
      return expression(owner, "reference", target).child("typearg", `typearg ${target.index}`);
    case "call-type-argument":
      return expression(owner, "call", target).child("typearg", `typearg ${target.index}`);
    case "lambda-parameter":
      return parameter(expression(owner, "lambda", target), target.index);
    case "lambda-parameter-type":
      return parameter(expression(owner, "lambda", target), target.index).child("type");
    case "insert-annotation":
    case "insert-typecast":
      return astItem(target.lambda ? expression(owner, "lambda", { at: target.lambda }) : owner, target);
  }
}

function parameter(owner: Outline, index: number): Outline {
  return owner.child("parameter", `parameter #${index}`);
}

function qualified(owner: Outline, kind: ClauseKind, head: string, qualifiers: readonly string[]): Outline {
  const clause = owner.child(kind, head, qualifiers.length === 0 ? head : `${head} ${qualifiers.join(" ")}`);
  clause.qualifiers = qualifiers;
  return clause;
}

function expression(owner: Outline, kind: ClauseKind, place: { at: CodePlace; ofConstructor?: boolean }): Outline {
  return qualified(owner, kind, `${kind} ${printCodePlace(place.at)}`, place.ofConstructor ? ["constructor"] : NONE);
}

function local(owner: Outline, variable: LocalVariable): Outline {
  if (variable.by === "name") {
    const clause = owner.child(
      "local",
      `local ${printName(variable.name)}${variable.index ? ` *${variable.index}` : ""}`,
    );
    clause.isExtension = !isIdentifier(variable.name);
    return clause;
  }
  const [first] = variable.ranges;
  const qualifiers = variable.ranges.slice(1).map((range) => `range ${printLiveRange(range)}`);
  if (variable.resource) qualifiers.push("resource");
  const clause = qualified(owner, "local", first ? `local ${printLiveRange(first)}` : "local", qualifiers);
  clause.isExtension = !first;
  return clause;
}

function astItem(owner: Outline, target: Extract<Target, { steps: unknown }>): Outline {
  const head = `${target.kind} ${printAstPath(target.steps)}`;
  const castType = target.kind === "insert-typecast" ? printCastType(withQuotedNames(target.type)) : undefined;
  const clause = owner.child(target.kind, head, castType ? `${head}: ${castType}` : head);
  clause.castType = castType;
  clause.isExtension =
    castType?.includes('"') === true ||
    target.steps.some(({ kind, selector }) => STEP_RULES.get(`${kind}.${selector}`)?.extension);
  return clause;
}

function withQuotedNames(type: CastType): CastType {
  switch (type.kind) {
    case "array":
      return { kind: "array", component: withQuotedNames(type.component) };
    case "wildcard":
      return type.bound ? { kind: "wildcard", bound: { ...type.bound, type: withQuotedNames(type.bound.type) } } : type;
    case "named": {
      const segments = type.segments.map(({ name, arguments: list }) => {
        // On its own, a keyword would be read as the start of the next clause.
        const isKeyword = isClauseKeyword(name) && (type.segments.length === 1 || list.length > 0);
        const isPlain = PRIMITIVE_DESCRIPTORS.has(name) || (isIdentifier(name) && !isKeyword);
        return { name: isPlain ? name : quote(name), arguments: list.map(withQuotedNames) };
      });
      return { kind: "named", segments };
    }
  }
}
