import { expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";

const GUAVA = "/usr/share/java/guava.jar";
const NULLNESS = "--include Nullable --include CheckForNull --map-to jspecify";

test.each(["astub", "eea", "intellij", "astubx"])("Guava's nullness goes to %s and back", async (format) => {
  using workspace = new Workspace();
  const { stderr } = await workspace.run(`jaif convert ${NULLNESS} --to ${format} --output out.zip ${GUAVA}`);
  const counted = [...stderr.matchAll(/(\d+) annotations? (?:is|are) left out/g)].map(([, count]) => Number(count));
  const lost = counted.reduce((sum, count) => sum + count, 0);
  const jaif = await workspace.succeed(`jaif convert --strict --to jaif -cp ${GUAVA} out.zip`);
  expect(jaif.match(/@\S*Nullable/g)?.length).toBeGreaterThan(lost);
  const { stdout } = await workspace.run(`jaif diff ${NULLNESS} ${GUAVA} out.zip`);
  expect(stdout.match(/^[-+](?![-+])/gm) ?? []).toEqual(Array(lost).fill("-"));
});
