import { describePosition, type Entry } from "../../scene/scene.js";
import { isSignatureTarget, type Target } from "../../scene/target.js";
import type { TypePath } from "../../scene/type-path.js";
import { Refusal } from "../../support/refusal.js";
import type { AttributeHolder } from "../structure/attributes.js";
import type { ClassFile } from "../structure/class-file.js";
import type { Code } from "../structure/code.js";
import { Method } from "../structure/members.js";
import { checkCodePlace, isOfConstructor } from "./code-places.js";
import type { DriftedOffsets } from "./drifted-offsets.js";
import { NamedLocals } from "./named-locals.js";
import { checkSignaturePlace } from "./signature-places.js";

/** The positions of one class or member. Its methods throw a `Refusal` for a position that is not there. */
export class Places {
  private namedLocals?: NamedLocals;

  constructor(
    private readonly classFile: ClassFile,
    private readonly holder: AttributeHolder,
    /** For code from ecj. */
    private readonly drifted: () => DriftedOffsets | undefined,
  ) {}

  /** The target as a class file says it. */
  resolve(given: Target): Target {
    if (isSignatureTarget(given)) return given;
    const hasOffsets = "at" in given ? given.at.by === "offset" : "variable" in given;
    const target = (hasOffsets && this.drifted()?.translate(given)) || given;
    if ("steps" in target) throw new Refusal("an AST path is a place in source only");
    if (target.kind === "lambda-parameter" || target.kind === "lambda-parameter-type") {
      throw new Refusal("a class file has a lambda's parameters on its lambda$ method");
    }
    if ("at" in target && target.at.by === "index") {
      throw new Refusal("a source index is a place in source only; a class file needs a bytecode offset");
    }
    const [method, code] = this.methodAndCode();
    if ("variable" in target) {
      const { variable } = target;
      const alternative = target.kind === "local-type" ? target.alternative : 0;
      if (variable.by === "name") {
        this.namedLocals ??= new NamedLocals(this.classFile, method, code);
        return this.namedLocals.targetOf(variable.name, variable.index, alternative);
      }
      if (alternative > 0) throw new Refusal("a class file gives a catch parameter by its exception handler");
      // Class files keep no declaration annotations on locals, so those are stored on the type.
      return { kind: "local-type", variable, alternative };
    }
    const isCall = target.kind === "call-type-argument";
    if (!isCall && target.kind !== "reference" && target.kind !== "reference-type-argument") return target;
    const ofConstructor = target.ofConstructor ?? isOfConstructor(this.classFile, code, target.at.value, isCall);
    return { ...target, ofConstructor };
  }

  /** Checks a resolved position, and returns whose attributes its annotations go in. */
  holderOf(target: Target, path: TypePath, twins: readonly Code[]): AttributeHolder {
    if (isSignatureTarget(target)) {
      checkSignaturePlace(this.classFile, this.holder, target, path);
      return this.holder;
    }
    const [, code] = this.methodAndCode();
    checkCodePlace(code, twins, target);
    return code;
  }

  private methodAndCode(): [Method, Code] {
    if (!(this.holder instanceof Method)) {
      throw new Refusal("a class file has the code of initializers in <init> and <clinit>");
    }
    if (!this.holder.code) throw new Refusal("the method has no code");
    return [this.holder, this.holder.code];
  }
}

/** Equal for resolved positions that are the same. AFU writes a resource as an ordinary local, so the two are one. */
export function positionKey(position: Pick<Entry, "target" | "path">): string {
  const text = describePosition(position);
  return position.target.kind === "local-type" ? text.slice(text.indexOf(" ")) : text;
}
