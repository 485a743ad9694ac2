import { qualify } from "../../scene/descriptor.js";
import { countWhile } from "../../support/count-while.js";
import type {
  ClassNode,
  LocalClass,
  MemberNode,
  MethodNode,
  Modifiers,
  NewClassNode,
  TypeNode,
  VariableNode,
} from "../syntax/tree.js";
import type { ClassFacts, ClassSymbol, Visibility } from "./class-symbol.js";
import { numbersOfLocalClasses } from "./local-class-order.js";
import { resolveClass, type Scope } from "./resolve.js";
import type { SourceUnit } from "./source-unit.js";

/** A class that is declared in a source file. */
export class SourceClass implements ClassFacts {
  readonly medium = "source";
  readonly name: string;
  readonly simpleName: string;
  readonly isInterface: boolean;
  readonly isLocal: boolean;
  private knownNested?: SourceClass[];
  private membersByName?: Map<string, SourceClass>;
  private knownSupertypes?: readonly (ClassSymbol | undefined)[];

  constructor(
    readonly node: ClassNode,
    readonly unit: SourceUnit,
    readonly outer: SourceClass | undefined,
    /** For a class declared in code: how, and the number in its binary name. */
    readonly local?: LocalClass & { readonly number: number },
  ) {
    this.name = outer ? `${outer.name}$${local?.number ?? ""}${node.name}` : qualify(unit.packageName, node.name);
    this.simpleName = node.name;
    this.isInterface = node.flavor === "interface" || node.flavor === "annotation";
    this.isLocal = local !== undefined;
  }

  get visibility(): Visibility {
    return (
      (this.isLocal ? undefined : this.outer)?.visibilityOfMember(this.node.modifiers) ??
      visibilityIn(this.node.modifiers)
    );
  }

  get isInner(): boolean {
    const { node, outer } = this;
    if (!outer || node.modifiers.keywords.includes("static")) return false;
    if (node.flavor !== "class" && node.flavor !== "anonymous") return false;
    const member = this.isLocal ? outer.memberAt(node.start) : undefined;
    return member ? !outer.isStaticMember(member) : !outer.isInterface;
  }

  /** The `new` of an anonymous class. */
  get creation(): NewClassNode | undefined {
    return this.local?.creation;
  }

  /** The member, local and anonymous classes directly inside this one. */
  get nested(): readonly SourceClass[] {
    if (this.knownNested) return this.knownNested;
    const members = this.node.members.filter((member) => member.kind === "Class");
    this.knownNested = members.map((member) => new SourceClass(member, this.unit, this));
    const declared = new Map(this.node.localClasses.map((local) => [local.node, local]));
    for (const [node, number] of numbersOfLocalClasses(this.node, () => this.unit.finder.findCompiled?.(this.name))) {
      const local = declared.get(node);
      if (local) this.knownNested.push(new SourceClass(node, this.unit, this, { ...local, number }));
    }
    return this.knownNested;
  }

  get supertypes(): readonly (ClassSymbol | undefined)[] {
    if (this.knownSupertypes) return this.knownSupertypes;
    // Resolving a supertype's name can lead back here, in code that does not compile.
    this.knownSupertypes = [];
    this.knownSupertypes = this.findSupertypes();
    return this.knownSupertypes;
  }

  private findSupertypes(): (ClassSymbol | undefined)[] {
    const { node, creation, outer, unit } = this;
    if (creation && !creation.type) return [outer];
    const written = [creation?.type ?? node.superclass, ...node.interfaces].filter((type) => type !== undefined);
    const found = written.map((type) => (creation?.enclosing ? undefined : this.resolveSupertype(type)));
    const implied = IMPLIED_SUPERTYPES[node.flavor];
    return (implied ? [unit.finder.findClass(implied), ...found] : found).filter(
      (each) => each?.name !== "java.lang.Object",
    );
  }

  private resolveSupertype(type: TypeNode): ClassSymbol | undefined {
    return resolveClass(type, (this.creation && this.outer ? this.outer : this).scopeAt(type.start));
  }

  declaredClass(simpleName: string): SourceClass | undefined {
    this.membersByName ??= new Map(this.nested.flatMap((each) => (each.isLocal ? [] : [[each.simpleName, each]])));
    return this.membersByName.get(simpleName);
  }

  scopeAt(position: number): Scope {
    return { unit: this.unit, owner: this, position };
  }

  /** The member whose text holds the position. */
  memberAt(position: number): MemberNode | undefined {
    const { members } = this.node;
    const member = members[countWhile(members, ({ end }) => end <= position)];
    return member && member.start <= position ? member : undefined;
  }

  /** The parameters of a record's compact constructor are its components. */
  parametersOf(method: MethodNode): readonly VariableNode[] {
    return method.parametersStart === undefined ? this.node.components : method.parameters;
  }

  isStaticMember(member: MemberNode): boolean {
    if (member.kind === "Initializer") return member.isStatic;
    if (member.kind === "Variable" && (member.role === "enum-constant" || this.isInterface)) return true;
    return member.modifiers.keywords.includes("static");
  }

  visibilityOfMember(modifiers: Modifiers): Visibility {
    const written = visibilityIn(modifiers);
    return written === "package" && this.isInterface ? "public" : written;
  }
}

const IMPLIED_SUPERTYPES: Partial<Record<ClassNode["flavor"], string>> = {
  enum: "java.lang.Enum",
  record: "java.lang.Record",
  annotation: "java.lang.annotation.Annotation",
};

function visibilityIn({ keywords }: Modifiers): Visibility {
  return (["public", "protected", "private"] as const).find((each) => keywords.includes(each)) ?? "package";
}
