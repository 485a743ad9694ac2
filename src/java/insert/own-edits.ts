import { unlessBadInput } from "../../support/diagnostic.js";
import { childrenOf, partsOfClass, walk } from "../syntax/edges.js";
import { parseJava } from "../syntax/parse.js";
import type { SourceText } from "../syntax/source-text.js";
import type { MethodNode, Node, Span, TypeNode } from "../syntax/tree.js";
import { generatedForm } from "./own-casts.js";

/** Whether `current` is `original` plus text of the kinds that insertion writes: annotations, imports and so on. */
export function differsOnlyByInsertions(original: SourceText, current: SourceText): boolean {
  if (!isSubsequence(original.text, current.text)) return false;
  return unlessBadInput(() => withoutInsertable(original) === withoutInsertable(current)) ?? false;
}

function isSubsequence(short: string, long: string): boolean {
  let matched = 0;
  for (let index = 0; index < long.length; index++) if (long[index] === short[matched]) matched++;
  return matched === short.length;
}

/** Separators go too, since generated code brings some along. */
function withoutInsertable(source: SourceText): string {
  const { imports, classes, package: packageNode, module } = parseJava(source);
  const headers = [packageNode, module].flatMap((node) => node?.modifiers.annotations ?? []);
  const spans: Span[] = [...imports, ...headers].map((node) => node.comment ?? node);
  for (const root of classes) {
    walk(root, (node) => {
      spans.push(...insertableIn(node));
      return node.kind === "Class" ? partsOfClass(node) : childrenOf(node);
    });
  }
  let [kept, position] = ["", 0];
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    kept += source.text.slice(position, Math.max(start, position));
    position = Math.max(end, position);
  }
  return (kept + source.text.slice(position)).replace(/\bextends\b|[\s,;&]/g, "");
}

function insertableIn(node: Node): Span[] {
  switch (node.kind) {
    case "Annotation":
      return [node.comment ?? node];
    case "Class":
      return ifObject(node.superclass);
    case "TypeParameter":
      return ifObject(node.bounds[0]);
    case "Wildcard":
      return ifObject(node.bound);
    case "Method":
      return isTrivialConstructor(node) ? [node] : node.receiver ? [node.receiver] : [];
    case "NewArray":
      return node.type && node.initializers ? [{ start: node.start, end: node.type.end }] : [];
    default: {
      const inside = generatedForm(node)?.inside;
      return inside
        ? [
            { start: node.start, end: inside.start },
            { start: inside.end, end: node.end },
          ]
        : [];
    }
  }
}

function ifObject(type: TypeNode | undefined): Span[] {
  return type?.kind === "NamedType" && type.segments.at(-1)?.name === "Object" ? [type] : [];
}

function isTrivialConstructor({ result, parameters, body }: MethodNode): boolean {
  const isSuperCall = (node: Node) =>
    node.kind === "ExpressionStatement" &&
    node.expression.kind === "MethodInvocation" &&
    node.expression.method.name === "super" &&
    node.expression.arguments.length === 0;
  return !result && parameters.length === 0 && (body?.statements.every(isSuperCall) ?? false);
}
