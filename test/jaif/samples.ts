import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../support/workspace.js";

const FOLDER = path.join(ROOT, "testdata", "jaif");

/** The cases of one topic: JAIFs in `-- NAME --` sections, and what they should give in `-- want WHAT --` sections. */
export function samples(topic: "read" | "errors" | "format") {
  return fs.readdirSync(path.join(FOLDER, topic)).map((name) => {
    const sections = fs
      .readFileSync(path.join(FOLDER, topic, name), "utf8")
      .split(/^(?=-- )/m)
      .slice(1)
      .map((section) => /^-- (want )?(.+) --\n([\s\S]*)/.exec(section));
    return {
      name,
      inputs: sections.filter(([, want]) => !want).map(([, , file, text]) => ({ file, text })),
      wanted: Object.fromEntries(sections.filter(([, want]) => want).map(([, , what, text]) => [what, text])),
    };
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
