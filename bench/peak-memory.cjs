// Preloaded into a command, to report its peak memory with that of its worker threads.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => require("node:fs").writeSync(2, `peak kilobytes: ${process.resourceUsage().maxRSS}\n`));
}
