// Builds the example projects offline, with nothing but Debian's packages.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { copyOfExample } from "../support/examples.js";
import { ROOT } from "../support/workspace.js";

const SETTINGS = path.join(ROOT, "testdata/builds");
const QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
/** A space in the path finds arguments that are not quoted. */
const PROJECT = "my project";

test.each([
  {
    example: "maven",
    // Maven 3.8 adds plexus-utils 1.1 to any plugin that has no version of it, and Debian has only a later one.
    build: `install -D /usr/share/java/plexus-utils2.jar ../repository/org/codehaus/plexus/plexus-utils/1.1/plexus-utils-1.1.jar &&
      MAVEN_OPTS="${QUICK_JVM}" mvn --quiet --batch-mode --offline -Daether.offline.protocols=file \
      --settings "${SETTINGS}/maven-settings.xml" --global-settings "${SETTINGS}/maven-settings.xml" \
      -Dmaven.repo.local=../repository -Dannotations.version=debian -Dcompiler.version=3.10.1 compile`,
    classes: "target/classes",
  },
  {
    example: "gradle",
    build: `GRADLE_OPTS="${QUICK_JVM}" gradle --offline --no-daemon --gradle-user-home ../home \
      --init-script "${SETTINGS}/debian.gradle" classes`,
    classes: "build/classes/java/main",
  },
])(
  "$example compiles annotated sources, and follows edits",
  { timeout: 600_000 },
  async ({ example, build, classes }) => {
    using workspace = copyOfExample(example, PROJECT);
    const inProject = (line) => `cd "${PROJECT}" && ${line}`;
    const [source, stub, extra] = [
      "src/main/java/bank/Ledger.java",
      "annotations.astub",
      "src/main/java/bank/Extra.java",
    ].map((name) => `${PROJECT}/${name}`);
    const listing = () => workspace.succeed(inProject(`javap -v ${classes}/bank/Ledger.class`));
    const original = workspace.read(source);
    workspace.write(extra, "package bank; class Extra {}");

    await workspace.succeed(inProject(build));
    const first = await listing();
    expect(first).toMatch(/METHOD_RETURN\s+org\.jetbrains\.annotations\.Nullable/);
    expect(first).toMatch(/METHOD_FORMAL_PARAMETER, param_index=0\s+org\.jetbrains\.annotations\.NotNull/);
    expect(workspace.read(source)).toBe(original);
    expect(fs.readdirSync(workspace.path(`${PROJECT}/${classes}/bank`))).toEqual(["Extra.class", "Ledger.class"]);

    fs.rmSync(workspace.path(extra));
    workspace.write(stub, workspace.read(stub).replace("@NotNull ", ""));
    await workspace.succeed(inProject(build));
    expect((await listing()).match(/METHOD_RETURN|METHOD_FORMAL_PARAMETER/g)).toEqual(["METHOD_RETURN"]);
    expect(fs.readdirSync(workspace.path(`${PROJECT}/${classes}/bank`))).toEqual(["Ledger.class"]);

    workspace.write(source, original.replace("Long balance(", "Long total("));
    const { status, stdout, stderr } = await workspace.run(inProject(build));
    expect(stdout + stderr).toMatch(/annotations\.astub:7: warning: /);
    expect(status).toBe(1);
  },
);

test("ant compiles against an annotated dependency", { timeout: 600_000 }, async () => {
  using workspace = copyOfExample("ant", PROJECT);
  const build = `ANT_OPTS="${QUICK_JVM}" ant -nouserlib -verbose -buildfile "${PROJECT}/build.xml"`;
  expect(await workspace.succeed(build)).toMatch(/\[javac\] '.*build\/annotated\.jar'/);
  const listing = await workspace.succeed(`javap -v -cp "${PROJECT}/build/annotated.jar" org.apache.tools.ant.Project`);
  const annotated = listing.split("\n\n").filter((member) => /^ +qual\.Nullable$/m.test(member));
  expect(annotated).toEqual([expect.stringMatching(/ getProperty\(.*METHOD_RETURN.*METHOD_FORMAL_PARAMETER/s)]);
  expect(fs.existsSync(workspace.path(`${PROJECT}/build/classes/greet/Greet.class`))).toBe(true);

  const stub = `${PROJECT}/library.astub`;
  workspace.write(stub, workspace.read(stub).replace("getProperty", "getNothing"));
  expect(await workspace.run(build)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("library.astub:6: warning"),
  });
});
