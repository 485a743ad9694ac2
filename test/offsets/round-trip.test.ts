// Each source in testdata/offsets has `@A` wherever an annotation must return from javac's class files, and
// `@Doubtful` where those cannot tell the place. testdata/offsets-ecj has the same for ecj.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { defaultJdk } from "../../scripts/programs.mjs";
import { ROOT, Workspace } from "../support/workspace.js";

const MARKER = /@(?:\w+\.)?((?:A|Doubtful)\d*)\b/g;

type Source = readonly [name: string, text: string];

function sourcesIn(name: string): Source[] {
  const folder = path.join(ROOT, "testdata", name);
  return fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]);
}

/** The first line of a source says so if it needs a later Java than the 17 that all tests need. */
const releaseNeededBy = ([, text]: Source) => Number(/Needs Java (\d+)/.exec(text)?.[1] ?? 17);

/** The home of a JDK of that release or a later one: the default one, or one that is installed beside it. */
function jdkFor(release: number): string | undefined {
  const home = defaultJdk();
  const neighbours = fs.readdirSync(path.dirname(home)).map((name) => path.join(path.dirname(home), name));
  return [home, ...neighbours].find((each) => {
    if (!["release", "bin/javac"].every((name) => fs.existsSync(path.join(each, name)))) return false;
    return Number(/JAVA_VERSION="(\d+)/.exec(fs.readFileSync(path.join(each, "release"), "utf8"))?.[1]) >= release;
  });
}

/** Each marker with its file and the text that follows it. */
function placesIn(sources: readonly Source[]) {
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

async function checkRoundTrip(command: string, marked: readonly Source[], shareWritten = 0.9) {
  // Each marker gets a type of its own.
  let count = 0;
  const sources = marked.map(([name, text]): Source => [name, text.replace(MARKER, (marker) => `${marker}${++count}`)]);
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
  expect(written.size).toBeGreaterThan(shareWritten * places.size);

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
}

describe.concurrent("annotations return to their places", () => {
  const ofJavac = sourcesIn("offsets");
  const ofJava17 = ofJavac.filter((source) => releaseNeededBy(source) === 17);
  test.for(["javac -g", "javac -g:lines -XDstringConcat=inline"])("from classes compiled with %s", (command) =>
    checkRoundTrip(command, ofJava17),
  );
  test.for(["-g", "-preserveAllLocals"])("from classes compiled with ecj %s", (flag) =>
    checkRoundTrip(`ecj -17 -proc:none -nowarn ${flag}`, sourcesIn("offsets-ecj")),
  );

  for (const source of ofJavac.filter((each) => !ofJava17.includes(each))) {
    const release = releaseNeededBy(source);
    test(`in ${source[0]}, if JDK ${release} or later is installed`, ({ skip }) => {
      const jdk = jdkFor(release) ?? skip(`no JDK ${release} or later is installed beside the default one`);
      // javac also leaves out the annotations of most unnamed variables in patterns.
      return checkRoundTrip(`"${jdk}/bin/javac" -J-XX:TieredStopAtLevel=1 -g`, [source], 0.75);
    });
  }
});
