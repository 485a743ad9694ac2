// Each source in testdata/offsets has `@A` wherever an annotation must return from javac's class files, and
// `@Doubtful` where those cannot tell the place. testdata/offsets-ecj has the same for ecj.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, Workspace } from "../support/workspace.js";

const release = Number(/\d+/.exec(execFileSync("javac", ["-version"], { encoding: "utf8" }))?.[0]);
const MARKER = /@(?:\w+\.)?((?:A|Doubtful)\d*)\b/g;

/** Gives each marker a type of its own. Sources whose first line needs a newer javac or other flags are left out. */
function annotatedSources(command: string) {
  const folder = path.join(ROOT, "testdata", command.startsWith("ecj") ? "offsets-ecj" : "offsets");
  let count = 0;
  return fs
    .readdirSync(folder)
    .map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")] as const)
    .filter(([, text]) => Number(/Needs Java (\d+)/.exec(text)?.[1] ?? 0) <= release)
    .filter(([, text]) => command.endsWith(" -g") || !text.includes("and -g"))
    .map(([name, text]) => [name, text.replace(MARKER, (marker) => `${marker}${++count}`)] as const);
}

/** Each marker with its file and the text that follows it. */
function placesIn(sources: readonly (readonly [string, string])[]) {
  const bare = (text: string) => text.replace(MARKER, "").replace(/\s/g, "");
  return new Map(
    sources.flatMap(([name, text]) =>
      [...text.matchAll(MARKER)].map(({ 1: marker = "", index }) => {
        const rest = bare(text.slice(index));
        return [marker, `${name}, ${rest.length} from the end: ${rest.slice(0, 40)}`] as const;
      }),
    ),
  );
}

describe.concurrent("annotations return to their places", () => {
  const ecj = "ecj -17 -proc:none -nowarn";
  const commands = ["javac -g", "javac -g:lines -XDstringConcat=inline", `${ecj} -g`, `${ecj} -preserveAllLocals`];
  test.for(commands)("from classes compiled with %s", async (command) => {
    const sources = annotatedSources(command);
    const places = placesIn(sources);
    using workspace = new Workspace();
    for (const [name, text] of sources) {
      workspace.write(`annotated/${name}`, text);
      workspace.write(`plain/${name}`, text.replace(MARKER, ""));
    }
    const definitions = [...places.keys()].map((marker) => `@Target(ElementType.TYPE_USE) @interface ${marker} {}`);
    workspace.write("Markers.java", ["import java.lang.annotation.*;", ...definitions].join("\n"));
    await workspace.succeed(`${command} -d annotated-classes Markers.java annotated/*.java`);
    await workspace.succeed(`${command} -d classes plain/*.java`);
    await workspace.succeed("extract-annotations --output all.jaif annotated-classes");

    // javac writes nothing for folded casts and dead code.
    const uses = workspace.read("all.jaif").replace(/^annotation .*/gm, "");
    const written = new Set([...uses.matchAll(MARKER)].map(([, marker]) => marker));
    expect(written.size).toBeGreaterThan(0.9 * places.size);

    const insert = async (from: string, to: string) => {
      const { stderr } = await workspace.run(`insert-annotations-to-source -cp classes -d ${to} all.jaif ${from}`);
      const warned = new Set([...stderr.matchAll(MARKER)].map(([, marker]) => marker));
      expect(warned, stderr).toEqual(new Set([...places.keys()].filter((marker) => marker.startsWith("Doubtful"))));
      return sources.map(([name]) => [name, workspace.read(`${to}/${name}`)] as const);
    };
    const once = await insert("plain", "once");
    expect(placesIn(once)).toEqual(new Map([...places].filter(([marker]) => written.has(marker) && marker[0] === "A")));

    const shifted = once.map(([name, text]) => [name, text.replaceAll("; ", ";\n")] as const);
    for (const [name, text] of shifted) workspace.write(`shifted/${name}`, text);
    expect(await insert("shifted", "twice")).toEqual(shifted);
  });
});
