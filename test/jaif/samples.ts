import fs from "node:fs";
import path from "node:path";
import { parseTxtar } from "../support/txtar.js";
import { ROOT } from "../support/workspace.js";

const FOLDER = path.join(ROOT, "testdata", "jaif");

/** The cases of one topic: JAIFs in `-- NAME --` sections, and what they should give in `-- want WHAT --` sections. */
export function samples(topic: "read" | "errors" | "format") {
  return fs.readdirSync(path.join(FOLDER, topic)).map((name) => {
    const { inputs, wanted } = parseTxtar(fs.readFileSync(path.join(FOLDER, topic, name), "utf8"));
    return { name, inputs: Object.entries(inputs).map(([file, text]) => ({ file, text })), wanted };
  });
}

/** The diagnostics of the `InputError` that `action` must throw. */
export function errorsOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return error.diagnostics;
  }
  throw new Error("expected an InputError");
}
