import type { Annotation } from "../../../scene/annotation.js";
import type { Definition, ElementDefinition, ElementType } from "../../../scene/definition.js";
import { qualify } from "../../../scene/descriptor.js";
import { RETENTION, retentionOf, TARGET, targetsOf } from "../../../scene/meta-annotations.js";
import type { Diagnostic } from "../../../support/diagnostic.js";
import { cite } from "../../../support/wording.js";
import { printAnnotation, printElement } from "../print/print-annotation.js";
import { type Clause, SCALAR_TYPES, type WrittenElement } from "../syntax/clauses.js";
import { AnnotationResolver } from "./annotation-resolver.js";
import type { FileScope } from "./file-scope.js";

interface ParsedFile {
  readonly scope: FileScope;
  readonly clauses: readonly Clause[];
}

/** Two files disagree about an annotation type, which is an error only if the type is used. */
interface Conflict {
  readonly name: string;
  readonly error: Diagnostic;
}

interface WrittenDefinition {
  readonly scope: FileScope;
  readonly packageName: string;
  readonly name: string;
  readonly clause: Clause;
  readonly elements: readonly WrittenElement[];
}

/**
 * Fills the run's definitions. Names come first, then elements, then meta-annotations, since each needs the one
 * before from every file.
 */
export function readDefinitions(files: readonly ParsedFile[]): Conflict[] {
  const written = files.flatMap(definitionsIn);
  for (const { scope, name } of written) {
    scope.own.add(name);
    scope.run.names.add(name);
  }
  const conflicts: Conflict[] = [];
  const pass = (partOf: (definition: WrittenDefinition) => Partial<Definition>) => {
    for (const definition of written) {
      definition.scope.packageName = definition.packageName;
      define(definition, partOf(definition), conflicts);
      definition.scope.passDefinition(definition.name);
    }
    for (const { scope } of files) scope.rewind();
  };
  pass((definition) => ({ elements: elementsOf(definition) }));
  pass(({ scope, clause }) => {
    const reader = new AnnotationResolver(scope, true);
    return { annotations: clause.annotations.flatMap((annotation) => reader.read(annotation) ?? []) };
  });
  return conflicts;
}

function definitionsIn({ scope, clauses }: ParsedFile): WrittenDefinition[] {
  const definitions: WrittenDefinition[] = [];
  let packageName = "";
  for (const clause of clauses) {
    const { head } = clause;
    if (head.kind === "package") packageName = head.name;
    else if (head.kind === "annotation") {
      definitions.push({ scope, packageName, name: qualify(packageName, head.name), clause, elements: head.elements });
    }
  }
  return definitions;
}

function elementsOf({ scope, elements }: WrittenDefinition): ElementDefinition[] {
  const byName = new Map<string, ElementDefinition>();
  for (const element of elements) {
    const { name, array, offset } = element;
    if (byName.has(name)) scope.source.error(offset, `the element ${cite(name)} is defined twice`);
    else byName.set(name, { name, type: typeOf(element, scope), array });
  }
  return [...byName.values()];
}

function typeOf({ keyword, typeName }: WrittenElement, scope: FileScope): ElementType {
  if (!typeName) return { kind: SCALAR_TYPES[keyword as keyof typeof SCALAR_TYPES] };
  const { text, quoted } = typeName;
  if (keyword === "enum") return { kind: "enum", name: quoted ? text : scope.className(text) };
  const candidates = scope.candidates(typeName);
  const local = candidates.find((name) => name === qualify(scope.packageName, text));
  return { kind: "annotation", name: local ?? candidates[0] ?? (quoted ? text : scope.className(text)) };
}

/**
 * Tools write partial definitions, so those of one name are united. Unlike `mergeDefinitions`, which gets finished
 * definitions, this settles what the values in the JAIFs mean. Within a file the later one wins, as for AFU.
 */
function define(written: WrittenDefinition, part: Partial<Definition>, conflicts: Conflict[]): void {
  const { scope, name, clause } = written;
  const { source, run } = scope;
  const known = run.definitions.get(name) ?? {
    name,
    annotations: [],
    elements: [],
    origin: source.originAt(clause.offset),
  };
  const disagree = (now: string, before: string) => {
    const message = `@${name} has '${now}' here, but '${before}' at ${known.origin?.file}:${known.origin?.line}`;
    if (scope.hasPassed(name)) source.warn(clause.offset, `${message}; the later definition wins`);
    else conflicts.push({ name, error: source.diagnostic("error", clause.offset, message) });
  };
  const elements = new Map(known.elements.map((element) => [element.name, element]));
  for (const element of part.elements ?? []) {
    const other = elements.get(element.name) ?? element;
    if (refines(other, element)) elements.set(element.name, other);
    else {
      if (!refines(element, other)) disagree(printElement(element), printElement(other));
      elements.set(element.name, element);
    }
  }
  const annotations = new Map(known.annotations.map((annotation) => [annotation.type, annotation]));
  for (const annotation of part.annotations ?? []) {
    const other = annotations.get(annotation.type);
    if (other && effectOf(other) === effectOf(annotation)) continue;
    if (other) disagree(printAnnotation(annotation), printAnnotation(other));
    annotations.set(annotation.type, annotation);
  }
  run.definitions.set(name, { ...known, annotations: [...annotations.values()], elements: [...elements.values()] });
}

/** Whether `a` says all that `b` does. AFU drops the package of an enum when it copies a JAIF. */
function refines(a: ElementDefinition, b: ElementDefinition): boolean {
  if (a.array !== b.array) return false;
  if (a.type.kind !== b.type.kind) return b.type.kind === "unknown";
  return !("name" in a.type && "name" in b.type) || `.${a.type.name}`.endsWith(`.${b.type.name}`);
}

/** Only two meta-annotations have any effect. */
function effectOf(annotation: Annotation): string | undefined {
  const holder = { name: "", annotations: [annotation], elements: [] };
  if (annotation.type === TARGET) return targetsOf(holder)?.sort().join();
  return annotation.type === RETENTION ? retentionOf(holder) : undefined;
}
