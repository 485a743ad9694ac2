import { Access } from "../classfile/structure/access.js";
import type { ClassFile } from "../classfile/structure/class-file.js";
import { methodSignatureOf } from "../classfile/structure/declared-signature.js";
import { MemberFinder } from "../classfile/structure/member-finder.js";
import { Method } from "../classfile/structure/members.js";
import { parseFieldSignature, type TypeSignature } from "../classfile/structure/signature.js";
import { MemberMatcher } from "../java/insert/match-member.js";
import { type ClassFinder, innerDepth } from "../java/names/class-symbol.js";
import { resolveName, writtenName } from "../java/names/resolve.js";
import type { SourceClass } from "../java/names/source-class.js";
import { Sites } from "../java/sites/sites.js";
import { elementTypeOfDescriptor, parseMethodDescriptor } from "../scene/descriptor.js";
import type { MemberId, Owner, Scene } from "../scene/scene.js";
import type { Target } from "../scene/target.js";
import { unlessBadInput } from "../support/diagnostic.js";
import { obtain } from "../support/maps.js";
import { attempt, Refusal } from "../support/refusal.js";

/** What a type path to a whole value, or to its elements, depends on. */
export interface Shape {
  readonly dimensions: number;
  /** The `inner` steps that lead to the class of the value or of its elements. Missing if that class is not found. */
  readonly innerDepth?: number;
}

/** Finds the shapes of the types that a scene names: in their classes, or failing that, in descriptors. */
export class Shapes {
  private readonly finders = new WeakMap<ClassFile, MemberFinder>();
  private readonly matchers = new WeakMap<SourceClass, MemberMatcher>();

  constructor(
    private readonly scene: Scene,
    private readonly classes: ClassFinder,
  ) {}

  /** `file` is the owner's class file, where it matters which version of the class is meant. */
  of({ name, member }: Owner, target: Target, file?: ClassFile): Shape | undefined {
    if (!member) return undefined;
    const descriptor = describedType(member, target);
    const stated = descriptor === undefined ? undefined : elementTypeOfDescriptor(descriptor);
    // Only a nested class has inner steps, and most types can be seen not to be one.
    if (stated?.name.includes(".") && !/\$|(^|\.)\p{Lu}.*\./u.test(stated.name)) return { ...stated, innerDepth: 0 };
    const symbol = file ? ({ medium: "class-file", file } as const) : this.classes.findClass(name);
    const found = unlessBadInput(() =>
      symbol?.medium === "source"
        ? this.inSource(symbol, member, target)
        : symbol && this.inClassFile(symbol.file, member, target),
    );
    return found ?? (stated && { ...stated, innerDepth: this.depthOf(stated.name) });
  }

  private inSource(owner: SourceClass, id: MemberId, target: Target): Shape | undefined {
    const matcher = obtain(this.matchers, owner, () => new MemberMatcher(owner, this.scene, () => undefined));
    const match = attempt(() => matcher.match({ id, entries: [] }));
    if (match instanceof Refusal) return undefined;
    const written = "node" in match ? match.node : undefined;
    // What a record's accessors and its implicit or compact constructor have is written on its components.
    const isCompact =
      match.kind === "implicit-constructor" || (written?.kind === "Method" && written.parametersStart === undefined);
    const node = isCompact && target.kind === "parameter-type" ? owner.node.components[target.index] : written;
    const site =
      node &&
      new Sites(owner, node, () => false).find(
        node.kind === "Variable" && id.kind === "method" ? { kind: "type" } : target,
      );
    if (site?.kind !== "type") return undefined;
    const { type, scope } = site;
    const [element, dimensions] = type.kind === "ArrayType" ? [type.element, type.dimensions.length] : [type, 0];
    const meaning = element.kind === "NamedType" ? resolveName(writtenName(element), scope) : undefined;
    // Where a class is written by its simple name, the inserter takes a path without steps to mean that class.
    if (meaning?.kind === "unknown" && /(^|\.)\p{Lu}.*\./u.test(meaning.name)) return { dimensions };
    return { dimensions, innerDepth: meaning?.kind === "class" ? innerDepth(meaning.symbol) : 0 };
  }

  private inClassFile(file: ClassFile, id: MemberId, target: Target): Shape | undefined {
    const member = obtain(this.finders, file, () => new MemberFinder(file)).find(id);
    if (typeof member === "string") return undefined;
    let type: TypeSignature | undefined;
    if (!(member instanceof Method)) {
      type = target.kind === "type" ? parseFieldSignature(member.signature ?? member.descriptor, file.file) : undefined;
    } else if (target.kind === "return") {
      type = methodSignatureOf(file, member).result;
    } else if (target.kind === "parameter-type") {
      type = methodSignatureOf(file, member).parameters[target.index];
    }
    let dimensions = 0;
    for (; type?.kind === "array"; type = type.component) dimensions++;
    return type && { dimensions, innerDepth: type.kind === "class" ? this.depthOf(type.name, file) : 0 };
  }

  /** A class file describes every nested class that it mentions (JVMS 4.7.6), so it needs no classpath. */
  private depthOf(name: string, mentionedIn?: ClassFile): number | undefined {
    if (!name.includes("$")) return 0;
    const row = mentionedIn?.innerClasses.find((each) => each.name === name);
    if (row && row.flags & Access.STATIC) return 0;
    if (row?.outer && row.outer.length < name.length) return 1 + (this.depthOf(row.outer, mentionedIn) ?? 0);
    const symbol = this.classes.findClass(name);
    return symbol && innerDepth(symbol);
  }
}

/** A constructor's descriptor may or may not list hidden parameters, so it does not tell which one an index means. */
function describedType(member: MemberId, target: Target): string | undefined {
  if (member.kind !== "method" || member.name === "<init>") return undefined;
  const descriptor = parseMethodDescriptor(member.descriptor);
  if (target.kind === "return") return descriptor?.result;
  return target.kind === "parameter-type" ? descriptor?.parameters[target.index] : undefined;
}
