// How an astubx names a method: `CLASS:RESULT NAME(PARAMETERS)`, in javac's spelling or in one of JarInfer's.

import { elementTypeOfDescriptor, innermostName, parseMethodDescriptor } from "../../scene/descriptor.js";
import { Refusal } from "../../support/refusal.js";
import type { DeclaredClass, DeclaredMember, DeclaredMethod } from "../declared/declared-class.js";
import type { DeclaredClasses } from "../declared/declared-classes.js";
import { spellParameters, spellType, withSimpleNames } from "../declared/java-spelling.js";
import { isSynthetic, MemberIndex } from "../declared/member-index.js";

export interface MethodName {
  readonly className: string;
  readonly result: string;
  readonly name: string;
  /** The type variables and the parameters as javac spells them: `<T>(T,int...)`. */
  readonly key: string;
  /** The parameters without their type arguments, and with `[]` for `...`. */
  readonly erased: readonly string[];
}

export interface FoundMethod {
  readonly member: DeclaredMethod;
  /** How many of the parameters in the name come before the declared ones, as an outer instance does. */
  readonly hidden: number;
}

function variablesOf({ signature: { typeParameters } }: DeclaredMethod): string {
  return typeParameters.length > 0 ? `<${typeParameters.map(({ name }) => name).join(",")}>` : "";
}

export function spellMethod(owner: DeclaredClass, method: DeclaredMethod, classes: DeclaredClasses): string {
  const isConstructor = method.name === "<init>";
  const result = isConstructor ? "" : spellType(method.signature.result, classes);
  const name = variablesOf(method) + (isConstructor ? classes.simpleName(owner.name) : method.name);
  return `${classes.fullName(owner.name)}:${result} ${name}(${spellParameters(method, classes).join(",")})`;
}

/** NullAway takes no notice of the result. */
export function methodIndex(classes: DeclaredClasses): MemberIndex {
  const spell = (member: DeclaredMember) =>
    member.kind === "method" ? `${variablesOf(member)}(${spellParameters(member, classes).join(",")})` : "";
  return new MemberIndex({ spell, loosen: withSimpleNames });
}

export function parseMethodName(text: string): MethodName | undefined {
  const [colon, open] = [text.indexOf(":"), text.indexOf("(")];
  if (colon < 0 || open < colon || !text.endsWith(")")) return undefined;
  const head = text.slice(colon + 1, open);
  const name = head.endsWith("<init>")
    ? "<init>"
    : head.slice(Math.max(head.lastIndexOf(" "), head.lastIndexOf(">")) + 1);
  const parameters = text.slice(open + 1, -1).replaceAll(", ", ",");
  const erased = parameters === "" ? [] : erase(parameters).split(",");
  const before = head.slice(0, head.length - name.length);
  const key = `${before.endsWith(">") ? before.slice(before.lastIndexOf("<")) : ""}(${parameters})`;
  return { className: text.slice(0, colon), result: erase(before), name, key, erased };
}

function erase(text: string): string {
  let [erased, depth] = ["", 0];
  for (const piece of text.split(/([<>])/)) {
    if (piece === "<" || piece === ">") depth += piece === "<" ? 1 : -1;
    else if (depth === 0) erased += piece;
  }
  return erased.replace("...", "[]").replaceAll("$", ".").trim();
}

type TypeTest = (written: string, descriptor: string) => boolean;

const byFullName: TypeTest = (written, descriptor) => {
  const { name, dimensions } = elementTypeOfDescriptor(descriptor);
  return written === name.replaceAll("$", ".") + "[]".repeat(dimensions);
};

const bySimpleName: TypeTest = (written, descriptor) => {
  const { name, dimensions } = elementTypeOfDescriptor(descriptor);
  return written === innermostName(name) + "[]".repeat(dimensions) || (written === "Array" && dimensions > 0);
};

export class MethodFinder {
  private readonly index: MemberIndex;

  constructor(private readonly classes: DeclaredClasses) {
    this.index = methodIndex(classes);
  }

  /** Throws a `Refusal` unless the name is exactly that of some methods, or loosely that of just one. */
  find(owner: DeclaredClass, written: MethodName): FoundMethod[] {
    const { index, classes } = this;
    const name = this.namesConstructor(owner, written) ? "<init>" : written.name;
    const exact = index
      .find(owner, name, written.key)
      .flatMap((member) => (member.kind === "method" && !isSynthetic(member) ? { member, hidden: 0 } : []));
    // JarInfer takes `<init>` from a descriptor, so its first parameter may be the outer instance.
    if (exact.length > 0 && written.name !== "<init>") return exact;
    const methods = index.named(owner, name).filter((each) => each.kind === "method");
    for (const test of [byFullName, bySimpleName]) {
      const [member, other] = narrowed(
        methods.filter((each) => this.fits(each, written, test)),
        written,
        test,
      );
      if (member && other) throw new Refusal("the name fits more than one method");
      if (member) return [{ member, hidden: written.erased.length - member.signature.parameters.length }];
    }
    if (exact.length > 0) return exact;
    const show = (each: DeclaredMember) => (each.kind === "method" ? spellMethod(owner, each, classes) : each.name);
    throw index.noSuchMember(owner, name, `${written.className}:${written.result} ${name}${written.key}`, show);
  }

  /** A constructor's result may be `void`, unless a method that has the name of its class is spelled just so. */
  private namesConstructor(owner: DeclaredClass, { name, result, key }: MethodName): boolean {
    if (name !== this.classes.simpleName(owner.name)) return false;
    return result === "" || (result === "void" && this.index.find(owner, name, key).length === 0);
  }

  /** A type may be its erasure, or its generic form with other arguments, as in a model of another version. */
  private fits(method: DeclaredMethod, { erased, name }: MethodName, test: TypeTest): boolean {
    const all = parseMethodDescriptor(method.descriptor)?.parameters ?? [];
    if (all.length === erased.length && erased.every((type, at) => test(type, all[at] ?? ""))) return true;
    const declared = spellParameters(method, this.classes).map(erase);
    return name !== "<init>" && declared.length === erased.length && erased.every((type, at) => type === declared[at]);
  }
}

/** Prefers the methods that were written, and among those, the ones with the result that the name gives. */
function narrowed(
  methods: readonly DeclaredMethod[],
  { result }: MethodName,
  test: TypeTest,
): readonly DeclaredMethod[] {
  const tests = [
    (each: DeclaredMethod) => !isSynthetic(each),
    ({ descriptor }: DeclaredMethod) => test(result, descriptor.slice(descriptor.indexOf(")") + 1)),
  ];
  return tests.reduce((left, keeps) => (left.some(keeps) ? left.filter(keeps) : left), methods);
}
