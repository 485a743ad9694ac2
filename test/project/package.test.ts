// Installs the package outside the checkout, and uses it with nothing but Node on the PATH.
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT, Workspace } from "../support/workspace.js";

const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
const INPUTS = {
  "package.json": '{ "private": true, "type": "module" }',
  "Lamp.java": "class Lamp {\n  String shade;\n  public String bulb() { return null; }\n}\n",
  "lamp.jaif": "package q:\nannotation @Lit: @Target(TYPE_USE)\npackage:\nclass Lamp:\n  field shade: type: @Lit\n",
  "old/Bulb.java": "import javax.annotation.Nullable;\n\nclass Bulb {\n  @Nullable String colour;\n}\n",
  "use.ts": `import { parseJaif, printJaif, type Scene } from "jaif";
    import { solve } from "jaif/dataflow";
    const scene: Scene = (await parseJaif("package p: annotation @A: class C: @A")).scene;
    // @ts-expect-error The declarations are real types, not "any".
    const wrong: number = printJaif(scene);
    // @ts-expect-error
    const alsoWrong: number = solve;
    console.log(wrong, typeof alsoWrong);`,
};

const shared = new Workspace(INPUTS);
afterAll(() => shared[Symbol.dispose]());

beforeAll(async () => {
  await shared.succeed("javac -d classes Lamp.java");
  fs.mkdirSync(shared.path("only-node"));
  fs.symlinkSync(process.execPath, shared.path("only-node/node"));
  // Packing builds, so it happens in a copy, where it cannot disturb the other tests.
  const wanted = [
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "README.md",
    "CHANGELOG.md",
    "LICENSE",
    ".gitignore",
  ];
  for (const name of [...wanted, "bin", "src", "scripts", "grammar", "docs", "examples", "testdata"]) {
    fs.cpSync(path.join(ROOT, name), shared.path(`repository/${name}`), { recursive: true });
  }
  await shared.succeed(
    "cd repository && git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm copy",
  );
  fs.symlinkSync(path.join(ROOT, "node_modules"), shared.path("repository/node_modules"));
  await shared.succeed("cd repository && npm pack --pack-destination ..");
}, 300_000);

test("the tarball holds only what runs, the manual, and the licences of what is bundled", async () => {
  const files = (await shared.succeed(`tar tzf jaif-${version}.tgz`)).trim().split("\n");
  expect(
    files.filter(
      (file) => !/^package\/(bin\/|dist\/|docs\/|grammar\/|package\.json|README\.md|CHANGELOG\.md|LICENSE)/.test(file),
    ),
  ).toEqual([]);
  const readme = fs.readFileSync(path.join(ROOT, "README.md"), "utf8");
  for (const [, linked] of readme.matchAll(/\]\(([\w/.-]+)[#)]/g)) expect(files).toContain(`package/${linked}`);
  const licences = await shared.succeed(`tar xzOf jaif-${version}.tgz package/dist/THIRD-PARTY-LICENSES.txt`);
  for (const name of ["chevrotain", "yargs", "diff", "iconv-lite"])
    expect(licences).toMatch(new RegExp(`^${name} \\d`, "m"));
});

describe.each([
  ["the tarball", () => `--offline ${shared.path(`jaif-${version}.tgz`)}`],
  // npm builds a git dependency, with the build tools that `npm ci` has left in its cache.
  ["a git URL", () => `--prefer-offline git+file://${shared.path("repository")}`],
])("installed from %s", (_name, specifier) => {
  test("the commands and both libraries work", { timeout: 600_000 }, async () => {
    using project = new Workspace(INPUTS);
    fs.cpSync(shared.path("classes"), project.path("classes"), { recursive: true });
    await project.succeed(`npm install --no-audit --no-fund ${specifier()}`);
    expect(fs.readdirSync(project.path("node_modules")).filter((name) => !name.startsWith("."))).toEqual(["jaif"]);
    const use = (line) =>
      project.succeed(`unset JAVA_HOME; PATH="$PWD/node_modules/.bin:${shared.path("only-node")}"; ${line}`);

    expect(await use("jaif --version")).toContain(version);
    await use("insert-annotations --in-place classes lamp.jaif && extract-annotations --output again.jaif classes");
    expect(await use("anncat --index again.jaif")).toContain("type: @q.Lit");
    await use("insert-annotations-to-source -d out again.jaif Lamp.java");
    expect(project.read("out/Lamp.java")).toContain("@Lit String shade");

    await use("jaif insert --encoding Shift_JIS -d again lamp.jaif Lamp.java");
    expect(project.read("again/Lamp.java")).toContain("@Lit String shade");
    await use("jaif migrate --to jspecify --in-place old");
    expect(project.read("old/Bulb.java")).toContain("import org.jspecify.annotations.Nullable;");
    expect(await use("jaif convert --to jaif old")).toContain("@org.jspecify.annotations.Nullable");

    expect(await use("jaif infer classes")).toMatch(/method bulb\(\).*\n\s*return: @[\w.]*Nullable/);

    await project.succeed(
      `${path.join(ROOT, "node_modules/.bin/tsc")} --strict --module nodenext --target es2022 use.ts`,
    );
    expect(await use("node use.js")).toMatch(/class C: @p\.A.*function/s);
  });
});
