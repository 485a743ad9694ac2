import type { Target } from "../../scene/target.js";
import { printTypePath, type TypePath } from "../../scene/type-path.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { Access } from "../structure/access.js";
import type { AttributeHolder } from "../structure/attributes.js";
import type { ClassFile } from "../structure/class-file.js";
import { declaredParameters } from "../structure/declared-parameters.js";
import { classSignatureOf } from "../structure/declared-signature.js";
import { Field, Member, Method } from "../structure/members.js";
import {
  type ArgumentSignature,
  parseFieldSignature,
  parseMethodSignature,
  type TypeParameter,
} from "../structure/signature.js";
import { checkIndex } from "./check-index.js";
import { inJavacsSteps, mayHavePath } from "./type-paths.js";

/** The type at a target, when the class file tells it exactly enough to check a type path against it. */
type KnownType = ArgumentSignature | undefined;

/** Throws a `Refusal` unless the header of the class or member has that position. */
export function checkSignaturePlace(classFile: ClassFile, holder: AttributeHolder, target: Target, path: TypePath) {
  const type = typeAt(classFile, holder, target, path);
  if (type && !mayHavePath(type, path)) throw new Refusal(`the type has no inner-type ${printTypePath(path)}`);
}

/** The path as javac writes it at that place of a header. */
export function storedPath(classFile: ClassFile, holder: AttributeHolder, target: Target, path: TypePath): TypePath {
  const mayDiffer = path.some(({ kind }) => kind === "argument") && classFile.innerClasses.length > 0;
  const type = mayDiffer && attempt(() => typeAt(classFile, holder, target, path));
  return !type || type instanceof Refusal ? path : inJavacsSteps(classFile, type, path);
}

function typeAt(classFile: ClassFile, holder: AttributeHolder, target: Target, path: TypePath): KnownType {
  if (target.kind === "declaration") return undefined;
  if (holder instanceof Method) return typeInMethod(classFile, holder, target, path.length > 0);
  return holder instanceof Member ? typeOfField(classFile, holder, target) : typeInClass(classFile, target);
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
