import { expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { assemble } from "./assemble.js";

const [ACONST_NULL, ICONST_0, WIDE, ISTORE, ARETURN] = [1, 3, 196, 54, 176];
const descriptor = "()Ljava/lang/Object;";

test("a method that does not verify, or is past the budget, is counted and left without conclusions", async () => {
  const stores = Array.from({ length: 3000 }, (_, slot) => [ICONST_0, WIDE, ISTORE, slot >> 8, slot & 0xff]).flat();
  const methods = [
    { name: "sound", descriptor, code: [ACONST_NULL, ARETURN] },
    { name: "mistyped", descriptor, code: [ICONST_0, ARETURN] },
    { name: "shallow", descriptor, code: [ARETURN] },
    { name: "huge", descriptor, code: [...stores, ACONST_NULL, ARETURN], maxLocals: 3000 },
  ];
  using workspace = new Workspace({ "Raw.class": assemble("Raw", methods) });
  const { status, stdout, stderr } = await workspace.run("jaif infer Raw.class");
  expect(status).toBe(0);
  expect(stdout.match(/method \w+/g)).toEqual(["method sound"]);
  expect(stderr).toMatch(/Raw\.class: warning: 2 methods are left without conclusions, with code that does not verify/);
  expect(stderr).toMatch(/1 method is left without conclusions, past the budget/);
  expect(await workspace.run("jaif flow Raw.class shallow")).toMatchObject({
    status: 1,
    stderr: "Raw.class: error: Raw.shallow() does not verify: the stack is too shallow at offset 0\n",
  });
});
