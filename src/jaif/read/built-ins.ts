import type { Annotation } from "../../scene/annotation.js";
import {
  type Definition,
  type ElementDefinition,
  RETENTION,
  retentionAnnotation,
  TARGET,
} from "../../scene/definition.js";

const ELEMENT_TYPE = "java.lang.annotation.ElementType";

const ON_ANNOTATION_TYPES: Annotation = {
  type: TARGET,
  elements: [
    {
      name: "value",
      value: { kind: "array", items: [{ kind: "enum", type: ELEMENT_TYPE, constant: "ANNOTATION_TYPE" }] },
    },
  ],
};

function builtIn(name: string, ...elements: ElementDefinition[]): Definition {
  return { name, annotations: [retentionAnnotation("RUNTIME"), ON_ANNOTATION_TYPES], elements };
}

/** The annotations that a JAIF may use without defining them. */
export const BUILT_INS: readonly Definition[] = [
  builtIn(RETENTION, { name: "value", type: { kind: "enum", name: `${RETENTION}Policy` }, array: false }),
  builtIn(TARGET, { name: "value", type: { kind: "enum", name: ELEMENT_TYPE }, array: true }),
  builtIn("java.lang.annotation.Documented"),
];
