import { Access } from "../../classfile/structure/access.js";
import type { ClassSignature, ClassTypeSignature } from "../../classfile/structure/signature.js";
import { targetsOf } from "../../scene/meta-annotations.js";
import {
  describeMember,
  describePosition,
  type Entry,
  entryKey,
  type MemberId,
  type Scene,
} from "../../scene/scene.js";
import { DECLARATION } from "../../scene/target.js";
import { attempt, Refusal } from "../../support/refusal.js";
import {
  type DeclaredClass,
  type DeclaredField,
  type DeclaredMethod,
  OBJECT_SIGNATURE,
} from "../declared/declared-class.js";
import type { DeclaredClasses } from "../declared/declared-classes.js";
import { isSynthetic } from "../declared/member-index.js";
import { HeaderPrinter, type StubContext } from "./header-printer.js";
import { componentText, enumConstantLines, fieldLines, type Host, keywordsOf, methodLines } from "./print-members.js";
import type { StubPlace } from "./stub-names.js";

/** A class that the stub lists. One that only holds others may not be at hand. */
export interface ListedClass {
  readonly name: string;
  readonly declared: DeclaredClass | undefined;
  readonly nested: ListedClass[];
}

export interface ClassContext extends StubContext {
  readonly scene: Scene;
  readonly classes: DeclaredClasses;
  readonly allMembers: boolean;
}

const INDENT = "    ";

/** Prints with a header printer, and says in comments what that could not show. */
export function linesOf(what: string, header: HeaderPrinter, print: () => string[]): string[] {
  const { shown } = header.context;
  const { length } = shown;
  const lines = attempt(print);
  if (lines instanceof Refusal) shown.length = length;
  const comment = (text: string) => `// Not shown: ${text.replace(/[\\\p{C}\p{Zl}\p{Zp}]/gu, "?")}`;
  if (lines instanceof Refusal) return [comment(`${what}, because ${lines.message}`)];
  return [
    ...header.leftOver.map((entry) => comment(`@${entry.annotation.type} on ${describePosition(entry)}`)),
    ...lines,
  ];
}

export function classLines(
  listed: ListedClass,
  context: ClassContext,
  around: StubPlace,
  outer?: ClassTypeSignature,
): string[] {
  const { name, declared } = listed;
  const signature = declared?.signature ?? { typeParameters: [], superclass: OBJECT_SIGNATURE, interfaces: [] };
  const levels = context.classes.levelsOf(name);
  const variables = signature.typeParameters.map((parameter) => ({ kind: "variable", name: parameter.name }) as const);
  const type: ClassTypeSignature = {
    kind: "class",
    name,
    arguments: variables,
    outer: levels.at(-1)?.isInner ? outer : undefined,
  };
  const typeVariables = [...around.typeVariables, ...variables.map((variable) => variable.name)];
  const place = { ...around, classes: [...around.classes, name], typeVariables };
  const header = new HeaderPrinter(context.scene.classes.get(name)?.entries ?? [], context, place);
  return linesOf(`class ${name}`, header, () => {
    const simpleName = context.names.levelsOf(name).at(-1)?.simpleName ?? "";
    const members = declared && new MemberLister({ declared, levels, type }, context, place);
    const opening = members
      ? openingLines(members, simpleName, signature, header)
      : [`${levels.length > 1 && !levels.at(-1)?.isInner ? "static " : ""}class ${simpleName} {`];
    const blocks = [
      ...(members?.blocks(listed.nested.length > 0) ?? []),
      ...listed.nested.map((each) => classLines(each, context, place, type)),
    ];
    const body = blocks.flatMap((block, index) => {
      const isSetOff = index > 0 && (block.length > 1 || blocks[index - 1]?.length !== 1);
      return isSetOff ? ["", ...block] : block;
    });
    if (body.length === 0) return [...opening.slice(0, -1), `${opening.at(-1)}}`];
    return [...opening, ...body.map((line) => line && INDENT + line), "}"];
  });
}

function openingLines(members: MemberLister, name: string, signature: ClassSignature, header: HeaderPrinter): string[] {
  const { flavor, flags } = members.host.declared;
  const implied = flavor === "class" ? 0 : Access.ABSTRACT | Access.STATIC | Access.FINAL;
  const { notes, text } = flavor === "record" ? members.components() : { notes: [], text: "" };
  const words = [...keywordsOf(flags & ~implied), flavor];
  words.push(name + header.typeParameters(signature.typeParameters) + text);
  if (
    flavor === "class" &&
    (signature.superclass.name !== OBJECT_SIGNATURE.name || header.has(({ kind }) => kind === "extends"))
  ) {
    words.push("extends", header.type(signature.superclass, { kind: "extends" }));
  }
  if (flavor !== "@interface" && signature.interfaces.length > 0) {
    const interfaces = signature.interfaces.map((type, index) => header.type(type, { kind: "implements", index }));
    words.push(flavor === "interface" ? "extends" : "implements", interfaces.join(", "));
  }
  return [...notes, ...header.annotationsAt(DECLARATION), `${words.join(" ")} {`];
}

/** Chooses and prints the members of one class. */
class MemberLister {
  constructor(
    readonly host: Host,
    private readonly context: ClassContext,
    private readonly place: StubPlace,
  ) {}

  components(): { notes: string[]; text: string } {
    const notes: string[] = [];
    const texts = this.host.declared.components.map((component) => {
      const header = new HeaderPrinter(
        this.entriesOf({ kind: "component", name: component.name }),
        this.context,
        this.place,
      );
      const text = componentText(component, header);
      notes.push(...linesOf(component.name, header, () => []));
      return text;
    });
    return { notes, text: `(${texts.join(", ")})` };
  }

  /** The lines of each member. */
  blocks(hasNestedClasses: boolean): string[][] {
    const { declared } = this.host;
    const isEnum = declared.flavor === "enum";
    const isConstant = (field: DeclaredField) => isEnum && field.flags & Access.ENUM;
    const fields = declared.fields.filter((field) => this.listsField(field));
    const constants = fields
      .filter(isConstant)
      .map((field, index, { length }) =>
        this.lines({ kind: "field", name: field.name }, [], (header) =>
          enumConstantLines(field, header, index === length - 1 ? ";" : ","),
        ),
      );
    const others = [
      ...fields
        .filter((field) => !isConstant(field))
        .map((field) =>
          this.lines({ kind: "field", name: field.name }, [], (header) => fieldLines(field, this.host, header)),
        ),
      ...declared.methods.filter((method) => this.listsMethod(method)).map((method) => this.linesOfMethod(method)),
    ];
    const lacksSemicolon =
      isEnum && (hasNestedClasses || others.length > 0) && !constants.at(-1)?.at(-1)?.endsWith(";");
    return [...constants, ...(lacksSemicolon ? [[";"]] : []), ...others];
  }

  private linesOfMethod(method: DeclaredMethod): string[] {
    const { name, descriptor, signature } = method;
    const variables = signature.typeParameters.map((each) => each.name);
    return this.lines({ kind: "method", name, descriptor }, variables, (header) =>
      methodLines(method, this.host, header),
    );
  }

  private lines(id: MemberId, variables: readonly string[], print: (header: HeaderPrinter) => string[]): string[] {
    const place = { ...this.place, typeVariables: [...this.place.typeVariables, ...variables] };
    const header = new HeaderPrinter(this.entriesOf(id), this.context, place);
    return linesOf(describeMember(id), header, () => print(header));
  }

  /** A record's field is written out only if it may have other annotations than its component would give it. */
  private listsField({ name, flags }: DeclaredField): boolean {
    if (flags & Access.SYNTHETIC) return false;
    const entries = this.entriesOf({ kind: "field", name });
    if (this.host.declared.flavor !== "record" || flags & Access.STATIC) {
      return this.context.allMembers || entries.length > 0;
    }
    const ofComponent = this.entriesOf({ kind: "component", name });
    const reachesField = ({ annotation }: Entry) =>
      targetsOf(this.context.definitions.get(annotation.type))?.includes("FIELD") ?? true;
    if (ofComponent.some((entry) => entry.target.kind === "type" && reachesField(entry))) return true;
    const copied = ofComponent.filter((entry) => entry.target.kind === "type" || reachesField(entry));
    const isImplied = copied.map(entryKey).sort().join() === entries.map(entryKey).sort().join();
    if (isImplied) this.context.shown.push(...entries);
    return !isImplied;
  }

  /** An accessor or constructor that was left out would be given the annotations of the record's components. */
  private listsMethod(method: DeclaredMethod): boolean {
    const { name, descriptor } = method;
    if (isSynthetic(method) || name === "<clinit>") return false;
    if (this.context.allMembers || this.entriesOf({ kind: "method", name, descriptor }).length > 0) return true;
    return this.host.declared.components.some(
      (each) =>
        (name === "<init>" || name === each.name) && this.entriesOf({ kind: "component", name: each.name }).length > 0,
    );
  }

  private entriesOf(id: MemberId): readonly Entry[] {
    return this.context.scene.classes.get(this.host.declared.name)?.members.get(describeMember(id))?.entries ?? [];
  }
}
