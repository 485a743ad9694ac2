import { Access } from "../../classfile/structure/access.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import { KNOWN_ANNOTATIONS } from "../../qualifiers/families.js";
import { packageOf } from "../../scene/descriptor.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import type { Bodies } from "./bodies.js";
import type { Classes } from "./classes.js";
import type { Dispatch } from "./dispatch.js";
import type { ClassNode, FieldNode, MemberNode, MethodNode, Place } from "./nodes.js";
import type { Statements } from "./statements.js";

/** Who calls each method of the inputs, and who writes each field. */
export class Uses {
  private readonly users = new Map<MemberNode, Set<MethodNode>>();
  /** By top-level class: the strings by which its code may name a member to reflection, a `VarHandle` or `Unsafe`. */
  private readonly strings = new Map<string, Set<string>>();
  /** Members that a method handle leads to, as a method reference's does. */
  private readonly handled = new Set<MemberNode>();
  /** Packages and top-level classes that have code which cannot be seen. */
  private readonly incomplete = new Set<string>();

  /** With `hasWholePackages`, no class of an input's package is missing from the inputs. */
  constructor(
    private readonly classes: Classes,
    private readonly bodies: Bodies,
    private readonly dispatch: Dispatch,
    private readonly statements: Statements,
    private readonly hasWholePackages: boolean,
  ) {}

  /** Must be told of every method of the inputs before any other question is asked. */
  learnFrom(method: MethodNode): void {
    const { owner } = method;
    const graph = this.bodies.graphOf(method);
    if (method.is(Access.NATIVE)) this.incomplete.add(nestOf(owner.name));
    if (this.bodies.omitted.has(method)) this.incomplete.add(nestOf(owner.name)).add(`${packageOf(owner.name)}.*`);
    const instructions = graph?.method.instructions ?? [];
    for (const instruction of instructions) {
      const { member, mnemonic, constant, dynamic } = instruction;
      if (constant?.kind === "string" && mayNameMember(instructions, instruction.index)) {
        obtain(this.strings, nestOf(owner.name), () => new Set()).add(constant.value);
      }
      const site = dynamic && this.dispatch.functionAt(method, instruction);
      if (site) this.handled.add(this.dispatch.bridged(site.target));
      if (!member || mnemonic.startsWith("get") || method.is(Access.BRIDGE)) continue;
      const isStatic = mnemonic.endsWith("static");
      const used = mnemonic.startsWith("put")
        ? this.classes.field(member, isStatic)
        : this.dispatch.bridged(this.classes.method(member, isStatic));
      if (used.owner.isInput) obtain(this.users, used, () => new Set()).add(method);
    }
  }

  /** The methods of the inputs that name this method in a call, or that store to this field. */
  usersOf(member: MemberNode): ReadonlySet<MethodNode> {
    return this.users.get(member) ?? NONE;
  }

  /** A field that no code stores to is set by reflection or injection, if at all. */
  isStored(field: FieldNode): boolean {
    return this.users.has(field) || field.isConstant;
  }

  /** Whether `usersOf` has all the code that can write the field. */
  hasKnownWriters(field: FieldNode): boolean {
    // Not even reflection can write a field that is both static and final.
    if (!field.owner.isInput || (this.mayBeNamed(field) && !(field.isStatic && field.is(Access.FINAL)))) return false;
    if (field.is(Access.FINAL))
      return [...field.owner.methods.values()].every((each) => !this.bodies.omitted.has(each));
    return this.isConfined(field, field.is(Access.SYNTHETIC) || isHidden(field.owner)) && !this.isManaged(field);
  }

  /** Whether there are calls of the method, and all that can reach it name it or a method that it overrides. */
  hasKnownCallers(method: MethodNode): boolean {
    const family = [method, ...this.dispatch.overriddenBy(method)];
    if (!family.every((each) => this.isOnlyCalledByName(each))) return false;
    return (
      family.some((each) => this.users.has(each)) && (!method.isConstructor || this.hasFirstInstance(method.owner))
    );
  }

  private isOnlyCalledByName(method: MethodNode): boolean {
    if (!this.isConfined(method, true) || this.handled.has(method) || this.mayBeNamed(method)) return false;
    return !this.isManaged(method) && !method.operands.some((operand) => this.isManaged(operand));
  }

  /** If only its own instances make more, the first comes from reflection or native code. */
  private hasFirstInstance(node: ClassNode): boolean {
    const needsNoInstance = ({ owner, isStatic }: MethodNode) => isStatic || owner !== node;
    return [...node.methods.values()].some(
      (each) => each.isConstructor && (!this.isOnlyCalledByName(each) || [...this.usersOf(each)].some(needsNoInstance)),
    );
  }

  /** Whether the place has an annotation that may be a framework's cue to give it a value by reflection. */
  private isManaged(place: Place): boolean {
    return this.statements
      .at(place)
      .some(
        ({ annotation: { type }, source }) =>
          source !== "model" && !DESCRIPTIVE.test(type) && !KNOWN_ANNOTATIONS.has(type),
      );
  }

  private mayBeNamed({ owner, name }: MemberNode): boolean {
    return this.strings.get(nestOf(owner.name))?.has(name) === true;
  }

  /** Whether only code in the inputs can name the member. `trustsPackage` lets that be all the code of its package. */
  private isConfined(member: MemberNode, trustsPackage: boolean): boolean {
    const { owner } = member;
    if (!owner.isInput || this.incomplete.has(nestOf(owner.name))) return false;
    if (member.is(Access.PRIVATE)) return this.hasWholePackages || this.hasWholeNest(owner);
    if (!trustsPackage || !this.hasWholePackages || this.incomplete.has(`${packageOf(owner.name)}.*`)) return false;
    if (!member.is(Access.PUBLIC | Access.PROTECTED)) return true;
    // A public class may inherit the member from one that is not, but no class inherits a constructor.
    const isKeptIn = member.name === "<init>" || (owner.flags & Access.FINAL) !== 0;
    return isKeptIn && !(owner.flags & Access.PUBLIC);
  }

  private hasWholeNest({ file, name }: ClassNode): boolean {
    const nested = unlessBadInput(() => file?.innerClasses.map((row) => row.name));
    const mates = nested && [nestOf(name), ...nested.filter((other) => nestOf(other) === nestOf(name))];
    return mates?.every((mate) => this.classes.named(mate).isInput) === true;
  }
}

/** Packages whose annotations only describe a member, as those for nullness do. */
const DESCRIPTIVE = /^(java|org\.checkerframework|com\.google\.errorprone|javax\.annotation\.concurrent)\./;

const NONE: ReadonlySet<MethodNode> = new Set();

/** A string names a member when the next call takes a class too, or belongs to the reflective part of the JDK. */
function mayNameMember(instructions: readonly Instruction[], index: number): boolean {
  for (let next = index + 1; next < Math.min(instructions.length, index + 16); next++) {
    const { member, mnemonic } = instructions[next] as Instruction;
    if (!member || !mnemonic.startsWith("invoke")) continue;
    return (
      /^java\.lang\.(Class$|invoke\.)/.test(member.owner) ||
      /Ljava\/lang\/(Class|reflect\/Field|invoke\/\w+);|^\(Ljava\/lang\/String;\)J/.test(member.descriptor)
    );
  }
  return false;
}

/** The top-level class, whose nested classes share their private members. */
function nestOf(className: string): string {
  const nested = className.indexOf("$", className.lastIndexOf(".") + 2);
  return nested < 0 ? className : className.slice(0, nested);
}

/** A private, local or anonymous class. */
export function isHidden({ file }: ClassNode): boolean {
  const nesting = unlessBadInput(() => file?.nesting);
  return nesting !== undefined && (nesting.outer === undefined || (nesting.flags & Access.PRIVATE) !== 0);
}
