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
  /** As javac spells them, with no space after a comma. */
  readonly parameters: string;
  /** The same without their type arguments, and with `[]` for `...`. */
  readonly erased: readonly string[];
}

export interface FoundMethod {
  readonly member: DeclaredMethod;
  /** How many of the parameters in the name come before the declared ones, as an outer instance does. */
  readonly hidden: number;
}

export function spellMethod(owner: DeclaredClass, method: DeclaredMethod, classes: DeclaredClasses): string {
  const { typeParameters, result } = method.signature;
  const variables = typeParameters.length > 0 ? `<${typeParameters.map(({ name }) => name).join(",")}>` : "";
  const [type, name] =
    method.name === "<init>" ? ["", classes.simpleName(owner.name)] : [spellType(result, classes), method.name];
  return `${classes.fullName(owner.name)}:${type} ${variables}${name}(${spellParameters(method, classes).join(",")})`;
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
  return { className: text.slice(0, colon), result: erase(head.slice(0, -name.length)), name, parameters, erased };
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
    const spell = (member: DeclaredMember) =>
      member.kind === "method" ? spellParameters(member, classes).join(",") : ":";
    this.index = new MemberIndex({ spell, loosen: withSimpleNames });
  }

  /** Throws a `Refusal` unless the name fits just one method. */
  find(owner: DeclaredClass, written: MethodName): FoundMethod {
    const { index, classes } = this;
    const isNamedAsClass = written.name === classes.simpleName(owner.name) && /^(void)?$/.test(written.result);
    const name = isNamedAsClass ? "<init>" : written.name;
    const exact = index.find(owner, name, written.parameters);
    const methods = index.named(owner, name).filter((each) => each.kind === "method");
    // JarInfer takes `<init>` from a descriptor, so its first parameter may be the outer instance.
    const isOfDescriptor = written.name === "<init>";
    if (exact?.kind === "method" && !isOfDescriptor && !isSynthetic(exact)) return { member: exact, hidden: 0 };
    for (const test of [byFullName, bySimpleName]) {
      const [member, other] = narrowed(
        methods.filter((each) => this.fits(each, written, test)),
        written,
        test,
      );
      if (member && other) throw new Refusal("the name fits more than one method");
      if (member) return { member, hidden: written.erased.length - member.signature.parameters.length };
    }
    if (exact?.kind === "method") return { member: exact, hidden: 0 };
    const show = (each: DeclaredMember) => (each.kind === "method" ? spellMethod(owner, each, classes) : each.name);
    throw index.noSuchMember(
      owner,
      name,
      `${written.className}:${written.result} ${name}(${written.parameters})`,
      show,
    );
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
