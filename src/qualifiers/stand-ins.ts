import type { Classpath } from "../classpath/classpath.js";
import type { ClassSymbol } from "../java/names/class-symbol.js";
import { SourceUnit } from "../java/names/source-unit.js";
import { type SourceInput, SourceSet } from "../java/source-set.js";
import { parseJava } from "../java/syntax/parse.js";
import type { Definition } from "../scene/definition.js";
import { packageOf, withoutPackage } from "../scene/descriptor.js";
import { unlessBadInput } from "../support/diagnostic.js";
import { obtain } from "../support/maps.js";
import { KNOWN_ANNOTATIONS } from "./families.js";

/** The enums of the well-known annotations' elements, with the constants that a static import may bring in. */
const ENUMS: Partial<Record<string, string>> = {
  "javax.annotation.meta.When": "ALWAYS, UNKNOWN, MAYBE, NEVER",
  "org.eclipse.jdt.annotation.DefaultLocation":
    "PARAMETER, RETURN_TYPE, FIELD, TYPE_PARAMETER, TYPE_BOUND, TYPE_ARGUMENT, ARRAY_CONTENTS",
};

/** Sources whose names resolve as if the jars of the well-known annotations were on the classpath. */
export class SourcesWithStandIns extends SourceSet {
  private readonly standIns = new Map<string, ClassSymbol | undefined>();

  /** `others` are more annotation types that are taken to exist. */
  constructor(
    inputs: readonly SourceInput[],
    classpath: Classpath,
    private readonly others: ReadonlySet<string>,
  ) {
    super(inputs, classpath);
  }

  override findClass(name: string): ClassSymbol | undefined {
    const found = super.findClass(name);
    const isKnown = KNOWN_ANNOTATIONS.has(name) || this.others.has(name) || Object.hasOwn(ENUMS, name);
    return found || !isKnown ? found : obtain(this.standIns, name, () => this.standInFor(name));
  }

  /** A stand-in has no `@Target`, which must not be taken for the real class's word. */
  override definitionOf(annotationType: string): Definition | undefined {
    return super.findClass(annotationType) && super.definitionOf(annotationType);
  }

  private standInFor(name: string): ClassSymbol | undefined {
    if (name.includes("$") || !name.includes(".")) return undefined;
    const constants = ENUMS[name];
    const declaration = `${constants ? "enum" : "@interface"} ${withoutPackage(name)} { ${constants ?? ""} }`;
    const source = { file: name, text: `package ${packageOf(name)}; public ${declaration}` };
    return unlessBadInput(() => new SourceUnit(source, parseJava(source), this).topLevel[0]);
  }
}
