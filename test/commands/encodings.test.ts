import { describe, expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";

const JAIF = `// Préface
package q:
annotation @Note: @Target(FIELD)
    String value
package:
class Menu:
    field thé: @Note("crème")
`;
const STUB = `// Préface
class Menu {
  @q.Note("crème") int thé;
}
`;
const NOTE = "package q; public @interface Note { String value(); }";
const SOURCE = `// Café
class Menu {
  int thé;
}
`;
const ANNOTATED = SOURCE.replace("  int", '  @q.Note("crème")\n  int');

const utf16le = (text: string) => Buffer.from(text, "utf16le");
const FORMS: Record<string, (text: string) => Buffer> = {
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE with a mark": (text) => utf16le(`\ufeff${text}`),
  "UTF-16BE with a mark": (text) => utf16le(`\ufeff${text}`).swap16(),
  "UTF-16LE": utf16le,
  "UTF-16BE": (text) => utf16le(text).swap16(),
  "UTF-32LE with a mark": (text) => Buffer.from(Uint32Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "mixed line ends": (text) => Buffer.from(text.replace(/\n$/, "\r\n").replace("\n", "\r")),
  tabs: (text) => Buffer.from(text.replace(/^ +/gm, "\t")),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
  "escapes in names": (text) => Buffer.from(text.replace("thé", "th\\u00e9")),
};

describe.each(Object.entries(FORMS))("%s", (_, save) => {
  test("a JAIF or a stub gives the same annotations", async () => {
    using workspace = new Workspace({
      "ma carte.jaif": save(JAIF),
      "ma carte.astub": save(STUB),
      "Menu.java": SOURCE,
      "Note.java": NOTE,
    });
    for (const kind of ["jaif", "astub"]) {
      await workspace.succeed(`jaif insert --strict -a=false -d ${kind} 'ma carte.${kind}' Menu.java Note.java`);
      expect(workspace.read(`${kind}/Menu.java`)).toBe(ANNOTATED);
    }
  });

  test("a source keeps its form through insertion, extraction and stripping", async () => {
    using workspace = new Workspace({ "menu.jaif": JAIF, "où ça/Menu.java": save(SOURCE) });
    await workspace.succeed("insert-annotations-to-source --strict -a=false -i --no-backup menu.jaif 'où ça'");
    expect(workspace.bytes("où ça/Menu.java")).toEqual(save(ANNOTATED));
    await workspace.succeed("jaif diff menu.jaif 'où ça' && jaif strip -i --include Note 'où ça'");
    expect(workspace.bytes("où ça/Menu.java")).toEqual(save(SOURCE));
  });
});

describe("--encoding", () => {
  const jaif = 'package:\nannotation @A: String value\nclass C: @A("é€日😀")\n';

  test.each([
    ["windows-1252", "\x80", "\xe9\x80\\u65e5\\ud83d\\ude00"],
    ["ISO-8859-1", "\xe9", "\xe9\\u20ac\\u65e5\\ud83d\\ude00"],
    ["ISO-8859-15", "\xa4", "\xe9\xa4\\u65e5\\ud83d\\ude00"],
    ["US-ASCII", "e", "\\u00e9\\u20ac\\u65e5\\ud83d\\ude00"],
    ["Shift_JIS", "\x95\x5c", "\\u00e9\\u20ac\x93\xfa\\ud83d\\ude00"],
  ])("%s escapes the characters that it lacks", async (encoding, existing, inserted) => {
    const source = `class C { String s = "${existing}"; }\n`;
    using workspace = new Workspace({ "a.jaif": jaif, "C.java": Buffer.from(source, "latin1") });
    await workspace.succeed(`insert-annotations-to-source --encoding ${encoding} -i a.jaif C.java`);
    expect(workspace.bytes("C.java").toString("latin1")).toBe(`@A("${inserted}")\n${source}`);
  });

  test.each([
    ["UTF-8", "\xef\xbf\xbd", "\xe9"],
    ["windows-1252", "\x80", "\x81"],
    ["Shift_JIS", "\x81\x60", "\x87\x40"],
  ])("%s refuses the line with bytes that it lacks", async (encoding, valid, invalid) => {
    const source = Buffer.from(`class C { // ${valid}\r\n// ${invalid}\r\n}`, "latin1");
    using workspace = new Workspace({ "a.jaif": jaif, "C.java": source });
    const { status, stderr } = await workspace.run(`insert-annotations-to-source --encoding ${encoding} a.jaif C.java`);
    expect(status).toBe(1);
    expect(stderr).toMatch(new RegExp(`^C\\.java:2: error: .*not valid ${encoding}.*--encoding`));
  });

  test("keeps both spellings of a character that has two", async () => {
    const source = 'class C { String s = "\x81\xe0\x87\x90\x81\xe0\xfa\x5c\xed\x40"; }\n';
    using workspace = new Workspace({ "a.jaif": jaif, "C.java": Buffer.from(source, "latin1") });
    await workspace.succeed("jaif insert --encoding MS932 -i a.jaif C.java");
    expect(workspace.bytes("C.java").toString("latin1").split("\n")[1]).toBe(source.trimEnd());
  });

  test.each(["ISO-2022-JP", "IBM1047", "UTF-32", "UnicodeLittle", "GB18030", "CESU-8"])(
    "%s gives a source in which javac finds the inserted value",
    async (encoding) => {
      using workspace = new Workspace({
        "a.jaif": jaif,
        "Save.java": `class Save { public static void main(String[] args) throws Exception {
          String text = "@interface A { String value(); }\\nclass C { String s = \\"\\u672c\\"; }\\n";
          System.out.write(text.getBytes(args[0])); System.out.flush(); } }`,
      });
      await workspace.succeed(
        `java Save.java ${encoding} > C.java && jaif insert --encoding ${encoding} -i a.jaif C.java`,
      );
      await workspace.succeed(`javac -encoding ${encoding} -d classes C.java && jaif diff a.jaif classes/C.class`);
    },
  );

  test("must name an encoding", async () => {
    using workspace = new Workspace({ "a.jaif": jaif, "C.java": "class C {}" });
    const { status, stderr } = await workspace.run("jaif insert --encoding klingon a.jaif C.java");
    expect(status).toBe(1);
    expect(stderr).toContain('unknown encoding "klingon"');
  });
});
