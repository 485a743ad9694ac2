import { Access } from "../../classfile/structure/access.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import { type MethodDescriptor, parseMethodDescriptor, withoutPackage } from "../../scene/descriptor.js";
import { entryKey, type MemberDeclaration, type SceneLookup } from "../../scene/scene.js";
import { append, obtain } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import { noSuchMember } from "../../support/wording.js";
import { type ClassSymbol, withSupertypes } from "../names/class-symbol.js";
import { descriptorOf, erase } from "../names/erasure.js";
import type { SourceClass } from "../names/source-class.js";
import type { MemberNode, MethodNode, VariableNode } from "../syntax/tree.js";
import { matchesSignature, type WrittenSignature } from "./match-descriptor.js";

/** What in the source a JAIF's member stands for. */
export type Match =
  | { readonly kind: "written"; readonly node: MemberNode }
  /** The accessor that a record component implies. */
  | { readonly kind: "accessor"; readonly node: VariableNode }
  | { readonly kind: "implicit-constructor" }
  /** A method that javac makes from code written elsewhere: a lambda, initializers, an anonymous constructor. */
  | { readonly kind: "compiled" };

interface Candidate extends WrittenSignature {
  readonly match: Match;
}

type Named = Parameters<typeof noSuchMember>[0];

/** Each suggestion looks at every member, and so many misses in one class are no typos. */
const MAX_SUGGESTIONS = 20;
const SYNTHETIC_NAME = /^(?:this|val|access)\$|^\$(?:VALUES|values|assertionsDisabled|deserializeLambda|SwitchMap)/;
const IMPLICIT_METHODS: Partial<Record<string, RegExp>> = {
  enum: /^(?:values\(\)|valueOf\(Ljava\/lang\/String;\))/,
  record: /^(?:toString\(\)|hashCode\(\)|equals\(Ljava\/lang\/Object;\))/,
};

/** Finds the members of one JAIF class in its source. */
export class MemberMatcher {
  private readonly variables = new Map<string, VariableNode>();
  private readonly methods = new Map<string, Candidate[]>();
  private readonly lookalikes = new Map<string, Map<string, MethodDescriptor[]>>();
  private readonly overloads = new Map<string, MemberDeclaration[]>();
  private misses = 0;

  constructor(
    private readonly owner: SourceClass,
    private readonly scene: SceneLookup,
    private readonly findClassFile: () => ClassFile | undefined,
  ) {
    for (const node of [...owner.node.components, ...owner.node.members]) {
      if (node.kind === "Variable") this.variables.set(node.name, node);
      if (node.kind === "Method") append(this.methods, node.name, this.candidateOf(node));
    }
    this.addImplicitMethods();
    for (const member of this.membersOf(owner)) {
      if (member.id.kind === "method") append(this.overloads, member.id.name, member);
    }
  }

  /** Throws a `Refusal` when there is no such member, or more than one. */
  match(member: MemberDeclaration): Match {
    const { id } = member;
    if (id.kind === "method") return this.matchMethod(member, id.name, id.descriptor);
    if ("index" in id) {
      const isStatic = id.kind === "staticinit";
      const blocks = this.owner.node.members.filter(
        (each) => each.kind === "Initializer" && each.isStatic === isStatic,
      );
      const node = blocks[id.index];
      if (node) return { kind: "written", node };
      throw new Refusal("the class has no such initializer block");
    }
    const node = this.variables.get(id.name);
    if (node && (id.kind === "field" || node.role === "component")) return { kind: "written", node };
    if (SYNTHETIC_NAME.test(id.name)) throw new Refusal("javac makes this field", "ignored");
    throw this.noSuch({ name: id.name, rest: "" }, () =>
      [...this.variables.keys()].map((name) => ({ name, rest: "" })),
    );
  }

  private noSuch(wanted: Named, existing: () => Named[]): Refusal {
    return new Refusal(noSuchMember(wanted, this.misses++ < MAX_SUGGESTIONS ? existing() : []));
  }

  private membersOf({ name }: ClassSymbol): MemberDeclaration[] {
    return [...(this.scene.classes.get(name)?.members.values() ?? [])];
  }

  private candidateOf(node: MethodNode): Candidate {
    const parameters = this.owner.parametersOf(node);
    const scope = this.owner.scopeAt(node.start);
    return {
      match: { kind: "written", node },
      parameters: parameters.map(({ type }) => type),
      result: node.result,
      scope,
    };
  }

  private addImplicitMethods(): void {
    const { owner, methods } = this;
    const { components, flavor, implicit, end } = owner.node;
    const scope = owner.scopeAt(end - 1);
    for (const node of components) {
      if (methods.get(node.name)?.some(({ parameters }) => parameters.length === 0)) continue;
      append(methods, node.name, { match: { kind: "accessor", node }, parameters: [], result: node.type, scope });
    }
    if (owner.isInterface || flavor === "anonymous" || implicit) return;
    const parameters = components.map(({ type }) => type);
    const erased = (each: WrittenSignature) =>
      each.parameters
        .map((type) => type && erase(type, each.scope))
        .map((type) => `${withoutPackage(type?.written ?? "")} ${type?.dimensions}`)
        .join();
    const replaces = (each: Candidate) => flavor !== "record" || erased(each) === erased({ parameters, scope });
    if (!methods.get("<init>")?.some(replaces)) {
      append(methods, "<init>", { match: { kind: "implicit-constructor" }, parameters, scope });
    }
  }

  private matchMethod(member: MemberDeclaration, writtenName: string, descriptorText: string): Match {
    const { owner, methods } = this;
    const isOwnName = writtenName === owner.simpleName || writtenName === withoutPackage(owner.name);
    const name = isOwnName && !methods.has(writtenName) ? "<init>" : writtenName;
    const descriptor = parseMethodDescriptor(descriptorText);
    const found = descriptor ? this.candidatesFor(name, descriptor) : [];
    if (found.length > 1) throw new Refusal("the descriptor fits more than one method");
    if (found[0] && descriptor && !this.isClaimedByAnother(found[0], name, descriptor)) return found[0].match;
    if (
      name === "<clinit>" ||
      name.startsWith("lambda$") ||
      (name === "<init>" && !methods.has(name) && !owner.isInterface)
    ) {
      return { kind: "compiled" };
    }
    if (this.isJavacCopy(member, name, descriptorText)) throw new Refusal("javac makes this method", "ignored");
    throw this.noSuch({ name, rest: descriptorText }, () =>
      [...methods].flatMap(([each, list]) =>
        list.map((candidate) => ({ name: each, rest: descriptorTextOf(candidate) })),
      ),
    );
  }

  private candidatesFor(name: string, descriptor: MethodDescriptor): Candidate[] {
    const all = this.methods.get(name) ?? [];
    const fitting = (wanted: MethodDescriptor): Candidate[] => {
      const asWritten = all.filter((each) => matchesSignature(each, wanted, "written"));
      if (asWritten.length === 1) return asWritten;
      const resolved = (asWritten.length > 0 ? asWritten : all).filter((each) =>
        matchesSignature(each, wanted, "resolved"),
      );
      // A class that is not found fits any package, but an overload may spell out the wanted one.
      const exact = resolved.length > 1 ? resolved.filter((each) => matchesSignature(each, wanted, "exact")) : [];
      return [exact, resolved].find(({ length }) => length > 0) ?? asWritten;
    };
    const declared = fitting(descriptor);
    if (name !== "<init>") return declared;
    const compiled = this.withoutHiddenParameters(descriptor).flatMap(fitting);
    if (declared.length === 0 || compiled.length === 0) return [...declared, ...compiled];
    if (this.spellsConstructors("declared")) return declared;
    return this.spellsConstructors("compiled") ? compiled : [...declared, ...compiled];
  }

  /** Where a descriptor fits two constructors, one in each spelling, the JAIF's other constructors may tell. */
  private spellsConstructors(spelling: "declared" | "compiled"): boolean {
    const fits = (wanted: MethodDescriptor) =>
      this.methods.get("<init>")?.some((each) => matchesSignature(each, wanted, "written")) ?? false;
    return (this.overloads.get("<init>") ?? []).some(({ id }) => {
      const descriptor = id.kind === "method" ? parseMethodDescriptor(id.descriptor) : undefined;
      if (!descriptor) return false;
      const [declared, compiled] = [fits(descriptor), this.withoutHiddenParameters(descriptor).some(fits)];
      return declared !== compiled && declared === (spelling === "declared");
    });
  }

  /** The declared parameters, if the descriptor is a class file's. Without that file, captured values are a guess. */
  private withoutHiddenParameters({ parameters, result }: MethodDescriptor): MethodDescriptor[] {
    const { owner } = this;
    const isEnum = owner.node.flavor === "enum" && parameters[0] === "Ljava/lang/String;" && parameters[1] === "I";
    const outerName = withoutPackage(owner.outer?.name ?? "");
    const hasOuter = owner.isInner && /([^/]*);$/.exec(parameters[0]?.slice(1) ?? "")?.[1] === outerName;
    const start = isEnum ? 2 : Number(hasOuter);
    let ends = [parameters.length];
    if (owner.node.flavor === "class" && isInCode(owner)) {
      const captured = this.capturedCount(start);
      ends = captured === undefined ? [...parameters.keys(), parameters.length] : [parameters.length - captured];
    }
    const shorter = ends.filter((end) => end >= start && end - start < parameters.length);
    return shorter.map((end) => ({ parameters: parameters.slice(start, end), result }));
  }

  /** Every constructor is handed the same captured values. Not every compiler keeps each of them in a field. */
  private capturedCount(leading: number): number | undefined {
    const compiled = this.findClassFile()?.methods.filter(({ name }) => name === "<init>");
    if (!compiled?.length) return undefined;
    const written = this.owner.node.members.flatMap((member) =>
      member.kind === "Method" && !member.result ? member.parameters.length : [],
    );
    const fewest = Math.min(...compiled.map(({ type }) => type.parameters.length));
    return Math.max(fewest - leading - (written.length > 0 ? Math.min(...written) : 0), 0);
  }

  /** The JAIF's overloads whose parameters have the same simple names. Only these need their types resolved. */
  private lookalikesOf(name: string, descriptor: MethodDescriptor): readonly MethodDescriptor[] {
    const keyOf = ({ parameters }: MethodDescriptor) => parameters.join("").replace(/L[^;]*[/$]/g, "L");
    const groups = obtain(this.lookalikes, name, () => {
      const byKey = new Map<string, MethodDescriptor[]>();
      for (const { id } of this.overloads.get(name) ?? []) {
        const overload = id.kind === "method" ? parseMethodDescriptor(id.descriptor) : undefined;
        if (overload) append(byKey, keyOf(overload), overload);
      }
      return byKey;
    });
    return groups.get(keyOf(descriptor)) ?? [];
  }

  /** A descriptor that fits only loosely gives way to an overload in the JAIF that fits exactly. */
  private isClaimedByAnother(candidate: Candidate, name: string, descriptor: MethodDescriptor): boolean {
    if (name === "<init>" || (this.overloads.get(name) ?? []).length < 2) return false;
    const others = this.lookalikesOf(name, descriptor);
    if (others.length < 2 || matchesSignature(candidate, descriptor, "resolved")) return false;
    const rivals = others.filter((rival) => matchesSignature(candidate, rival, "written"));
    if (rivals.length < 2) return false;
    const packaged = descriptor.parameters.some((parameter) => parameter.includes("/"));
    return packaged && rivals.some((rival) => matchesSignature(candidate, rival, "resolved"));
  }

  /** Without the class file, a bridge is known by repeating the entries of a method of the same name, own or inherited. */
  private isJavacCopy(member: MemberDeclaration, name: string, descriptor: string): boolean {
    if (SYNTHETIC_NAME.test(name) || IMPLICIT_METHODS[this.owner.node.flavor]?.test(name + descriptor)) return true;
    const compiled = this.findClassFile()?.methods.find((each) => each.name === name && each.descriptor === descriptor);
    if (compiled) return (compiled.flags & (Access.BRIDGE | Access.SYNTHETIC)) !== 0;
    const shape = (text: string) => text.replace(/\[*L[^;]*;|\[+./g, "L");
    const isRepeated = (other: MemberDeclaration) => {
      const { id } = other;
      if (other === member || id.kind !== "method" || id.name !== name || shape(id.descriptor) !== shape(descriptor)) {
        return false;
      }
      const keys = new Set(other.entries.map(entryKey));
      return member.entries.every((entry) => keys.has(entryKey(entry)));
    };
    const isWritten = ({ id }: MemberDeclaration) => {
      const written = id.kind === "method" && parseMethodDescriptor(id.descriptor);
      return written && this.candidatesFor(name, written).length > 0;
    };
    if (this.overloads.get(name)?.some((other) => isRepeated(other) && isWritten(other))) return true;
    const supertypes = name === "<init>" ? [] : [...withSupertypes(this.owner)].slice(1);
    return supertypes.some((each) => this.membersOf(each).some(isRepeated));
  }
}

function descriptorTextOf({ parameters, result, scope }: WrittenSignature): string {
  const textOf = (type: WrittenSignature["result"]) => {
    const erasure = type && erase(type, scope);
    return erasure ? (descriptorOf(erasure) ?? `${"[".repeat(erasure.dimensions)}L${erasure.written};`) : "V";
  };
  return `(${parameters.map(textOf).join("")})${textOf(result)}`;
}

/** The members of a local class may capture variables as it does. */
function isInCode(symbol: SourceClass | undefined): boolean {
  return symbol !== undefined && (symbol.isLocal || isInCode(symbol.outer));
}
