import { describe, expect, test } from "vitest";
import { printAnnotation } from "../../src/formats/jaif/print/print-annotation.js";
import { readJaifs } from "../../src/formats/jaif/read/read-jaifs.js";
import { LIMITS } from "../../src/support/limits.js";
import { errorsOf } from "./samples.js";

const read = (text, lookup?) => readJaifs([{ file: "a.jaif", text }], { lookup }).scene;

test("an error has its line, column and excerpt", () => {
  expect(errorsOf(() => read("package:\nclass Cart:\n\tfield a @A\n"))).toEqual([
    {
      severity: "error",
      message: "expected ':', found '@'",
      file: "a.jaif",
      line: 3,
      column: 10,
      excerpt: "\tfield a @A",
    },
  ]);
});

test("classes, members, entries and bare targets know their lines", () => {
  const cart = read(`package: annotation @A:
    class Cart:
      method run()V:
        local x:
          type:
            @A
        insert-typecast Block.statement 0: int
        insert-typecast Block.statement 1: List<T>
          inner-type 3, 0: @A`).classes.get("Cart");
  const run = cart.members.get("method run()V");
  expect([cart, run, ...run.entries].map(({ origin }) => origin.line)).toEqual([2, 3, 5, 9]);
  expect(run.bareTargets).toMatchObject([{ target: { kind: "insert-typecast" }, origin: { file: "a.jaif", line: 7 } }]);
});

describe("a long file", () => {
  const classes = Array.from({ length: 2000 }, (_, index) => `package p:\nclass C${index}: @A\n`).join("");

  test("may define its annotations at the end", () => {
    const scene = read(`${classes}package q:\nannotation @A:\n`);
    expect(scene.classes.size).toBe(2000);
    expect(scene.classes.get("p.C1999").entries).toMatchObject([
      { annotation: { type: "q.A" }, origin: { line: 4000 } },
    ]);
  });

  test("gives a bounded number of errors, none of which speaks of the file's end", () => {
    const errors = errorsOf(() => read(`${`package p:\nclass ${"C".repeat(5000)}\n`.repeat(100)}`));
    expect(errors.map(({ line, message }) => `${line} ${message}`)).toEqual(
      Array.from({ length: 20 }, (_, index) => `${2 * index + 2} expected ':', found 'package'`),
    );
  });
});

test.each([3e6, 2e7])("a descriptor of %d segments is an error", (count) => {
  expect(errorsOf(() => read(`package: class C: method m(La${"/a".repeat(count)};)V:`))).toMatchObject([{ line: 1 }]);
});

describe("nesting", () => {
  const nested = (depth) =>
    `package: annotation @A: annotation-field A value\nclass C: ${"@A(".repeat(depth)}@A${")".repeat(depth)}`;

  test("is read up to the limit", () => {
    expect(read(nested(LIMITS.valueDepth)).classes.get("C").entries).toHaveLength(1);
  });

  test.each([
    nested(LIMITS.valueDepth + 1),
    `package:\nclass C: @A(${"{".repeat(100_000)}`,
    `package:\nclass C: insert-typecast Class.bound 0: ${"A<".repeat(100_000)}`,
    `package:\nclass C: insert-typecast Class.bound 0: A${"[]".repeat(100_000)}`,
  ])("is refused beyond it (%#)", (text) => {
    expect(errorsOf(() => read(text))).toMatchObject([
      { line: 2, message: expect.stringContaining("at most 255 deep") },
    ]);
  });
});

describe("the class lookup", () => {
  const classes = {
    "java.lang.Module": "java.lang.Module",
    "shop.Item": "shop.Item",
    "com.Acme.Tool": "com.Acme.Tool",
  };
  const uses = {
    name: "lib.Outer$Uses",
    annotations: [],
    elements: [{ name: "value", type: { kind: "class" }, array: true }],
  };
  const definitions = [uses, { name: "java.lang.Deprecated", annotations: [], elements: [] }];
  const lookup = {
    definitionOf: (name) => definitions.find((definition) => definition.name === name),
    binaryNameOf: (name) => classes[name],
  };

  test("supplies definitions and settles class names", () => {
    const scene = read(
      "package shop: @Deprecated @lib.Outer.Uses({Module.class, Item.class, com.Acme.Tool.class})",
      lookup,
    );
    const [deprecated, use] = scene.packages.get("shop").entries.map(({ annotation }) => annotation);
    expect(printAnnotation(deprecated)).toBe("@java.lang.Deprecated");
    expect(use.elements[0].value.items.map(({ descriptor }) => descriptor)).toEqual([
      "Ljava/lang/Module;",
      "Lshop/Item;",
      "Lcom/Acme/Tool;",
    ]);
    expect(new Set(scene.definitions.values())).toEqual(new Set(definitions));
  });

  test("is not asked when the JAIF says it all", () => {
    const refuse = (name) => expect.unreachable(`asked for ${name}`);
    const text = `package q: annotation @A: @Target(TYPE) Class[] value enum java.time.Month month
      class C: @A({int.class, java.util.Map$Entry.class, java.util.List[].class}, month=MAY)`;
    expect(read(text, { definitionOf: refuse, binaryNameOf: refuse }).classes.get("q.C").entries).toHaveLength(1);
  });
});
