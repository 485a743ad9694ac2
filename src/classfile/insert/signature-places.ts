import type { Target } from "../../scene/target.js";
import { printTypePath, type TypePath } from "../../scene/type-path.js";
import { Refusal } from "../../support/refusal.js";
import { Access } from "../structure/access.js";
import type { AttributeHolder } from "../structure/attributes.js";
import type { ClassFile } from "../structure/class-file.js";
import { declaredParameters } from "../structure/declared-parameters.js";
import { classSignatureOf } from "../structure/declared-signature.js";
import { Field, Member, Method } from "../structure/members.js";
import {
  type ArgumentSignature,
  type ClassTypeSignature,
  parseFieldSignature,
  parseMethodSignature,
  type TypeParameter,
} from "../structure/signature.js";
import { checkIndex } from "./check-index.js";

/** The type at a target, when the class file tells it exactly enough to check a type path against it. */
type KnownType = ArgumentSignature | undefined;

/** Throws a `Refusal` unless the header of the class or member has that position. */
export function checkSignaturePlace(classFile: ClassFile, holder: AttributeHolder, target: Target, path: TypePath) {
  if (target.kind === "declaration") return;
  let type: KnownType;
  if (holder instanceof Method) type = typeInMethod(classFile, holder, target, path.length > 0);
  else if (holder instanceof Member) type = typeOfField(classFile, holder, target);
  else type = typeInClass(classFile, target);
  if (type && !hasPath(type, path)) throw new Refusal(`the type has no inner-type ${printTypePath(path)}`);
}

function noSuchPlace(holder: string): Refusal {
  return new Refusal(`a ${holder} has no such place in a class file`);
}

function typeInClass(classFile: ClassFile, target: Target): KnownType {
  const { interfaces } = classFile;
  const signature = classSignatureOf(classFile);
  switch (target.kind) {
    case "type-parameter":
    case "bound":
      return typeInTypeParameters(signature.typeParameters, target);
    case "extends":
      return signature.superclass;
    case "implements":
      checkIndex(target.index, interfaces.length, "interfaces");
      return signature.interfaces[target.index];
    default:
      throw noSuchPlace("class");
  }
}

function typeOfField({ file }: ClassFile, field: Member, target: Target): KnownType {
  if (target.kind !== "type") throw noSuchPlace("field");
  if (field instanceof Field && field.flags & Access.SYNTHETIC) return undefined;
  return parseFieldSignature(field.signature ?? field.descriptor, file);
}

function typeInMethod(classFile: ClassFile, method: Method, target: Target, needsType: boolean): KnownType {
  const { file } = classFile;
  const isConstructor = method.name === "<init>";
  const nesting = isConstructor ? classFile.nesting : undefined;
  // javac copies annotations to the methods that it makes up, but gives those no generic signature.
  const isErased = (method.flags & (Access.SYNTHETIC | Access.BRIDGE)) !== 0 || (nesting && !nesting.simpleName);
  const signature = () => parseMethodSignature(method.signature ?? method.descriptor, file);
  switch (target.kind) {
    case "type-parameter":
    case "bound":
      return isErased ? undefined : typeInTypeParameters(signature().typeParameters, target);
    case "return":
      return isErased || isConstructor || !needsType ? undefined : signature().result;
    case "receiver":
      if (method.flags & Access.STATIC) throw new Refusal("a static method has no receiver");
      if (isConstructor && (!nesting || nesting.flags & Access.STATIC)) {
        throw new Refusal("only the constructor of an inner class has a receiver");
      }
      return undefined;
    case "parameter":
    case "parameter-type": {
      const declared = declaredParameters(classFile, method);
      checkIndex(target.index, declared.length, "declared parameters");
      if (isErased || !needsType) return undefined;
      const { parameters } = parseMethodSignature(method.signature ?? `(${declared.join("")})V`, file);
      return parameters.length === declared.length ? parameters[target.index] : undefined;
    }
    case "throws":
      checkIndex(target.index, method.exceptions.length, "thrown types");
      return undefined;
    default:
      throw noSuchPlace("method");
  }
}

function typeInTypeParameters(
  parameters: readonly TypeParameter[],
  target: Target & { kind: "type-parameter" | "bound" },
): KnownType {
  checkIndex(target.index, parameters.length, "type parameters");
  const { name = "", classBound, interfaceBounds = [] } = parameters[target.index] ?? {};
  if (target.kind === "type-parameter") return { kind: "variable", name };
  checkIndex(target.bound, 1 + interfaceBounds.length, "bounds, with the class bound,");
  return target.bound === 0 ? classBound : interfaceBounds[target.bound - 1];
}

function hasPath(type: ArgumentSignature, path: TypePath): boolean {
  const [step] = path;
  if (!step) return true;
  const rest = path.slice(1);
  if (type.kind === "array") return step.kind === "array" && hasPath(type.component, rest);
  if (type.kind === "wildcard") {
    return step.kind === "wildcard" && (type.bound ? hasPath(type.bound.type, rest) : rest.length === 0);
  }
  return type.kind === "class" && classHasPath(type, path);
}

/** A signature does not say which enclosing classes are static, so inner steps may lead to any of its levels. */
function classHasPath(type: ClassTypeSignature, path: TypePath): boolean {
  let inner = 0;
  while (path[inner]?.kind === "inner") inner++;
  if (inner >= type.name.split("$").length) return false;
  const step = path[inner];
  if (step?.kind !== "argument") return step === undefined;
  for (let level: ClassTypeSignature | undefined = type; level; level = level.outer) {
    const argument = level.arguments[step.index];
    if (argument && hasPath(argument, path.slice(inner + 1))) return true;
  }
  return false;
}
