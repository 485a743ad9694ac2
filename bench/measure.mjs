// Times whole commands, as a build script would see them.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { launcher, must, run } from "../scripts/programs.mjs";

const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

/** One of our commands. `output` is removed before each run, so that every run has to write it. */
export function ours(name, args, output) {
  return { program: process.execPath, args: [launcher(name), ...args], output };
}

function runOnce({ program, args, output }, options) {
  if (output) fs.rmSync(output, { recursive: true, force: true });
  const started = performance.now();
  const result = run(program, args, { stdio: ["ignore", "ignore", "pipe"], ...options });
  const seconds = (performance.now() - started) / 1000;
  return { seconds, stderr: must(result, path.basename(args[0] ?? program)).stderr };
}

/** The median time of each command. They take turns, so that a busy moment slows them all alike. */
export function medianSeconds(commands, runs) {
  const times = commands.map(() => []);
  for (let round = 0; round < runs; round++) {
    for (const [index, command] of commands.entries()) times[index].push(runOnce(command).seconds);
  }
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

/** Peak resident memory in megabytes, from a run of its own, which also warms the file cache. */
export function peakMegabytes(command) {
  const { stderr } = runOnce({ ...command, args: ["--require", PEAK_MEMORY, ...command.args] });
  return Math.round(Number(/peak kilobytes: (\d+)\s*$/.exec(stderr)[1]) / 1024);
}

/** A row of the report, for a command that may take at most `limit` times as long as its baseline. */
export function compare({ work, command, baselineName, baseline, limit, megabytes = 1024, runs = 5 }) {
  const peak = peakMegabytes(command);
  const [seconds, baselineSeconds] = medianSeconds([command, baseline], runs);
  const ratio = seconds / baselineSeconds;
  const verdict = ratio <= limit && peak < megabytes ? "met" : "MISSED";
  const time = (value) => `${value.toFixed(value < 1 ? 3 : 2)} s`;
  return [
    work,
    time(seconds),
    `${baselineName}, ${time(baselineSeconds)}`,
    ratio.toFixed(2),
    limit.toFixed(2),
    `${peak} MB`,
    verdict,
  ];
}
