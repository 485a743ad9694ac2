import { expect } from "vitest";
import { extract, insert, strip } from "../../src/index.js";

export const MARKS = {
  name: "q/Marks.java",
  content: `package q;
import java.lang.annotation.*;
@Target(ElementType.TYPE_USE) @interface Use { int[] value() default {}; }
@interface Decl { String value() default ""; }
`,
};

const CHOSEN = { include: ["q.*"] };

export function source(content: string) {
  return { name: "p/Cart.java", content };
}

/** Extracts from a source that must give no warning. */
export async function extracted(content: string) {
  const { scene, diagnostics } = await extract([source(content), MARKS], CHOSEN);
  expect(diagnostics).toEqual([]);
  return scene;
}

export async function stripped(content: string) {
  return textOf(await strip([source(content), MARKS], CHOSEN));
}

export async function inserted(scene, content: string) {
  return textOf(await insert(scene, [source(content), MARKS]));
}

function textOf({ files, diagnostics }) {
  expect(diagnostics).toEqual([]);
  return files.find(({ name }) => name === "p/Cart.java").content;
}
