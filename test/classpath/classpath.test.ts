import path from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { Classpath, classpathEntries } from "../../src/classpath/classpath.js";
import { Workspace } from "../support/workspace.js";
import { zipOf } from "./zip-writer.js";

const workspace = new Workspace({
  "A.java": "package p; class A { @interface Tag { Thread.State state(); Deprecated[] old(); } } class B {}",
});
afterAll(() => workspace[Symbol.dispose]());
afterEach(() => vi.unstubAllEnvs());
await workspace.succeed("javac -d classes A.java");
const jarOf = (name, more = {}) => zipOf({ [`p/${name}.class`]: workspace.bytes(`classes/p/${name}.class`), ...more });
const classpathOf = (...entries) =>
  new Classpath(classpathEntries(entries.map((entry) => workspace.path(entry)).join(path.delimiter)));

test("the first entry with the class wins, and missing or unreadable entries are passed over", () => {
  workspace.write("a.jar", jarOf("A"));
  const classpath = classpathOf("absent", "A.java", "A.java/below", "a.jar", "classes");
  expect(classpath.find("p.A").file).toBe(`${workspace.path("a.jar")}!/p/A.class`);
  expect(classpath.find("p.B").file).toBe(workspace.path("classes/p/B.class"));
  expect(classpath.find("p.C")).toBeUndefined();
});

test("a star stands for the jars in a folder", () => {
  workspace.write("lib/one.JAR", jarOf("A"));
  workspace.write("lib/two.zip", jarOf("B"));
  expect(["p.A", "p.B"].map((name) => classpathOf("lib/*").find(name)?.name)).toEqual(["p.A", undefined]);
});

test("a manifest's Class-Path is followed, through folded lines, escapes and cycles", () => {
  const manifest = (classPath) => ({ "META-INF/MANIFEST.MF": `Manifest-Version: 1.0\r\nClass-Path: ${classPath}\r\n` });
  workspace.write("app/app.jar", jarOf("A", manifest("%zz my%20li\r\n bs/b.jar")));
  workspace.write("app/my libs/b.jar", jarOf("B", manifest("../app.jar")));
  expect(["p.B", "p.C"].map((name) => classpathOf("app/app.jar").find(name)?.name)).toEqual(["p.B", undefined]);
});

test("a class is found only under its own name", () => {
  expect(classpathOf("classes/p").find("A")).toBeUndefined();
  expect(classpathOf("classes").find("p/A")).toBeUndefined();
});

test("the JDK comes last", () => {
  const classpath = classpathOf("classes");
  expect(classpath.find("java.sql.Date").superclass).toBe("java.util.Date");
  expect(classpath.findOutsideJdk("java.sql.Date")).toBeUndefined();
  expect(classpath.find("java.util.Absent")).toBeUndefined();
  expect(classpath.binaryNameOf("java.util.Map.Entry")).toBe("java.util.Map$Entry");
  expect(classpath.definitionOf("p.A$Tag").elements).toEqual([
    { name: "state", type: { kind: "enum", name: "java.lang.Thread$State" }, array: false },
    { name: "old", type: { kind: "annotation", name: "java.lang.Deprecated" }, array: true },
  ]);
});

test.each([
  ["Java 8", "jre/lib/rt.jar", () => jarOf("B"), "p.B"],
  ["a damaged image", "lib/modules", () => "damaged", undefined],
])("JAVA_HOME may hold %s", (home, store, content, found) => {
  workspace.write(`${home}/${store}`, content());
  vi.stubEnv("JAVA_HOME", workspace.path(home));
  expect(["p.B", "java.lang.String"].map((name) => new Classpath([]).find(name)?.name)).toEqual([found, undefined]);
});

test("a damaged class is named when it is asked for, and gives no definition", () => {
  workspace.write("broken/p/A$Tag.class", workspace.bytes("classes/p/A$Tag.class").subarray(0, 40));
  expect(() => classpathOf("broken").find("p.A$Tag")).toThrow(/A\$Tag\.class: byte \d+: damaged class file/);
  expect(classpathOf("broken").definitionOf("p.A$Tag")).toBeUndefined();
});

test.each([1, 2])("an image that jlink has compressed at level %i gives the classes that went in", async (level) => {
  const long = "é".repeat(400);
  workspace.write("kit/module-info.java", "module kit {}");
  workspace.write(
    "kit/L.java",
    `package kit; class L<T extends L<T>> { long n = 1L << 40; String s = "${long}"; L<T>[] m(java.util.Map.Entry<T, ?> e, int i) { return null; } }`,
  );
  await workspace.succeed("javac -encoding UTF-8 -d kit/classes kit/*.java");
  await workspace.succeed(
    `jlink -J-XX:TieredStopAtLevel=1 --compress=${level} -p kit/classes --add-modules kit --output image${level}`,
  );
  const ordinary = new Classpath([]).find("java.util.stream.Collectors").bytes;
  vi.stubEnv("JAVA_HOME", workspace.path(`image${level}`));
  expect(new Classpath([]).find("kit.L").bytes).toEqual(workspace.bytes("kit/classes/kit/L.class"));
  expect(new Classpath([]).find("java.util.stream.Collectors").bytes.equals(ordinary)).toBe(true);
});

test("without JAVA_HOME, the newest of the installed JDKs is used, by its release file or else its name", () => {
  const homes = { "jdk1.8.0_402": "A", "jdk-97.0.9": "A", "jdk-97.0.10": "A", "temurin.jdk/Contents/Home": "B" };
  for (const [home, name] of Object.entries(homes)) workspace.write(`home/.jdks/${home}/lib/rt.jar`, jarOf(name));
  for (const name of ["JAVA_HOME", "PATH"]) vi.stubEnv(name, "");
  vi.stubEnv("HOME", workspace.path("home"));
  expect(new Classpath([]).find("p.A").file).toContain("jdk-97.0.10");
  workspace.write("home/.jdks/temurin.jdk/Contents/Home/release", 'JAVA_VERSION="98"\n');
  expect(new Classpath([]).find("p.B").file).toContain("temurin.jdk");
});
