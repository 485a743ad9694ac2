import type { ClassLookup } from "../../scene/definition.js";
import { parseMethodDescriptor } from "../../scene/descriptor.js";
import type { MemberId, Owner, Scene } from "../../scene/scene.js";
import { ownerOfClass } from "../../scene/scene.js";
import type { Target } from "../../scene/target.js";
import { DECLARATION } from "../../scene/target.js";
import { NO_PATH } from "../../scene/type-path.js";
import { type Diagnostic, InputError } from "../../support/diagnostic.js";
import { type FoundAnnotation, TABLE_KINDS, type TableKind } from "../annotations/annotation-tables.js";
import { addToScene } from "./add-to-scene.js";
import { ListedAnnotation, unescaped } from "./javap-annotation.js";

/** A line of the listing, with the more deeply indented lines that follow it. */
interface Block {
  readonly text: string;
  readonly line: number;
  readonly indent: number;
  readonly children: Block[];
}

/** Modifiers and type parameters, but no result type. */
const CONSTRUCTOR_PREFIX = /^(?: (?:public|protected|private|strictfp))*(?: <.*>)? $/;
/** javap indents such a line, as for Scala's attributes, as if it were part of the attribute before it. */
const UNKNOWN_ATTRIBUTE = /^[^\s"]+: length = 0x[\dA-F]+(?: \(unknown attribute\))?$/;

/**
 * Adds the classes in the output of `javap -v -p` to the scene, as `extractClass` does with `allMembers`, and returns
 * any warnings.
 */
export function readJavap(
  { file, text }: { file: string; text: string },
  scene: Scene,
  lookup: ClassLookup,
): Diagnostic[] {
  const listings: Block[][] = [];
  for (const block of outline(text)) {
    if (block.text.startsWith("Classfile ")) listings.push([]);
    listings.at(-1)?.push(block);
  }
  if (listings.length === 0) {
    throw InputError.at({ file, line: 1 }, 'not the output of "javap -v -p": no line starts with "Classfile"');
  }
  return listings
    .flatMap((blocks) => new ClassListing(file, blocks).declarations())
    .flatMap(([owner, annotations]) => addToScene(scene, owner, annotations, lookup))
    .map((omission) => ({ severity: "warning", file, ...omission }));
}

function outline(text: string): Block[] {
  const root: Block = { text: "", line: 0, indent: -1, children: [] };
  const open = [root];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const indent = line.search(/[^ \t]/);
    if (indent < 0) continue;
    // The numbers of constants are aligned on the right, so their indentation means nothing.
    const isConstant = line[indent] === "#" && open[1]?.text === "Constant pool:";
    const block = {
      text: line.slice(indent).trimEnd(),
      line: index + 1,
      indent: isConstant ? 1 : indent,
      children: [],
    };
    while ((open.at(-1)?.indent ?? -1) >= block.indent) open.pop();
    if (!UNKNOWN_ATTRIBUTE.test(block.text)) open.at(-1)?.children.push(block);
    open.push(block);
  }
  return root.children;
}

/** All the lines below a block, in order. */
function textOf({ children }: Block): string {
  const lines = children.toReversed();
  const texts: string[] = [];
  for (let next = lines.pop(); next; next = lines.pop()) {
    texts.push(next.text);
    for (const child of next.children.toReversed()) lines.push(child);
  }
  return texts.join("\n");
}

/** The listing of one class. */
class ClassListing {
  private readonly pool = new Map<number, { kind: string; text: string }>();
  private readonly names = new Set<string>();
  private readonly name: string;

  constructor(
    private readonly file: string,
    private readonly blocks: readonly Block[],
  ) {
    for (const { text: line } of this.section("Constant pool:")) {
      const [, index, kind = "", rest = ""] = /^#(\d+) = (\w+)(.*)$/s.exec(line) ?? [];
      // Values start in a fixed column, and a string's own spaces follow.
      const text = kind === "Utf8" ? rest.replace(/^ {1,15}/, "") : rest.trim();
      this.pool.set(Number(index), { kind, text });
      if (kind === "Utf8") this.names.add(unescaped(text));
    }
    const header = blocks.flatMap(({ children }) => children.filter(({ text }) => text.startsWith("this_class:")));
    this.name = this.nameAt(header[0]).replaceAll("/", ".");
  }

  declarations(): [Owner, FoundAnnotation[]][] {
    const { blocks, name } = this;
    const module = blocks.find(({ text }) => text === "Module:");
    const components = blocks.find(({ text }) => text === "Record:")?.children ?? [];
    const members = this.section("{");
    this.section("}");
    const declare = (block: Block, isComponent: boolean): [Owner, FoundAnnotation[]] => {
      const member = this.memberId(block, isComponent);
      return [{ kind: "class", name, member }, this.annotationsAmong(block.children, member)];
    };
    return [
      [ownerOfClass(name, module && this.nameAt(module.children[0])), this.annotationsAmong(blocks)],
      ...components.map((block) => declare(block, true)).filter(([, annotations]) => annotations.length > 0),
      ...members.map((block) => declare(block, false)),
    ];
  }

  private section(title: string): Block[] {
    const block = this.blocks.find(({ text }) => text === title);
    if (!block) throw this.error(this.blocks[0], `the listing of this class has no line "${title}"`);
    return block.children;
  }

  /** Follows a line's reference to a Class or Module constant, and that one's to its name. */
  private nameAt(block: Block | undefined): string {
    const referredTo = (text = "") => this.pool.get(Number(/#(\d+)/.exec(text)?.[1]));
    const name = referredTo(referredTo(block?.text)?.text);
    if (name?.kind !== "Utf8") throw this.error(block ?? this.blocks[0], "cannot find the name of the class or module");
    return unescaped(name.text);
  }

  private memberId(block: Block, isComponent: boolean): MemberId {
    const descriptor = /^descriptor: (.+)$/.exec(block.children[0]?.text ?? "")?.[1];
    if (descriptor === undefined) throw this.error(block, "expected a field or method, followed by its descriptor");
    if (!descriptor.startsWith("(")) {
      return { kind: isComponent ? "component" : "field", name: this.nameEnding(block, block.text.lastIndexOf(";")) };
    }
    if (!parseMethodDescriptor(descriptor)) throw this.error(block.children[0], "malformed method descriptor");
    if (block.text.endsWith("{};")) return { kind: "method", name: "<clinit>", descriptor };
    const end = block.text.lastIndexOf("(");
    const head = ` ${block.text.slice(0, end)}`;
    const isConstructor = head.endsWith(` ${this.name}`) && CONSTRUCTOR_PREFIX.test(head.slice(0, -this.name.length));
    return { kind: "method", name: isConstructor ? "<init>" : this.nameEnding(block, end), descriptor };
  }

  /** Other languages allow spaces in names, so the name is the longest ending that is also a constant. */
  private nameEnding(block: Block, end: number): string {
    const head = block.text.slice(0, end);
    for (let space = head.indexOf(" "); space >= 0; space = head.indexOf(" ", space + 1)) {
      if (this.names.has(head.slice(space + 1))) return head.slice(space + 1);
    }
    throw this.error(block, "cannot find the member's name among the constants");
  }

  private annotationsAmong(attributes: readonly Block[], member?: MemberId): FoundAnnotation[] {
    const code = attributes.find(({ text }) => text === "Code:")?.children ?? [];
    return [...attributes, ...code].flatMap(({ text, children }) => {
      const kind = TABLE_KINDS.get(text.slice(0, -1));
      if (!kind) return [];
      if (kind.family !== "parameter") return children.map((item) => this.annotation(item, kind, DECLARATION));
      const hidden = this.hiddenRows(member, children.length);
      return children.flatMap((parameter) => {
        const index = /^parameter (\d{1,3}):/.exec(parameter.text)?.[1];
        if (index === undefined) throw this.error(parameter, 'expected "parameter" and its number');
        return parameter.children.map((item) =>
          this.annotation(item, kind, { kind: "parameter", index: Number(index) - hidden }),
        );
      });
    });
  }

  /** A table with a row for every parameter of a constructor counts the ones that the compiler put in front. */
  private hiddenRows(member: MemberId | undefined, rows: number): number {
    if (member?.kind !== "method" || member.name !== "<init>") return 0;
    const { parameters = [] } = parseMethodDescriptor(member.descriptor) ?? {};
    if (rows !== parameters.length) return 0;
    const isEnum = this.blocks.some(({ children }) => children.some(({ text }) => /^flags:.*ACC_ENUM/.test(text)));
    if (isEnum) return member.descriptor.startsWith("(Ljava/lang/String;I") ? 2 : 0;
    const nesting = `=class ${this.name.replaceAll(".", "/")} of class ${parameters[0]?.slice(1, -1)}`;
    const innerClasses = this.blocks.find(({ text }) => text === "InnerClasses:")?.children ?? [];
    const isInner = innerClasses.some(({ text }) => text.endsWith(nesting) && !/^[^#]*static/.test(text));
    const keepsOuter = this.section("{").some(
      ({ text, children }) => / this\$\d+;$/.test(text) && children[0]?.text === `descriptor: ${parameters[0]}`,
    );
    return Number(isInner || keepsOuter);
  }

  private annotation(block: Block, { family, visible }: TableKind, target: Target): FoundAnnotation {
    const text = block.text.replace(/^\d+: /, "");
    const listed = new ListedAnnotation(text, textOf(block), this.pool, (message) => this.error(block, message));
    const annotation = listed.annotation();
    return { annotation, visible, ...(family === "type" ? listed.typePosition() : { target, path: NO_PATH }) };
  }

  private error(block: Block | undefined, message: string): InputError {
    return InputError.at({ file: this.file, line: block?.line }, message);
  }
}
