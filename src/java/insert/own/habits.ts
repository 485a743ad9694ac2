// How a file lays out the annotations that it already has.

import { withoutPackage } from "../../../scene/descriptor.js";
import { append, obtain } from "../../../support/maps.js";
import { wellKnownPackageOf } from "../../names/binary-names.js";
import type { SourceUnit } from "../../names/source-unit.js";
import { whiteSpaceAfter } from "../../syntax/source-text.js";
import type { AnnotationNode, MemberNode } from "../../syntax/tree.js";

/** What is missing was not seen, or was seen both ways. */
export interface Habit {
  readonly hasOwnLine?: boolean;
  readonly followsKeywords?: boolean;
}

interface Example extends Habit {
  readonly name: string;
  readonly isForDeclarations: boolean;
}

const KEYWORD = /^(?:public|protected|private|static|final|abstract|default|synchronized|native|volatile|transient)\b/;

export class Habits {
  /** What stands between an element and its value. */
  readonly equals: string;
  private readonly examples = new Map<MemberNode["kind"], Example[]>();
  private readonly known = new Map<string, Habit>();

  constructor(unit: SourceUnit) {
    const { text } = unit.source;
    this.equals = isSpaced(unit) ? " = " : "=";
    if (unit.node.annotations.length === 0) return;
    const anchors = new Map(unit.node.annotations.map(({ node, anchor }) => [node, anchor]));
    for (const owner of unit.classes.values()) {
      for (const member of [owner.node, ...owner.node.members.filter(({ kind }) => kind !== "Class")]) {
        if (member.kind === "Initializer") continue;
        for (const node of member.modifiers.annotations.filter(({ comment }) => !comment)) {
          const anchor = anchors.get(node) ?? whiteSpaceAfter(text, node.end);
          const followsKeywords =
            member.modifiers.keywords.length > 0 ? !KEYWORD.test(text.slice(anchor, anchor + 16)) : undefined;
          const hasOwnLine = followsKeywords ? undefined : /[\r\n]/.test(text.slice(node.end, anchor));
          const name = withoutPackage(node.name);
          // No class is asked, so that a layout does not change with the classpath.
          const isForDeclarations = followsKeywords === false || wellKnownPackageOf(name) !== undefined;
          append(this.examples, member.kind, { name, hasOwnLine, followsKeywords, isForDeclarations });
        }
      }
    }
  }

  /** Uses of the same annotation count first. For a declaration annotation, those of others count next. */
  of(kind: MemberNode["kind"], simpleName: string, isForDeclarations: boolean): Habit {
    return obtain(this.known, `${kind} ${simpleName} ${isForDeclarations}`, () => {
      const all = this.examples.get(kind) ?? [];
      const same = all.filter(({ name }) => name === simpleName);
      const sharesLines = isForDeclarations && all.every(({ hasOwnLine }) => !hasOwnLine);
      const alike = same.length > 0 ? same : all.filter((each) => sharesLines && each.isForDeclarations);
      return { hasOwnLine: agreed(alike, "hasOwnLine"), followsKeywords: agreed(same, "followsKeywords") };
    });
  }
}

function agreed(examples: readonly Habit[], trait: keyof Habit): boolean | undefined {
  const seen = new Set(examples.flatMap((example) => example[trait] ?? []));
  return seen.size === 1 ? seen.has(true) : undefined;
}

/** The first annotation with a named value tells. Without one, the assignments do. */
function isSpaced({ source: { text }, node }: SourceUnit): boolean {
  const gapOf = ({ start, arguments: [first] }: AnnotationNode) => (first ? text.slice(start, first.value.start) : "");
  const example = node.annotations.find((each) => gapOf(each.node).includes("="));
  return example ? /\s=/.test(gapOf(example.node)) : text.includes(" = ");
}
