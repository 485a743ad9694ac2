import { expect, test } from "vitest";
import { extracted, stripped } from "./support.js";

const COUNT = 10_000;
const times = (item: (index: number) => string, separator = "\n") =>
  Array.from({ length: COUNT }, (_, index) => item(index)).join(separator);
const cart = (members: string) => `package p;\nclass Cart {\n${members}\n}\n`;

async function entriesOf(member: string, members: string) {
  return (await extracted(cart(members))).classes.get("p.Cart").members.get(member).entries;
}

test.each([
  ["concatenation", `@q.Decl(${times(() => '"a"', " + ")}) int f;`, "a".repeat(COUNT)],
  ["conditional", `@q.Decl(${times((index) => `false ? "${index}" : `)} "last") int f;`, "last"],
  [
    "chain of constants",
    `${times((i) => `static final int C${i + 1} = C${i} + 1;`)} static final int C0 = 0; @q.Decl("" + C${COUNT}) int f;`,
    `${COUNT}`,
  ],
])("a long %s is evaluated", async (_, members, value) => {
  const [{ annotation }] = await entriesOf("field f", members);
  expect(annotation.elements).toEqual([{ name: "value", value: { kind: "string", value } }]);
});

test("many annotated places in one expression", async () => {
  const withCasts = (annotation: string) => `String f = ${times(() => `(${annotation}String) null`, " + ")};`;
  const entries = await entriesOf("field f", withCasts("@q.Use "));
  expect(entries.map(({ target }) => target.at.value)).toEqual([...Array(COUNT).keys()]);
  expect(await stripped(cart(withCasts("@q.Use ")))).toBe(cart(withCasts("")));
});

test("many annotated methods", async () => {
  const methods = (annotation: string) => cart(times((index) => `${annotation}void m${index}(Cart other) {}`));
  expect((await extracted(methods("@q.Decl\n"))).classes.get("p.Cart").members.size).toBe(COUNT);
  expect(await stripped(methods("@q.Decl\n"))).toBe(methods(""));
});
