export type CommandName =
  "jaif" | "anncat" | "extract-annotations" | "insert-annotations" | "insert-annotations-to-source";

/** Runs a command and returns its exit status. */
export async function main(command: CommandName, _args: readonly string[]): Promise<number> {
  process.stderr.write(`${command}: not available in this build\n`);
  return 1;
}
