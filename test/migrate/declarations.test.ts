import fc from "fast-check";
import { expect, test } from "vitest";
import { compareScenes, extract, migrate } from "../../src/index.js";
import { FAMILIES, FAMILY_NAMES, fullName } from "../../src/qualifiers/families.js";

const RUNS = Number(process.env.JAIF_FUZZ_RUNS ?? 150);
const NO_TIMEOUT = 0;

const qualifier = fc.constantFrom(
  ...FAMILIES.flatMap((family) => [...family.nullable, ...family.nonNull].map((name) => fullName(family, name))),
  ...Array(8).fill("org.jetbrains.annotations.Nullable"),
);
const type = fc.constantFrom("String", "T", "Lid", "Box<T>.Lid", "List<String>", "int[]", "Lid[][]", "Box<T>.Lid[]");
const gap = fc.constantFrom(" ", "\n  ", " /* note */ ", " // note\n  ");
const shape = fc.constantFrom(
  (annotation, type, name) => `${annotation}private ${type} ${name};`,
  (annotation, type, name) => `final ${annotation}${type} ${name}[] = null;`,
  (annotation, type, name) => `${annotation}${type} ${name}, ${name}Too;`,
  (annotation, type, name) => `${annotation}@Deprecated native <U> ${type} ${name}();`,
  (annotation, type, name) => `native void ${name}(int first, ${annotation}final ${type} second);`,
  (annotation, type, name) => `native void ${name}(${annotation}${type}... all);`,
);
const member = fc.record({ qualifier, isImported: fc.boolean(), type, gap, shape });

function sourceOf(members, lineEnd: string) {
  const imports = new Map();
  const lines = members.map(({ qualifier, isImported, type, gap, shape }, index) => {
    const simple = qualifier.replace(/.*\./, "");
    if (isImported && !imports.has(simple)) imports.set(simple, qualifier);
    return `  ${shape(`@${imports.get(simple) === qualifier ? simple : qualifier}${gap}`, type, `m${index}`)}\n`;
  });
  const header = ["java.util.List", ...imports.values()].sort().map((name) => `import ${name};\n`);
  return `package p;\n\n${header.join("")}\nclass Box<T> {\n  class Lid {}\n${lines.join("")}}\n`.replaceAll(
    "\n",
    lineEnd,
  );
}

const files = (content) => [{ name: "p/Box.java", content }];
const withoutQualifiers = (text) => text.replace(/^import (?!java\.).*|@(?!Deprecated)[\w.]+/gm, "").replace(/\s/g, "");

test("a migrated source says what the old one said, keeps all other text, and is not migrated again", {
  timeout: NO_TIMEOUT,
}, async () => {
  const members = fc.array(member, { minLength: 1, maxLength: 5 });
  const lineEnd = fc.constantFrom("\n", "\r\n");
  const property = fc.asyncProperty(
    members,
    fc.constantFrom(...FAMILY_NAMES),
    lineEnd,
    async (members, to, lineEnd) => {
      const old = sourceOf(members, lineEnd);
      const { content } = (await migrate(files(old), { to })).files[0];
      const [before, after] = await Promise.all(
        [old, content].map((text) => extract(files(text), { mapTo: "jspecify" })),
      );
      expect(compareScenes(before.scene, after.scene)).toEqual({ removed: [], added: [] });
      expect(withoutQualifiers(content)).toBe(withoutQualifiers(old));
      expect(content.replaceAll(lineEnd, "\0")).not.toMatch(/[\r\n]| \0|\0\0\0|[^\0 ] {2}|Lid \{\}.*\0\0/);
      expect((await migrate(files(content), { to })).files[0].changed).toBe(false);
    },
  );
  await fc.assert(property, { seed: 14, numRuns: RUNS });
});

test("the API tells what became of each annotation", async () => {
  const source = "class Box {\n  @javax.annotation.Nullable int[] sizes;\n  @javax.annotation.Nullable Box() {}\n}\n";
  const { files: migrated, entries, diagnostics } = await migrate(files(source));
  expect(migrated[0].content).toContain("  int @Nullable [] sizes;\n");
  expect(entries).toMatchObject([
    { line: 2, owner: "sizes of Box", status: "inserted", replacement: "org.jspecify.annotations.Nullable" },
    { line: 3, status: "skipped", annotation: "@javax.annotation.Nullable" },
  ]);
  expect(diagnostics).toMatchObject([{ severity: "warning", file: "p/Box.java", line: 3 }]);
});

test("the API answers a syntax error or an unknown family with an error", async () => {
  const broken = await migrate(files("class Box {\n  @javax.annotation.Nullable int;\n}"));
  expect(broken).toMatchObject({ files: [], diagnostics: [{ severity: "error", file: "p/Box.java", line: 2 }] });
  const unknown = await migrate(files("class Box {}"), { to: "spring" });
  expect(unknown.diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining("jspecify") }]);
});
