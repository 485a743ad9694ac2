// The thread that makes the inputs and gives them to a reader. A seed and an index always give the same input.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../../src/support/diagnostic.js";
import { Random } from "./mutations.js";
import { LONGEST_INPUT, Progress } from "./progress.mjs";
import type { Reader, Target } from "./target.js";

export async function feed(target: Target): Promise<void> {
  const { folder, memory, scale, seed, given } = workerData;
  const reader = await target.prepare(folder);
  const progress = new Progress(memory);
  for (let index = progress.finished; index < given.length + Math.round(scale * target.INPUTS); index++) {
    const input = Buffer.from(given[index] ?? reader.damaged(new Random(seed, index - given.length))).subarray(
      0,
      LONGEST_INPUT,
    );
    progress.start(input);
    try {
      progress.finish(await outcomeOf(reader, input));
    } catch (error) {
      const problem = (error instanceof Error && error.stack) || String(error);
      parentPort?.postMessage({ kind: kindOf(problem), problem: problem.slice(0, 2000), index, input: progress.input });
      progress.finish("failed");
    }
  }
}

async function outcomeOf(reader: Reader, input: Buffer): Promise<"read" | "refused"> {
  try {
    await reader.read(input);
    return "read";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const vague = error.diagnostics.find((diagnostic) => !reader.isLocated?.(diagnostic, input));
    if (vague || error.diagnostics.length === 0)
      throw new Error(`not located: ${vague?.message}\n${JSON.stringify(vague)}`);
    return "refused";
  }
}

/** Problems count as one if they start with the same words and come from the same place. */
function kindOf(problem: string): string {
  return `${problem.replace(/\d+/g, "").split(" ", 7).join(" ")} ${/^ +at .*/m.exec(problem)?.[0]}`;
}
