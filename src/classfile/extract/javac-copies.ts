import { descriptorOfClass } from "../../scene/descriptor.js";
import { describeMember, type MemberId } from "../../scene/scene.js";
import { isSignatureTarget, type Target } from "../../scene/target.js";
import { Access } from "../structure/access.js";
import type { ClassFile } from "../structure/class-file.js";
import type { Member, Method } from "../structure/members.js";

type TargetTest = (target: Target) => boolean;

const anywhere: TargetTest = () => true;
const onParameter: TargetTest = ({ kind }) => kind === "parameter" || kind === "parameter-type";

/**
 * Tells the places whose annotations javac copied there from somewhere else: synthetic members but for lambdas, bridge
 * methods, and the implicit members of enums, records and anonymous classes. A class file cannot tell a record's
 * implicit accessor or constructor from a plain written one, so ask only about annotations that the source lacks.
 */
export function javacCopiesIn(classFile: ClassFile): (member: MemberId, target: Target) => boolean {
  const tests = new Map<string, TargetTest | undefined>();
  const components = classFile.recordComponents;
  for (const { name, flags } of classFile.fields) {
    const isCopy = flags & Access.SYNTHETIC || (components && !(flags & Access.STATIC));
    if (isCopy) tests.set(describeMember({ kind: "field", name }), anywhere);
  }
  for (const method of classFile.methods) {
    const key = describeMember({ kind: "method", name: method.name, descriptor: method.descriptor });
    tests.set(key, copiesInMethod(classFile, method) ?? (components && copiesInRecordMethod(components, method)));
  }
  return (member, target) => tests.get(describeMember(member))?.(target) ?? false;
}

function copiesInMethod(classFile: ClassFile, { name, descriptor, flags }: Method): TargetTest | undefined {
  if (flags & (Access.SYNTHETIC | Access.BRIDGE)) return name.startsWith("lambda$") ? undefined : anywhere;
  const { nesting } = classFile;
  if (name === "<init>" && nesting && nesting.simpleName === undefined) return isSignatureTarget;
  const self = descriptorOfClass(classFile.name);
  const ofEveryEnum = [`values()[${self}`, `valueOf(Ljava/lang/String;)${self}`];
  return classFile.flags & Access.ENUM && ofEveryEnum.includes(name + descriptor) ? anywhere : undefined;
}

function copiesInRecordMethod(
  components: readonly Member[],
  { name, descriptor, code }: Method,
): TargetTest | undefined {
  if (name === "<init>") {
    return descriptor === `(${components.map((component) => component.descriptor).join("")})V`
      ? onParameter
      : undefined;
  }
  if (!components.some((component) => component.name === name && descriptor === `()${component.descriptor}`)) {
    return undefined;
  }
  const onlyReturnsField = code?.instructions.length === 3 && code.instructions[1]?.member?.name === name;
  return onlyReturnsField ? anywhere : undefined;
}
