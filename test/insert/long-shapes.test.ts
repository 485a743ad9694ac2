import { expect, test } from "vitest";
import { LIMITS } from "../../src/support/limits.js";
import { insertedIntoCart } from "./support.js";

const times = (count: number, item: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => item(i)).join("");

test("a path leads to the first of 10,000 terms", async () => {
  const rest = ' + "b"'.repeat(9999);
  const path = `Variable.initializer${", Binary.leftOperand".repeat(9999)}`;
  expect(await insertedIntoCart(`field f: insert-annotation ${path}: @A`, `String f = "a"${rest};`)).toBe(
    `String f = ((@A String) ("a"))${rest};`,
  );
});

test("a path leads to the last of 2,000 branches", async () => {
  const method = (last: string) =>
    `int f(int n) {${times(2000, (i) => `if (n == ${i}) return 0; else `)}return ${last};}`;
  const path = `Block.statement 0${", If.elseStatement".repeat(2000)}, Return.expression`;
  expect(await insertedIntoCart(`method f(I)I: insert-annotation ${path}: @A`, method("n"))).toBe(
    method("((@A int) (n))"),
  );
});

test("a path leads to the start of 10,000 calls", async () => {
  const field = (first: string) => `String f = ${first}${".trim()".repeat(10_000)};`;
  const path = `Variable.initializer${", MethodInvocation.methodSelect, MemberSelect.expression".repeat(10_000)}`;
  expect(await insertedIntoCart(`field f: insert-annotation ${path}: @A`, field('"a"'))).toBe(
    field('((@A String) ("a"))'),
  );
});

test("each of 10,000 lambdas in a method takes a cast", async () => {
  const method = (body: string) =>
    `void f() {${`g(() -> ${body});`.repeat(10_000)}} void g(java.util.function.IntSupplier s) {}`;
  const entries = times(10_000, (i) => ` lambda *${i}: insert-typecast LambdaExpression.body: @A int`);
  expect(await insertedIntoCart(`method f()V: ${entries}`, method("1"))).toBe(method("((@A int) (1))"));
});

test("each of 10,000 anonymous classes takes an annotation", async () => {
  const fields = (mark: string) => times(10_000, (i) => `Object f${i} = new Object() { ${mark}Cart n; };\n`);
  const entries = times(10_000, (i) => ` class Cart$${i + 1}: field n: type: @A`);
  expect(await insertedIntoCart(entries, fields(""))).toBe(fields("@A "));
});

const DEPTH = LIMITS.sourceDepth - 5;

test.each([
  ["parentheses", "(", ")", 1],
  ["calls", "g(", ")", 1],
  ["creations", "new Cart(", ")", 1],
  ["lambdas", "() -> ", "", 1],
  ["switches", "switch (1) { default -> ", "; }", 2],
  ["lambda blocks", "() -> { return ", "; }", 2],
])("an index leads into %s that are nested to the limit", async (_, open, close, levels) => {
  const depth = Math.floor(DEPTH / levels);
  const field = (mark: string) => `Object f = ${open.repeat(depth)}(${mark}Object) null${close.repeat(depth)};`;
  expect(await insertedIntoCart("field f: typecast *0: @A", field(""))).toBe(field("@A "));
});

test("a type path leads into type arguments that are nested to the limit", async () => {
  const field = (mark: string) => `${"List<".repeat(DEPTH)}${mark}Cart${">".repeat(DEPTH)} f;`;
  const path = Array(DEPTH).fill("3, 0").join(", ");
  expect(await insertedIntoCart(`field f: type: inner-type ${path}: @A`, field(""))).toBe(field("@A "));
});

test("a name leads into classes that are nested to the limit", async () => {
  const classes = (mark: string) => `${times(DEPTH, (i) => `class C${i} {`)} ${mark}int n; ${"}".repeat(DEPTH)}`;
  const name = `Cart${times(DEPTH, (i) => `$C${i}`)}`;
  expect(await insertedIntoCart(`class ${name}: field n: type: @A`, classes(""))).toBe(classes("@A "));
});
