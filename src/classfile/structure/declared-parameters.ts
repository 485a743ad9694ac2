import { descriptorOfClass } from "../../scene/descriptor.js";
import { Access } from "./access.js";
import type { ClassFile } from "./class-file.js";
import type { Method } from "./members.js";

/**
 * The descriptors of the parameters that the source declares, which are the ones that annotations count. A
 * constructor's descriptor also has an enum's name and ordinal or the outer instance in front, and captured variables
 * behind.
 */
export function declaredParameters(classFile: ClassFile, method: Method): readonly string[] {
  if (method.name !== "<init>") return method.type.parameters;
  const { start, end } = declaredRange(classFile, method);
  return method.type.parameters.slice(start, end);
}

/** Where the declared parameters of a constructor start and end among those of its descriptor. */
export function declaredRange(classFile: ClassFile, method: Method): { start: number; end: number } {
  const { parameters } = method.type;
  const captured = classFile.fields.filter(({ flags, name }) => flags & Access.SYNTHETIC && name.startsWith("val$"));
  const end = Math.max(parameters.length - (classFile.nesting ? captured.length : 0), 0);
  const [first, second] = parameters.slice(0, end);
  if (classFile.flags & Access.ENUM && first === "Ljava/lang/String;" && second === "I") return { start: 2, end };
  return { start: Number(takesOuterInstance(classFile, method, first)), end };
}

function takesOuterInstance(classFile: ClassFile, method: Method, first: string | undefined): boolean {
  const { nesting } = classFile;
  if (!nesting || nesting.flags & Access.STATIC || first === undefined) return false;
  if (nesting.outer !== undefined) return first === descriptorOfClass(nesting.outer);
  // A local class has an outer instance only outside static code, which its flags do not tell.
  const outerField = classFile.fields.find(({ flags, name }) => flags & Access.SYNTHETIC && name.startsWith("this$"));
  if (outerField) return first === outerField.descriptor;
  if ((method.parameters?.[0]?.flags ?? 0) & (Access.MANDATED | Access.SYNTHETIC)) return true;
  if (first !== descriptorOfClass(classFile.enclosingMethod?.owner ?? "")) return false;
  // Newer compilers leave an unused field out, and check the instance for null before anything else.
  const constructors = classFile.methods.filter(({ name }) => name === "<init>");
  return constructors.some(({ code }) => {
    const [load, ...next] = code?.instructions.slice(0, 3) ?? [];
    return load?.mnemonic === "aload_1" && next.some(({ member }) => member?.name === "requireNonNull");
  });
}
