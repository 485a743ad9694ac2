import { Access } from "../../classfile/structure/access.js";
import type { MemberReference } from "../../classfile/structure/constant-pool.js";
import type { Classpath } from "../../classpath/classpath.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import { NodeMap } from "./node-map.js";
import type { MemberNode } from "./nodes.js";
import { ClassNode, FieldNode, MethodNode } from "./nodes.js";

const OBJECT = "java.lang.Object";

/** Finds classes by name, and members as the JVM resolves them (JVMS 5.4.3). */
export class Classes {
  /** In the order of their names. Of two classes with one name, the first counts. */
  readonly inputs: readonly ClassNode[];
  private readonly nodes = new Map<string, ClassNode>();
  private readonly supertypes = new NodeMap<ClassNode, readonly ClassNode[]>();
  private readonly resolved = new Map<MemberReference, MemberNode>();

  constructor(
    inputs: readonly ClassNode[],
    private readonly classpath: Pick<Classpath, "find">,
  ) {
    for (const node of inputs) obtain(this.nodes, node.name, () => node);
    this.inputs = [...this.nodes.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  named(name: string): ClassNode {
    return obtain(this.nodes, name, () => {
      const found = unlessBadInput(() => new ClassNode(name, this.classpath.find(name), false));
      return found ?? new ClassNode(name, undefined, false);
    });
  }

  /** Its superclasses from the nearest up, and then all its interfaces. */
  supertypesOf(node: ClassNode): readonly ClassNode[] {
    return obtain(this.supertypes, node, () => {
      const all = new Set([node]);
      for (const { file, name } of all) if (name !== OBJECT) all.add(this.named(file?.superclass ?? OBJECT));
      for (const { file } of all) for (const name of file?.interfaces ?? []) all.add(this.named(name));
      return [...all].slice(1);
    });
  }

  isSubtype(node: ClassNode, of: ClassNode): boolean {
    return node === of || this.supertypesOf(node).includes(of);
  }

  /** The method that the class declares or inherits. */
  select(node: ClassNode, key: string): MethodNode | undefined {
    const own = node.methods.get(key);
    if (own) return own;
    let found: MethodNode | undefined;
    for (const type of this.supertypesOf(node)) {
      const method = type.methods.get(key);
      if (method && !type.isInterface && !(node.isInterface && method.is(Access.PROTECTED))) return method;
      if (!method || !type.isInterface || method.is(Access.STATIC | Access.PRIVATE)) continue;
      const isCloser = found && this.isSubtype(type, found.owner);
      const isBetter = found?.is(Access.ABSTRACT) && !method.is(Access.ABSTRACT) && !this.isSubtype(found.owner, type);
      if (!found || isCloser || isBetter) found = method;
    }
    return found;
  }

  /** A method that cannot be found is made up, with no code, in the first class on the way that is missing. */
  method(reference: MemberReference, isStatic: boolean): MethodNode {
    const known = this.resolved.get(reference);
    if (known?.kind === "method" && known.isStatic === isStatic) return known;
    const { owner, name, descriptor } = reference;
    const node = this.named(owner.startsWith("[") ? OBJECT : owner);
    const key = name + descriptor;
    let method = name === "<init>" || !node.file ? node.methods.get(key) : this.select(node, key);
    if (method?.isStatic !== isStatic) {
      const home = (name !== "<init>" && this.firstMissing(node)) || node;
      method = new MethodNode(home, name, descriptor, Access.PUBLIC | (isStatic ? Access.STATIC : 0));
      if (!home.file) home.methods.set(key, method);
    }
    this.resolved.set(reference, method as MethodNode);
    return method as MethodNode;
  }

  field(reference: MemberReference, isStatic: boolean): FieldNode {
    const known = this.resolved.get(reference);
    if (known?.kind === "field" && known.isStatic === isStatic) return known;
    const { owner, name, descriptor } = reference;
    const node = this.named(owner);
    const key = name + descriptor;
    const found =
      node.fields.get(key) ??
      this.supertypesOf(node)
        .find(({ fields }) => fields.has(key))
        ?.fields.get(key);
    const flags = Access.PUBLIC | (isStatic ? Access.STATIC : 0);
    const field = found?.isStatic === isStatic ? found : new FieldNode(node, name, descriptor, flags);
    if (!node.file) node.fields.set(key, field);
    this.resolved.set(reference, field);
    return field;
  }

  private firstMissing(node: ClassNode): ClassNode | undefined {
    return [node, ...this.supertypesOf(node)].find(({ file }) => !file);
  }
}
