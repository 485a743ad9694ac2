import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { copyOfExample } from "../support/examples.js";
import { ROOT } from "../support/workspace.js";

/** The copy keeps the example's place beside `bin/`. */
function copyOf(example) {
  const workspace = copyOfExample(example, "examples/copy");
  fs.symlinkSync(path.join(ROOT, "bin"), workspace.path("bin"));
  return workspace;
}

test("the quickstart shows the diff that the README shows, and applies it", async () => {
  using workspace = copyOf("quickstart");
  const shown = await workspace.succeed("sh examples/copy/run.sh");
  const [, inReadme] = /```diff\n(.*?)```/s.exec(fs.readFileSync(path.join(ROOT, "README.md"), "utf8"));
  expect(shown).toContain(inReadme);
  expect(workspace.read("examples/copy/build/src/shop/Cart.java")).toContain("public @Nullable Integer count");
});

test("annotations kept outside the tree go in for editing, come out again, and reach the classes", async () => {
  using workspace = copyOf("outside-the-tree");
  const script = (action) => workspace.run(`examples/copy/annotations.sh ${action}`);
  const source = "examples/copy/src/bank/Ledger.java";
  const plain = workspace.read(source);
  expect(await script("check")).toMatchObject({ status: 0 });

  expect(await script("edit")).toMatchObject({ status: 0 });
  workspace.write(
    source,
    workspace
      .read(source)
      .replace("String account", "@Nullable String account")
      .replace("@Nullable Long found", "Long found"),
  );
  expect(await script("check")).toMatchObject({ status: 1 });
  expect(await script("save")).toMatchObject({ status: 0, stderr: "" });
  expect(workspace.read(source)).toBe(plain);

  expect(await script("build")).toMatchObject({ status: 0 });
  const compiled = await workspace.succeed("javap -v examples/copy/build/classes/bank/Ledger.class");
  expect(compiled.match(/METHOD_RETURN|METHOD_FORMAL_PARAMETER|LOCAL_VARIABLE/g)).toEqual([
    "METHOD_RETURN",
    "METHOD_FORMAL_PARAMETER",
  ]);

  workspace.write(source, plain.replace("Long balance(", "Long total("));
  expect(await script("check")).toMatchObject({ status: 1 });
});

test("javac sees the annotations in the third-party jar", async () => {
  using workspace = copyOf("third-party-jar");
  const seen = await workspace.succeed("make -s -C examples/copy");
  expect(seen).toMatch(/@qual\.Pure\s+public int size\(\)/);
  const listing = await workspace.succeed("javap -v -cp examples/copy/build/json-annotated.jar json.Document");
  expect(listing).toMatch(/METHOD_RETURN\s+qual\.Nullable/);
});
