// Runs the pre-commit hooks and the steps of the example workflow, in a project that has jaif installed as a user would.
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT, Workspace } from "../support/workspace.js";

const COMMIT = "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm copy";
const example = (name) => fs.readFileSync(path.join(ROOT, "examples/checks", name), "utf8");

// The package as it is built already: package.test.ts covers building it from a git URL.
const built = new Workspace();
afterAll(() => built[Symbol.dispose]());
beforeAll(async () => {
  const { scripts, devDependencies, ...manifest } = JSON.parse(
    fs.readFileSync(path.join(ROOT, "package.json"), "utf8"),
  );
  built.write("package.json", JSON.stringify(manifest));
  for (const name of ["bin", "dist", ".pre-commit-hooks.yaml"]) {
    fs.cpSync(path.join(ROOT, name), built.path(name), { recursive: true });
  }
  await built.succeed(`git init -q && git add -Af && ${COMMIT}`);
});

/** Its sources lack the annotation, and its JAIF is not laid out. */
function carelessProject() {
  const project = new Workspace();
  fs.cpSync(path.join(ROOT, "testdata/manual/src"), project.path("src"), { recursive: true });
  project.write("annotations.jaif", "package shop: class Cart: field items: @java.lang.Deprecated\n");
  return project;
}

test("the pre-commit hooks refuse a commit until it is mended", { timeout: 600_000 }, async () => {
  using project = carelessProject();
  const revision = (await built.succeed("git rev-parse HEAD")).trim();
  const configuration = example("pre-commit-config.yaml")
    .replace("JAIF_REPOSITORY", built.folder)
    .replace("JAIF_REVISION", revision);
  // Otherwise pre-commit downloads a Node of its own, if the one on the PATH is under the home folder.
  project.write(".pre-commit-config.yaml", `${configuration}default_language_version: { node: system }\n`);
  await project.succeed("git init -q");
  const verdicts = async () => {
    const settings = "PRE_COMMIT_HOME=$PWD/.git/hook-store npm_config_offline=true";
    const { stdout, stderr } = await project.run(`git add -A && ${settings} pre-commit run --color never`);
    return stdout.match(/(?<=\.\.\.)(?:Passed|Failed)$/gm) ?? stdout + stderr;
  };

  expect(await verdicts()).toEqual(["Failed", "Passed", "Failed"]);
  await project.succeed("jaif insert --in-place --no-backup annotations.jaif src");
  expect(await verdicts()).toEqual(["Passed", "Passed", "Passed"]);
  project.write("src/shop/Cart.java", project.read("src/shop/Cart.java").replace("items", "things"));
  expect(await verdicts()).toEqual(["Passed", "Failed", "Failed"]);
});

test("the steps of the workflow fail until the project is mended", { timeout: 600_000 }, async () => {
  using project = carelessProject();
  project.write("package.json", "{}");
  await project.succeed(
    `npm install --offline --save-dev "./$(npm pack --silent "${built.folder}")" && rm -r node_modules`,
  );
  const statuses = async () => {
    const results = [];
    for (const [, step] of example("github-workflow.yml").matchAll(/- run: (.*)/g)) {
      results.push((await project.run(`npm_config_offline=true ${step}`)).status);
    }
    return results;
  };

  expect(await statuses()).toEqual([0, 1, 1]);
  await project.succeed("jaif fmt annotations.jaif && jaif insert --in-place --no-backup annotations.jaif src");
  expect(await statuses()).toEqual([0, 0, 0]);
});
