// The code that insertion writes where an annotation needs something to stand on.

import { obtain } from "../../support/maps.js";
import { typeVariableNamed } from "../names/erasure.js";
import { resolveSimpleName, type Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import type { Missing } from "../sites/site.js";
import { parseGeneratedType } from "../syntax/parse.js";
import { printType } from "../syntax/print-type.js";
import { indentationBefore, lineEndAt } from "../syntax/source-text.js";
import type { NewArrayNode, Span, TypeNode } from "../syntax/tree.js";
import { Draft, type Fragment, Rank } from "./draft.js";
import { receiverText } from "./receiver-text.js";

/** A type, with offsets into the draft that holds it. */
interface DraftedType {
  readonly draft: Draft;
  readonly type: TypeNode;
}

/** Makes each piece of code once, so that several annotations share it. */
export class GeneratedCode {
  private readonly types = new Map<object, DraftedType>();
  private readonly casts = new Map<object, DraftedType>();
  private readonly constructors = new Map<SourceClass, Draft>();

  constructor(private readonly file: Draft) {}

  /** `around` is the draft that lacks the type. */
  typeFor(missing: Missing, scope: Scope, around: Draft): DraftedType {
    return obtain(this.types, missing.of, () => {
      const { offset, rank = Rank.declaration, before = "", type, after = "" } = templateFor(missing, scope);
      return draftType(before, type, after, (content) => around.add({ offset, rank, content }));
    });
  }

  castAround(expression: Span, typeText: string): DraftedType {
    return obtain(this.casts, expression, () =>
      draftType("((", typeText, ") (", (opening) => this.wrap(expression, opening)),
    );
  }

  /** Bare braces are "cast" by writing out their type. Only a type that `new` cannot make needs a real cast too. */
  castAroundBraces(braces: NewArrayNode, declared: TypeNode, typeText: string, scope: Scope): DraftedType {
    return obtain(this.casts, braces, () => {
      const wanted = parseGeneratedType(typeText, 0);
      const isCreated = typeText === printType(declared) || canStandFor(wanted, declared, scope);
      const creation = this.typeFor(
        { what: "array-type", of: braces, type: isCreated ? wanted : declared },
        scope,
        this.file,
      );
      creation.draft.keep();
      if (!isCreated) return this.castAround(braces, typeText);
      this.wrap(braces, "((");
      return creation;
    });
  }

  private wrap({ start, end }: Span, opening: Fragment["content"]): void {
    // Of two casts that start together, the longer one opens first.
    this.file.add({ offset: start, rank: Rank.cast, order: -end, content: opening });
    this.file.add({ offset: end, rank: Rank.closingParentheses, content: "))" });
  }

  constructorOf(owner: SourceClass, text: string): Draft {
    const { file } = this;
    const offset = owner.node.end - 1;
    const indentation = indentationBefore(file.text, offset);
    const join = (draft: Draft) => {
      const after = indentation === undefined ? "" : lineEndAt(file.text, offset) + indentation;
      for (const content of [owner.node.lacksSemicolon ? "; " : "", draft, after]) {
        file.add({ offset, rank: Rank.declaration, content });
      }
    };
    return obtain(this.constructors, owner, () => new Draft(text, join));
  }
}

/** Whether braces that fill a `declared` array can follow `new` and this type (JLS 15.10.1). */
function canStandFor(type: TypeNode, declared: TypeNode, scope: Scope): boolean {
  if (type.kind !== "ArrayType" || declared.kind !== "ArrayType") return false;
  const element = printType(type.element);
  return (
    type.dimensions.length >= declared.dimensions.length &&
    !/<.*\w.*>/u.test(element) &&
    !typeVariableNamed(element, scope)
  );
}

/** The constructor that javac gives a class without one, as text. */
export function implicitConstructorText({ node }: SourceClass): string {
  if (node.flavor === "enum") return `${node.name}() {}`;
  if (node.flavor !== "record") return `public ${node.name}() { super(); }`;
  return `public ${node.name} {}`;
}

interface Template {
  readonly offset: number;
  readonly rank?: Fragment["rank"];
  readonly before?: string;
  readonly type: string;
  readonly after?: string;
}

function templateFor(missing: Missing, scope: Scope): Template {
  switch (missing.what) {
    case "superclass":
      return { offset: missing.of.headerEnd, before: " extends ", type: objectIn(scope) };
    case "bound": {
      const first = missing.of.kind === "TypeParameter" ? missing.of.bounds[0] : undefined;
      if (!first) return { offset: missing.of.end, before: " extends ", type: objectIn(scope) };
      return { offset: startWithAnnotations(first), type: objectIn(scope), after: " & " };
    }
    case "array-type":
      return {
        offset: missing.of.start,
        rank: Rank.arrayType,
        before: "new ",
        type: printType(missing.type),
        after: " ",
      };
    case "receiver": {
      const { parametersStart = 0, parameters, result } = missing.of;
      const [first] = parameters;
      const offset = first
        ? Math.min(first.start, first.modifiers.annotations[0]?.comment?.start ?? first.start)
        : parametersStart;
      return { offset, type: receiverText(missing.owner, scope, !result), after: parameters.length > 0 ? ", " : "" };
    }
  }
}

function startWithAnnotations(type: TypeNode): number {
  const annotation = type.kind === "NamedType" ? type.segments[0]?.annotations[0] : undefined;
  return (annotation?.comment ?? annotation ?? type).start;
}

/** Spells out the package where `Object` means something else. */
function objectIn(scope: Scope): string {
  const meaning = resolveSimpleName("Object", scope);
  const name = meaning.kind === "class" ? meaning.symbol.name : meaning.kind === "unknown" && meaning.name;
  return name === "java.lang.Object" || (name === "Object" && meaning.kind === "unknown")
    ? "Object"
    : "java.lang.Object";
}

function draftType(before: string, type: string, after: string, join: (draft: Draft) => void): DraftedType {
  return { draft: new Draft(before + type + after, join), type: parseGeneratedType(before + type, before.length) };
}
