import type { Definition, ElementDefinition } from "../../scene/definition.js";
import { retentionAnnotation } from "../../scene/meta-annotations.js";

function entry(name: string, retention: string, ...elements: ElementDefinition[]): [string, Definition] {
  const type = `java.lang.${name}`;
  return [type, { name: type, annotations: [retentionAnnotation(retention)], elements }];
}

function valueOfEnum(name: string, array: boolean): ElementDefinition {
  return { name: "value", type: { kind: "enum", name: `java.lang.annotation.${name}` }, array };
}

/** The annotations of the language itself (JLS 9.6.4), for a machine where no JDK is installed. */
export const JDK_DEFINITIONS: ReadonlyMap<string, Definition> = new Map([
  entry("Override", "SOURCE"),
  entry("SuppressWarnings", "SOURCE", { name: "value", type: { kind: "string" }, array: true }),
  entry(
    "Deprecated",
    "RUNTIME",
    { name: "since", type: { kind: "string" }, array: false },
    { name: "forRemoval", type: { kind: "boolean" }, array: false },
  ),
  entry("SafeVarargs", "RUNTIME"),
  entry("FunctionalInterface", "RUNTIME"),
  entry("annotation.Documented", "RUNTIME"),
  entry("annotation.Inherited", "RUNTIME"),
  entry("annotation.Repeatable", "RUNTIME", { name: "value", type: { kind: "class" }, array: false }),
  entry("annotation.Retention", "RUNTIME", valueOfEnum("RetentionPolicy", false)),
  entry("annotation.Target", "RUNTIME", valueOfEnum("ElementType", true)),
]);
