// The numbers are those of sections in SARIF 2.1.0.
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";

const SOURCE = "src/main/java/shop/Tool.java";
const workspace = new Workspace({
  [SOURCE]: `package shop;
class Tool {
  static String setting() { return System.getenv("TOOL"); }
  static void run(String command) {}
  static void start() {
    run("sh " + setting());
  }
}
`,
  "my marks/sinks#1.jaif": `package org.checkerframework.checker.tainting.qual:
annotation @Untainted:
package shop:
class Tool:
    method run(Ljava/lang/String;)V:
        parameter 0:
            type: @Untainted
`,
});
beforeAll(() => workspace.succeed(`javac -d classes ${SOURCE} && javac -g:none -d bare ${SOURCE}`));
afterAll(() => workspace[Symbol.dispose]());

async function check(rest: string) {
  const { status, stdout } = await workspace.run(`jaif check --analysis taint,nonnegative --format sarif ${rest}`);
  const log = JSON.parse(stdout);
  expect(log).toMatchObject({ version: "2.1.0", runs: [{ tool: { driver: { name: "jaif" } } }] });
  return { status, ...log.runs[0] };
}

const at = (uri: string, startLine: number) => ({
  physicalLocation: { artifactLocation: { uri }, region: { startLine } },
});

test("a finding is a result at the sink, with a flow that starts at the source", async () => {
  const { status, tool, results } = await check('"$PWD/my marks/sinks#1.jaif" classes');
  expect(status).toBe(1);
  expect(tool.driver.rules.map(({ id }) => id)).toEqual(["nonnegative", "taint", "annotations"]);
  expect(results).toMatchObject([
    {
      ruleId: "taint",
      level: "warning",
      message: { text: expect.stringContaining("parameter 0 of shop.Tool.run(String)") },
      locations: [at(SOURCE, 6)],
      // 3.10.1: a URI has no space, and "#" would start its fragment.
      relatedLocations: [{ id: 0, ...at("my%20marks/sinks%231.jaif", 7) }],
    },
  ]);
  // 3.37.6: the locations of a flow are in the order of execution.
  const steps = results[0].codeFlows[0].threadFlows[0].locations.map(({ location }) => location);
  expect(steps.slice(1)).toMatchObject([3, 3, 6, 6, 6].map((line) => at(SOURCE, line)));
  for (const { message } of steps) expect(message.text).not.toBe("");
});

test("a run without findings has an empty list of results, since a missing one means failure (3.14.23)", async () => {
  expect(await check("classes")).toMatchObject({ status: 0, results: [] });
});

test("code without line numbers gets no region, since lines start at 1 (3.30.5)", async () => {
  const { results } = await check("my*/*.jaif bare");
  expect(results[0].locations).toEqual([{ physicalLocation: { artifactLocation: { uri: "shop/Tool.class" } } }]);
});

test("a file outside the current folder has an absolute URI, and --output takes the log", async () => {
  await workspace.run("cd bare && jaif check --analysis taint --format sarif --output ../log ../my*/*.jaif ../classes");
  const [result] = JSON.parse(workspace.read("log")).runs[0].results;
  expect(result.relatedLocations).toMatchObject([at(pathToFileURL(workspace.path("my marks/sinks#1.jaif")).href, 7)]);
});
