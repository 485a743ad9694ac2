import fs from "node:fs";
import { expect } from "vitest";
import { insert, parseJaif } from "../../src/index.js";

export const DEPOT = fs.readFileSync(new URL("../../testdata/insert/Depot.java", import.meta.url), "utf8");

/** Inserts the entries of `class Cart`, which must all find their places, and checks that a second run adds nothing. */
export async function insertedIntoCart(entries: string, members: string) {
  const { scene, diagnostics } = parseJaif(`package: annotation @A: @Target(TYPE_USE) class Cart: ${entries}`);
  expect(diagnostics).toEqual([]);
  const first = await insert(scene, [{ name: "Cart.java", content: `class Cart {${members}}` }]);
  const second = await insert(scene, first.files);
  expect([...first.diagnostics, ...second.diagnostics]).toEqual([]);
  expect(second.files[0].changed).toBe(false);
  return first.files[0].content.slice("class Cart {".length, -1);
}
