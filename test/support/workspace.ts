import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { JAVAC_ARCHIVE } from "../../scripts/programs.mjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const env = {
  ...process.env,
  PATH: [path.join(ROOT, "bin"), process.env.PATH].join(path.delimiter),
  BASH_ENV: path.join(ROOT, "test/support/jdk-programs.sh"),
  JAVAC_ARCHIVE,
};
delete env.CLASSPATH;

/** A temporary folder in which to run the built commands. Declare it with `using`, which removes it afterwards. */
export class Workspace {
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "jaif-test-")));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name: string) {
    return path.join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  bytes(name: string) {
    return fs.readFileSync(this.path(name));
  }

  /** Starts a program in the folder, with `bin/` on the `PATH`. */
  spawn(program: string, ...args: string[]) {
    return spawn(program, args, { cwd: this.folder, env, stdio: ["ignore", "pipe", "pipe"] });
  }

  /** Runs a shell command line to its end. */
  run(line: string): Promise<{ status: number | null; stdout: string; stderr: string }> {
    const child = this.spawn("bash", "-o", "pipefail", "-c", line);
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
      });
    }
    return new Promise((resolve, reject) => {
      child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
    });
  }

  /** Runs a shell command line that must succeed, and returns its standard output. */
  async succeed(line: string) {
    const { status, stdout, stderr } = await this.run(line);
    if (status !== 0) throw new Error(`$ ${line}\n${stdout}${stderr}exit status ${status}`);
    return stdout;
  }

  [Symbol.dispose]() {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

/** The paths, from the folder, of the files under it that have this ending, in order. */
export function filesIn(folder: string, ending: string) {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(ending)).sort();
}
