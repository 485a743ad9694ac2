import type { Definition, ElementDefinition } from "../../../scene/definition.js";
import { RETENTION, retentionAnnotation, TARGET, targetAnnotation } from "../../../scene/meta-annotations.js";

const ELEMENT_TYPE = "java.lang.annotation.ElementType";

function builtIn(name: string, ...elements: ElementDefinition[]): Definition {
  return { name, annotations: [retentionAnnotation("RUNTIME"), targetAnnotation(["ANNOTATION_TYPE"])], elements };
}

/** The annotations that a JAIF may use without defining them. */
export const BUILT_INS: readonly Definition[] = [
  builtIn(RETENTION, { name: "value", type: { kind: "enum", name: `${RETENTION}Policy` }, array: false }),
  builtIn(TARGET, { name: "value", type: { kind: "enum", name: ELEMENT_TYPE }, array: true }),
  builtIn("java.lang.annotation.Documented"),
];
