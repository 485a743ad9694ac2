import { expect, test } from "vitest";
import { Classpath } from "../../src/classpath/classpath.js";
import { checkClaims, expressionsIn, planFor } from "./support.js";

const TERMS = 10_000;
const repeated = (make: (index: number) => string, separator = "") =>
  Array.from({ length: TERMS }, (_, index) => make(index)).join(separator);

test.each([
  ["a concatenation", `return ${repeated(() => "n", " + ")} + "!";`, "String"],
  ["a call chain", `return new StringBuilder()${repeated(() => ".append(n)")};`, "StringBuilder"],
  ["a generic call chain", `return java.util.Optional.of(n)${repeated(() => ".map(x -> x + 1)")}.get();`, "Integer"],
  ["a chain of fields", `return this${repeated(() => ".next")};`, "Chain"],
  ["a chain of conditions", `return ${repeated(() => "n > 0", " && ")} ? 1L : 2;`, "long"],
  ["a chain of conditionals", `return ${repeated((index) => `n == ${index} ? "a" : `)}null;`, "Object"],
  [
    "a chain of variables",
    `var v0 = n; ${repeated((index) => `var v${index + 1} = v${index};`)} return v${TERMS};`,
    "int",
  ],
  ["a chain in an argument", `return String.valueOf(${repeated(() => "n > 0 ? this : ")}null);`, "String"],
  ["a list of arguments", `return java.util.List.of(${repeated(() => '"a".trim()', ", ")});`, "java.util.List<String>"],
])("types every part of %s of 10,000 terms", (_, body, wanted) => {
  const text = `class Chain { Chain next; Object run(int n) { ${body} } }`;
  const places = expressionsIn(text);
  const start = text.lastIndexOf("return ") + "return ".length;
  expect(planFor(places.find(({ expression }) => expression.start === start))).toBe(wanted);
  expect(places.map(planFor).filter((plan) => plan.startsWith("uncertain"))).toEqual([]);
});

test("classes that cannot be found leave certain only what does not depend on them", () => {
  checkClaims(
    expect,
    `import lib.Widget;
    class Outer {
      long size;
      class Panel extends Frame {
        Widget<String> widget;
        int width(int scale) { return scale; }
        void use(Object sink, StringBuilder text) {
          sink = widget; // widget => Widget<String>
          sink = widget.size(); // widget.size() => uncertain: lib.Widget cannot be found
          sink = widget.size() + "!"; // widget.size() + "!" => String
          sink = widget.size() + 1; // widget.size() + 1 => uncertain: cannot be found
          sink = text.append(widget.name); // text.append(widget.name) => StringBuilder
          sink = width(2); // width(2) => int
          sink = width('c'); // width('c') => uncertain: Frame cannot be found
          sink = size; // size => uncertain: a supertype of Outer.Panel cannot be found
          sink = Math.abs(1L); // Math.abs(1L) => long
          widget.show(null); // null => uncertain: cannot be found
          widget.listen(() -> width(2)); // width(2) => uncertain: cannot be found
        }
      }
    }`,
  );
});

test("without a JDK, what the language and the sources say is still certain", () => {
  class WithoutJdk extends Classpath {
    find() {
      return undefined;
    }
  }
  checkClaims(
    expect,
    `import java.util.List;
    class Plain {
      enum Suit { CLUBS }
      List<String> names;
      long half(long value) { return value / 2; }
      void use(Object sink, Integer box, String text) {
        sink = "a"; // "a" => String
        sink = text + 1; // text + 1 => String
        sink = box * 2f; // box * 2f => float
        sink = null; // null => Object
        text = null; // null => String
        sink = half(box); // half(box) => long
        sink = names; // names => List<String>
        sink = new Plain(); // new Plain() => Plain
        sink = Suit.CLUBS; // Suit.CLUBS => Suit
        sink = Plain.class; // Plain.class => Class<Plain>
        sink = text.length(); // text.length() => uncertain: java.lang.String cannot be found
      }
    }`,
    new WithoutJdk([]),
  );
});

test("patterns in switches and records bind their variables", () => {
  checkClaims(
    expect,
    `class Shapes {
      record Box<T>(T content, long size) {}
      char item;
      Object use(Object shape, Box<String> box) {
        if (box instanceof Box<String>(var item, var size)) return item; // item => String
        return switch (shape) {
          case null -> 0; // null => no cast: label
          case Integer item when item > 0 -> 1; // item => Integer
          case Box<?>(Long item, var size) -> size; // size => long
          default -> item; // item => char
        };
      }
    }`,
  );
});

test("cycles in code that does not compile end in a refusal", () => {
  const text = `class Egg extends Hen { Egg egg; Object a = egg.lay(); }
    class Hen extends Egg {
      <A extends B, B extends A> void use(A a, Object sink) {
        var self = self;
        sink = a.hashCode(); sink = a.getClass(); sink = a + 1; use(a, self); sink = java.util.List.of(a, "");
      }
    }`;
  const plans = expressionsIn(text).map(planFor);
  expect(plans.filter((plan) => plan.includes("depends on itself"))).not.toEqual([]);
});
