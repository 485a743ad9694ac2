import { elementTypeOfDescriptor, packageOf, parseMethodDescriptor, qualify } from "../../scene/descriptor.js";
import type { MemberId } from "../../scene/scene.js";
import { groupBy } from "../../support/maps.js";
import { noSuchMember } from "../../support/wording.js";
import { Access } from "./access.js";
import type { ClassFile } from "./class-file.js";
import { declaredParameters } from "./declared-parameters.js";
import type { Member, Method } from "./members.js";
import { parseMethodSignature } from "./signature.js";

/** Beyond this many misses in a class, the JAIF is for other code, and searching for typos would be quadratic. */
const MAX_SUGGESTIONS = 100;

/** Finds the member of a class that a scene means. */
export class MemberFinder {
  private readonly indexes: Partial<Record<MemberId["kind"], Map<string, Member[]>>> = {};
  private overloads?: Map<string, Method[]>;
  private misses = 0;

  constructor(private readonly classFile: ClassFile) {}

  /** Returns the member, or the reason why there is none. */
  find(id: MemberId): Member | string {
    if (!("name" in id)) return "a class file has the code of initializers in <init> and <clinit>";
    const { fields, methods, recordComponents = [] } = this.classFile;
    const members = { field: fields, method: methods, component: recordComponents }[id.kind];
    const keyOf = (member: Member) => (id.kind === "method" ? member.name + member.descriptor : member.name);
    const rest = id.kind === "method" ? id.descriptor : "";
    this.indexes[id.kind] ??= groupBy(members, keyOf);
    const matches = this.indexes[id.kind]?.get(id.name + rest) ?? this.looseMatches(id.name, rest);
    const [match, other] = matches;
    if (match && other) return `it could be ${match.name} ${match.descriptor} or ${other.name} ${other.descriptor}`;
    if (match) return match;
    const candidates = ++this.misses > MAX_SUGGESTIONS ? [] : members;
    const existing = candidates.map(({ name, descriptor }) => ({ name, rest: rest && descriptor }));
    return noSuchMember({ name: id.name, rest }, existing);
  }

  /** Tries names that lack only the class's own package before names that lack any package. */
  private looseMatches(name: string, descriptor: string): Method[] {
    const wanted = parseMethodDescriptor(descriptor);
    if (!wanted) return [];
    this.overloads ??= groupBy(this.classFile.methods, (method) => method.name);
    const ownPackage = packageOf(this.classFile.name);
    const nameTests: NameTest[] = [
      (written, actual) => actual === written || actual === qualify(ownPackage, written),
      (written, actual) => actual === written || actual.endsWith(`.${written}`),
    ];
    for (const test of nameTests) {
      const hasParameters = (actual: readonly string[]) =>
        actual.length === wanted.parameters.length &&
        wanted.parameters.every((written, index) => isSameType(written, actual[index] ?? "", test));
      const matches = (this.overloads.get(name) ?? []).filter(
        (method) =>
          (hasParameters(method.type.parameters) || hasParameters(declaredParameters(this.classFile, method))) &&
          this.hasResult(method, wanted.result, test),
      );
      const written = matches.filter(({ flags }) => !(flags & (Access.BRIDGE | Access.SYNTHETIC)));
      if (matches.length > 0) return written.length > 0 ? written : matches;
    }
    return [];
  }

  /** As in source, `V` stands for any result, and a type variable may be given by its name. */
  private hasResult(method: Method, written: string, test: NameTest): boolean {
    if (written === "V" || isSameType(written, method.type.result, test)) return true;
    const { result } = parseMethodSignature(method.signature ?? method.descriptor, this.classFile.file);
    return result.kind === "variable" && written === `L${result.name};`;
  }
}

/** Compares two names in which nested classes have dots. */
type NameTest = (written: string, actual: string) => boolean;

function isSameType(written: string, actual: string, test: NameTest): boolean {
  if (!written.endsWith(";") || !actual.endsWith(";")) return written === actual;
  const [a, b] = [elementTypeOfDescriptor(written), elementTypeOfDescriptor(actual)];
  return a.dimensions === b.dimensions && test(a.name.replaceAll("$", "."), b.name.replaceAll("$", "."));
}
