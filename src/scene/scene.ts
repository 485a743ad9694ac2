import type { Origin } from "../support/diagnostic.js";
import { obtain } from "../support/maps.js";
import { type Annotation, annotationKey } from "./annotation.js";
import type { Definition } from "./definition.js";
import { packageOf, withoutPackage } from "./descriptor.js";
import type { ImportLayout, Layout } from "./layout.js";
import { describeTarget, type Target } from "./target.js";
import { printTypePath, type TypePath } from "./type-path.js";

/**
 * Annotations and where they belong, in whatever medium they came from. It is plain data, so it can be sent to a
 * worker thread. Maps keep input order.
 */
export interface Scene {
  readonly definitions: Map<string, Definition>;
  readonly modules: Map<string, Declaration>;
  readonly packages: Map<string, Declaration>;
  /** By binary name with dots, as in `shop.Cart$Item`. */
  readonly classes: Map<string, ClassDeclaration>;
}

/** A scene whose classes are only asked for by name, so that they need not all be at hand. */
export interface SceneLookup extends Omit<Scene, "classes"> {
  readonly classes: Pick<Scene["classes"], "get" | "keys" | "size">;
}

export interface Declaration {
  /** May hold repeats, since every writer has to recognise an annotation that is already there anyway. */
  entries: Entry[];
  /** Targets that are listed with no annotation. Only a bare `insert-typecast` has an effect. */
  bareTargets?: BareTarget[];
  /** Of the source file that holds this module, package or class. */
  importLayouts?: ImportLayout[];
  readonly origin?: Origin;
}

export interface ClassDeclaration extends Declaration {
  /** By `describeMember`. */
  readonly members: Map<string, MemberDeclaration>;
}

export interface MemberDeclaration extends Declaration {
  readonly id: MemberId;
}

export type MemberId =
  | { readonly kind: "field" | "component"; readonly name: string }
  /** Constructors are `<init>`. The descriptor has slashes, but may name classes loosely. */
  | { readonly kind: "method"; readonly name: string; readonly descriptor: string }
  | { readonly kind: "staticinit" | "instanceinit"; readonly index: number };

/** One annotation at one position. */
export interface Entry {
  readonly target: Target;
  readonly path: TypePath;
  readonly annotation: Annotation;
  /** Set only when a class file's choice of attribute contradicts the definition's `@Retention`. */
  readonly visible?: boolean;
  readonly layouts?: readonly Layout[];
  readonly origin?: Origin;
}

interface BareTarget {
  readonly target: Target;
  readonly origin?: Origin;
}

/** Which declaration of a scene is meant. */
export interface Owner {
  readonly kind: "module" | "package" | "class";
  readonly name: string;
  readonly member?: MemberId;
}

export interface OwnedEntry {
  readonly owner: Owner;
  readonly entry: Entry;
}

/** What the annotations on a class stand for: `package-info` and `module-info` are not classes to a scene. */
export function ownerOfClass(name: string, moduleName: string | undefined): Owner {
  if (moduleName !== undefined) return { kind: "module", name: moduleName };
  const isPackage = withoutPackage(name) === "package-info";
  return isPackage ? { kind: "package", name: packageOf(name) } : { kind: "class", name };
}

export function emptyScene(): Scene {
  return { definitions: new Map(), modules: new Map(), packages: new Map(), classes: new Map() };
}

export function openClass(scene: Scene, name: string, origin?: Origin): ClassDeclaration {
  return obtain(scene.classes, name, () => ({ entries: [], members: new Map(), origin }));
}

export function openMember(owner: ClassDeclaration, id: MemberId, origin?: Origin): MemberDeclaration {
  return obtain(owner.members, describeMember(id), () => ({ id, entries: [], origin }));
}

/** Returns the owner's declaration, adding an empty one to the scene if need be. */
export function openDeclaration(scene: Scene, { kind, name, member }: Owner, origin?: Origin): Declaration {
  if (kind !== "class") {
    return obtain(kind === "module" ? scene.modules : scene.packages, name, () => ({ entries: [], origin }));
  }
  const declaration = openClass(scene, name, origin);
  return member ? openMember(declaration, member, origin) : declaration;
}

/** Most declarations get one entry, while the first `push` makes room for 17. */
export function addEntry(declaration: Declaration, entry: Entry): void {
  if (declaration.entries.length > 0) declaration.entries.push(entry);
  else declaration.entries = [entry];
}

export function addBareTarget(declaration: Declaration, bare: BareTarget): void {
  declaration.bareTargets ??= [];
  declaration.bareTargets.push(bare);
}

/** The first layout for a place stays. */
export function addImportLayouts(declaration: Declaration, layouts: readonly ImportLayout[] = []): void {
  for (const layout of layouts) {
    declaration.importLayouts ??= [];
    if (!declaration.importLayouts.some(({ after }) => after === layout.after)) declaration.importLayouts.push(layout);
  }
}

/** Every module, package, class and member of the scene; a class comes before its members. */
export function* declarationsOf(scene: Scene): Generator<[Owner, Declaration]> {
  for (const [name, declaration] of scene.modules) yield [{ kind: "module", name }, declaration];
  for (const [name, declaration] of scene.packages) yield [{ kind: "package", name }, declaration];
  for (const [name, declaration] of scene.classes) {
    yield [{ kind: "class", name }, declaration];
    for (const member of declaration.members.values()) yield [{ kind: "class", name, member: member.id }, member];
  }
}

export function describeMember(id: MemberId): string {
  if (id.kind === "method") return `method ${id.name}${id.descriptor}`;
  return "name" in id ? `${id.kind} ${id.name}` : `${id.kind} *${id.index}`;
}

export function describeOwner({ kind, name, member }: Owner): string {
  return member ? `${describeMember(member)} of ${name}` : `${kind} ${name}`;
}

export function describePosition({ target, path }: Pick<Entry, "target" | "path">): string {
  return path.length === 0 ? describeTarget(target) : `${describeTarget(target)} inner-type ${printTypePath(path)}`;
}

/** Equal for entries of one declaration that ask for the same thing. */
export function entryKey(entry: Entry): string {
  return `${describePosition(entry)} @${annotationKey(entry.annotation)}`;
}
