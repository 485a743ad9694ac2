// From the bytes of an annotations.xml to its items. The parser expands no entity that a document declares.

import { isUtf8 } from "node:buffer";
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { charsetNamed } from "../../files/charset.js";
import { type InputFile, readBytes } from "../../files/input.js";
import { readText } from "../../files/text.js";
import { LineIndex } from "../../java/syntax/source-text.js";
import { InputError, type Origin, unlessBadInput } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import { cite } from "../../support/wording.js";

export interface Item {
  readonly name: string;
  readonly origin: Origin;
  readonly annotations: readonly WrittenAnnotation[];
}

export interface WrittenAnnotation {
  readonly name: string;
  readonly typePath: string | undefined;
  /** Each `text` is a Java expression. */
  readonly values: readonly { readonly name: string; readonly text: string }[];
  readonly origin: Origin;
}

/** Throws an `InputError` for a damaged file. */
export function parseItems(input: InputFile, encoding: string | undefined): Item[] {
  const file = input.name;
  const text = withBracketsEscaped(decode(input, encoding));
  const lines = new LineIndex(text);
  const originOf = ({ start }: XmlElement) => ({ file, line: lines.lineOf(start) });
  const childrenOf = (parent: XmlElement, name: string) => {
    const children = parent.children.filter((child) => child instanceof XmlElement);
    const stray = children.find((child) => child.name !== name);
    if (stray)
      throw InputError.at(originOf(stray), `expected <${name}> in <${parent.name}>, but found <${stray.name}>`);
    return children;
  };
  const attribute = (element: XmlElement, name: string) => {
    const value = element.attributes[name];
    if (value === undefined) throw InputError.at(originOf(element), `this <${element.name}> has no ${name}`);
    return value.trim();
  };
  const root = rootOf(file, text, lines);
  if (root.name !== "root") throw InputError.at(originOf(root), `expected <root>, but found <${root.name}>`);
  return childrenOf(root, "item").map((item) => ({
    name: attribute(item, "name"),
    origin: originOf(item),
    annotations: childrenOf(item, "annotation").map((annotation) => ({
      name: attribute(annotation, "name"),
      typePath: annotation.attributes.typePath?.trim() || undefined,
      values: childrenOf(annotation, "val").map((val) => ({
        name: val.attributes.name ?? "value",
        text: attribute(val, "val"),
      })),
      origin: originOf(annotation),
    })),
  }));
}

/** A file that was saved again in Unicode often keeps its old declaration, so that counts only if the bytes are not. */
function decode(input: InputFile, encoding: string | undefined): string {
  const content = readBytes(input, LIMITS.textBytes);
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(content.toString("latin1", 0, 200))?.[1];
  const read = (named: string | undefined) => readText({ name: input.name, content }, named).text;
  if (declared === undefined || /^utf/i.test(declared) || isUtf8(content)) return read(encoding);
  if (unlessBadInput(() => charsetNamed(declared))) return read(declared);
  if (encoding !== undefined) return read(encoding);
  throw InputError.at({ file: input.name, line: 1 }, `unknown encoding ${cite(declared)}; name one with --encoding`);
}

/** Old files have a bare `<` in attributes, which IntelliJ accepts. Blanks before a declaration are forgiven too. */
function withBracketsEscaped(text: string): string {
  return text
    .replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1")
    .replace(/<!--(?:.*?-->|.*)|=\s*(?:"[^"]*"|'[^']*')/gs, (found) =>
      found.startsWith("=") ? found.replaceAll("<", "&lt;") : found,
    );
}

function rootOf(file: string, text: string, lines: LineIndex): XmlElement {
  try {
    const { root } = parseXml(text, { includeOffsets: true });
    if (root) return root;
  } catch (error) {
    // The parser calls itself for each level.
    if (error instanceof RangeError)
      throw InputError.at({ file, line: 1 }, "malformed XML: its elements nest too deeply");
    if (!(error instanceof XmlError)) throw error;
    const problem = error.message.replace(/ \(line \d+, column \d+\).*/s, "");
    throw InputError.at({ file, line: lines.lineOf(error.pos) }, `malformed XML: ${problem}`);
  }
  throw InputError.at({ file, line: 1 }, "malformed XML: it has no root element");
}
