import { expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";

const repeat = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join("");

const BODIES = {
  concatenation: `return (@A String) o${repeat(5000, () => ' + s + "x"')} + new @A Object();`,
  sum: `return (@A int) o${repeat(5000, () => " + n + 1")} + (@A short) n;`,
  elseIf: `${repeat(2000, (index) => `if (n == ${index}) o = (@A String) o; else `)} n++; return o;`,
  chain: `return new @A StringBuilder()${repeat(1000, () => ".append((@A String) o)")};`,
  castsWithoutCode: `${repeat(1000, () => "o = (@A Object) s;\n")} return o;`,
};

test("offsets are followed through expressions and statements that are thousands deep", async () => {
  const methods = Object.entries(BODIES).map(([name, body]) => `Object ${name}(Object o, String s, int n) { ${body} }`);
  const annotated = `class Long {\n${methods.join("\n")}\n}\n`;
  using workspace = new Workspace({
    "annotated/Long.java": annotated,
    "A.java": "@java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE) @interface A {}",
    "Long.java": annotated.replaceAll("@A ", ""),
  });
  await workspace.succeed("javac -J-Xss512m -g -d classes A.java annotated/Long.java");
  await workspace.succeed("extract-annotations --output all.jaif classes");
  await workspace.succeed("insert-annotations-to-source --strict -cp classes -d out all.jaif Long.java");
  expect(workspace.read("out/Long.java")).toBe(annotated);
});
