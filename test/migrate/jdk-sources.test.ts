import { expect, test } from "vitest";
import { annotatedModule } from "../../scripts/migration/corpus.mjs";
import { defaultJdk } from "../../scripts/programs.mjs";
import { Workspace } from "../support/workspace.js";

const MODULE = process.env.JAIF_MIGRATION_MODULE ?? "java.logging";
const MINUTES = 60_000;

test(`javac finds every annotation of ${MODULE} on its outermost type, and back again`, {
  timeout: 5 * MINUTES,
}, async () => {
  using workspace = new Workspace();
  const { compile } = annotatedModule(defaultJdk(), MODULE, (...parts) => workspace.path(parts.join("/")));
  const before = compile("old");
  expect(before.length).toBeGreaterThan(1000);
  expect(before.filter((line) => !line.endsWith(": [declaration @javax.annotation.Nullable]"))).toEqual([]);

  await workspace.succeed("jaif migrate --to jspecify -d new old");
  const moved = before.map((line) => line.replace(/\[.*/, "[type @org.jspecify.annotations.Nullable]"));
  expect(compile("new")).toEqual(moved);
  await workspace.succeed("jaif migrate --to jspecify --check --strict new");

  // Of the annotations in code, only those that were migrated as sources reach a class file.
  await workspace.succeed("jaif migrate --to jspecify -d patched old-classes");
  await workspace.succeed("jaif diff --signatures patched new-classes");

  await workspace.succeed("jaif migrate --to jsr305 --strict -d back new");
  expect(compile("back")).toEqual(before);
  await workspace.succeed("diff -r old-classes back-classes");
});
