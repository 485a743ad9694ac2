import fc from "fast-check";
import type { Annotation, Value } from "../../src/scene/annotation.js";
import { STEP_RULES } from "../../src/scene/ast-path.js";
import type { Definition, ElementDefinition, ElementType } from "../../src/scene/definition.js";
import { descriptorOfClass } from "../../src/scene/descriptor.js";
import { retentionAnnotation, TARGET } from "../../src/scene/meta-annotations.js";
import { addBareTarget, emptyScene, type MemberId, type Owner, openDeclaration } from "../../src/scene/scene.js";
import { type CastType, isDeclarationTarget, type Target } from "../../src/scene/target.js";
import { ARRAY_STEP, argumentStep, INNER_STEP, WILDCARD_STEP } from "../../src/scene/type-path.js";

const few = <T>(item: fc.Arbitrary<T>, maxLength = 3, minLength = 0) => fc.array(item, { minLength, maxLength });
const record = <T>(model: { [K in keyof T]: fc.Arbitrary<T[K]> }) => fc.record<T>(model, { noNullPrototype: true });
const kind = <const T extends string>(...kinds: T[]) => fc.constantFrom(...kinds);

const codeUnit = fc.oneof(
  fc.constantFrom(..."\"'\\\n\r\t\0 ,:@/*(){}u0\u007f\u0085\u2028\ufeff\ud83d\ude00é".split("")),
  fc.integer({ min: 32, max: 126 }).map((code) => String.fromCharCode(code)),
  fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)),
);

/** Any UTF-16 text, with many characters that need escapes. */
const text = fc.string({ unit: codeUnit, maxLength: 8 });

/** A name that the JVM allows (JVMS 4.2.2): mostly a Java identifier, sometimes a keyword or not Java at all. */
const name = fc.oneof(
  { weight: 6, arbitrary: kind("a", "b", "value", "Cart", "Item", "Cart$Item", "größe", "this$0", "String") },
  { weight: 2, arbitrary: kind("type", "method", "module", "annotation", "range", "class", "package", "int", "a-b") },
  { weight: 1, arbitrary: text.map((any) => any.replace(/[.;[/<>]/g, "") || "ext:") },
);

const className = fc.tuple(few(fc.oneof(kind("shop", "q"), name), 2), name).map((parts) => parts.flat().join("."));

const fieldDescriptor = fc
  .tuple(kind("", "", "[", "[["), fc.oneof(kind(..."BCDFIJSZ"), className.map(descriptorOfClass)))
  .map((parts) => parts.join(""));
const resultDescriptor = fc.oneof(kind("V"), fieldDescriptor);

/** A value of a type that is not an annotation. */
export function scalarOf(type: ElementType): fc.Arbitrary<Value> {
  const signed = (bits: number) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
  switch (type.kind) {
    case "boolean":
      return record({ kind: kind(type.kind), value: fc.boolean() });
    case "byte":
    case "short":
    case "int":
      return record({ kind: kind(type.kind), value: signed({ byte: 8, short: 16, int: 32 }[type.kind]) });
    case "char":
      return record({ kind: kind(type.kind), value: codeUnit.map((unit) => unit.charCodeAt(0)) });
    case "long":
      return record({ kind: kind(type.kind), value: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }) });
    case "float":
    case "double":
      return record({ kind: kind(type.kind), value: type.kind === "float" ? fc.float() : fc.double() });
    case "string":
      return record({ kind: kind(type.kind), value: text });
    case "class":
      return record({ kind: kind(type.kind), descriptor: resultDescriptor });
    case "enum":
      return record({ kind: kind(type.kind), type: fc.constant(type.name), constant: name });
    default:
      throw new Error(`no scalar has the type ${type.kind}`);
  }
}

const scalarType = fc.oneof<fc.Arbitrary<ElementType>[]>(
  {
    weight: 5,
    arbitrary: record({
      kind: kind("boolean", "byte", "char", "short", "int", "long", "float", "double", "string", "class"),
    }),
  },
  { weight: 1, arbitrary: record({ kind: kind("enum"), name: className }) },
);

const metaAnnotations = fc
  .tuple(few(kind("RUNTIME", "CLASS"), 1), few(fc.subarray(["METHOD", "FIELD", "TYPE_USE"]), 1))
  .map(([policies, targets]): Annotation[] => [
    ...policies.map(retentionAnnotation),
    ...targets.map((constants): Annotation => {
      const type = "java.lang.annotation.ElementType";
      const items = constants.map((constant): Value => ({ kind: "enum", type, constant }));
      return { type: TARGET, elements: [{ name: "value", value: { kind: "array", items } }] };
    }),
  ]);

/** One to four annotation types. An element of annotation type names an earlier one, since Java allows no cycles. */
export const definitions: fc.Arbitrary<Definition[]> = fc
  .uniqueArray(className, { minLength: 1, maxLength: 4 })
  .chain((names) =>
    fc.tuple(
      ...names.map((own, index) => {
        const nested = names
          .slice(0, index)
          .map((earlier) => fc.constant({ kind: "annotation", name: earlier } as const));
        const element = record({ name, type: fc.oneof(scalarType, scalarType, ...nested), array: fc.boolean() });
        const elements = fc.uniqueArray(element, { maxLength: 3, selector: (each) => each.name });
        return record({ name: fc.constant(own), annotations: metaAnnotations, elements });
      }),
    ),
  );

function elementValue({ type, array }: ElementDefinition, all: readonly Definition[]): fc.Arbitrary<Value> {
  const item =
    type.kind === "annotation"
      ? record({ kind: kind("annotation"), annotation: annotationOf(all, type.name) })
      : scalarOf(type);
  return array ? record({ kind: kind("array"), items: few(item, 2) }) : item;
}

/** A use of one of the definitions, or of the one named, with any of its elements in any order. */
export function annotationOf(all: readonly Definition[], type?: string): fc.Arbitrary<Annotation> {
  const uses = all
    .filter((definition) => type === undefined || definition.name === type)
    .map((definition) => {
      const elements = fc
        .shuffledSubarray([...definition.elements])
        .chain((given) =>
          fc.tuple(...given.map((each) => record({ name: fc.constant(each.name), value: elementValue(each, all) }))),
        );
      return record({ type: fc.constant(definition.name), elements });
    });
  return fc.oneof(...uses);
}

const index = fc.oneof(fc.nat(2), fc.nat(2), fc.nat(255));

export const typePath = few(
  fc.oneof(fc.constantFrom(ARRAY_STEP, INNER_STEP, WILDCARD_STEP), index.map(argumentStep)),
  2,
);

const at = record({ by: kind("offset", "index"), value: index });
const variable = fc.oneof(
  record({ by: kind("name"), name, index }),
  record({
    by: kind("ranges"),
    ranges: few(record({ slot: index, start: index, length: index })),
    resource: fc.boolean(),
  }),
);
const steps = few(
  fc
    .tuple(fc.constantFrom(...STEP_RULES.values()), fc.integer({ min: -1, max: 12 }))
    .map(([{ kind, selector, indexed }, index]) => (indexed ? { kind, selector, index } : { kind, selector })),
  3,
  1,
);

function castType(depth: number): fc.Arbitrary<CastType> {
  const inner = depth > 0 ? castType(depth - 1) : undefined;
  const bound = inner && record({ relation: kind("extends", "super"), type: inner });
  const typeArguments: fc.Arbitrary<CastType[]> =
    inner && bound
      ? few(fc.oneof(inner, record({ kind: kind("wildcard") }), record({ kind: kind("wildcard"), bound })), 2)
      : fc.constant([]);
  const named = record({ kind: kind("named"), segments: few(record({ name, arguments: typeArguments }), 2, 1) });
  return inner ? fc.oneof(named, record({ kind: kind("array"), component: inner })) : named;
}

const withOptional = <T extends object>(base: fc.Arbitrary<T>, extra: fc.Arbitrary<object>) =>
  fc.oneof(
    base,
    fc.tuple(base, extra).map(([a, b]) => ({ ...a, ...b })),
  );

const declaration = record({ kind: kind("declaration") });
const variableTargets = [declaration, record({ kind: kind("type") })];
const generics = [
  record({ kind: kind("type-parameter"), index }),
  record({ kind: kind("bound"), index, bound: index }),
];
const astItems = [
  record({ kind: kind("insert-annotation"), steps }),
  record({ kind: kind("insert-typecast"), steps, type: castType(2) }),
];
const ofConstructor = fc.constant({ ofConstructor: true });
const code = [
  record({ kind: kind("local"), variable }),
  record({ kind: kind("local-type"), variable, alternative: index }),
  record({ kind: kind("catch"), index }),
  record({ kind: kind("typecast"), at, part: index }),
  record({ kind: kind("instanceof", "new"), at }),
  withOptional(record({ kind: kind("reference"), at }), ofConstructor),
  withOptional(record({ kind: kind("reference-type-argument", "call-type-argument"), at, index }), ofConstructor),
  record({ kind: kind("lambda-parameter", "lambda-parameter-type"), at, index }),
  ...astItems.map((item) => withOptional<Target>(item, record({ lambda: at }))),
];

const TARGETS: Record<Owner["kind"] | MemberId["kind"], fc.Arbitrary<Target>[]> = {
  module: [declaration],
  package: [declaration],
  class: [
    declaration,
    ...generics,
    record({ kind: kind("extends") }),
    record({ kind: kind("implements"), index }),
    ...astItems,
  ],
  component: variableTargets,
  field: [...variableTargets, ...code],
  staticinit: code,
  instanceinit: code,
  method: [
    ...[declaration, declaration, record({ kind: kind("return") }), record({ kind: kind("return", "receiver") })],
    ...[...generics, record({ kind: kind("parameter", "parameter-type", "throws"), index }), ...code],
  ],
};

const member: fc.Arbitrary<MemberId> = fc.oneof(
  record({ kind: kind("field", "field", "component"), name }),
  record({ kind: kind("staticinit", "instanceinit"), index }),
  {
    weight: 2,
    arbitrary: record({
      kind: kind("method"),
      name: fc.oneof(name, kind("<init>", "<clinit>")),
      descriptor: fc
        .tuple(few(fieldDescriptor), resultDescriptor)
        .map(([list, result]) => `(${list.join("")})${result}`),
    }),
  },
);

const owner: fc.Arbitrary<Owner> = fc.oneof(record({ kind: kind("module", "package", "class"), name: className }), {
  weight: 4,
  arbitrary: record({ kind: kind("class"), name: fc.oneof(kind("Cart", "shop.Cart$Item"), className), member }),
});

/** A scene with every kind of owner, target and value. */
export const scene = definitions.chain((all) => {
  const annotation = annotationOf(all);
  const visible = fc.constantFrom(undefined, undefined, undefined, undefined, true, false);
  const declarations = owner.chain((each) => {
    const target = fc.oneof(...TARGETS[each.member?.kind ?? each.kind]);
    return fc.tuple(
      fc.constant(each),
      few(record({ target, path: typePath, annotation, visible }), 8, 1),
      few(target, 2),
    );
  });
  return few(declarations, 5).map((list) => {
    const result = emptyScene();
    for (const definition of all) result.definitions.set(definition.name, definition);
    for (const [each, entries, bareTargets] of list) {
      const opened = openDeclaration(result, each);
      for (const entry of entries)
        opened.entries.push(isDeclarationTarget(entry.target) ? { ...entry, path: [] } : entry);
      for (const target of bareTargets) if (target.kind !== "declaration") addBareTarget(opened, { target });
    }
    return result;
  });
});
