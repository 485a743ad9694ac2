import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatJaif } from "../../src/formats/jaif/print/format-jaif.js";
import { insert, mergeScenes, parseJaif, printJaif, strip } from "../../src/index.js";
import { saveSource } from "../../src/java/strip/save-source.js";
import { RunSources } from "../../src/pipeline/gather/run-sources.js";
import { nameFilter } from "../../src/scene/filter.js";
import { emptyScene } from "../../src/scene/scene.js";

const MARKS = {
  name: "q/Marks.java",
  content: `package q;
import java.lang.annotation.*;
@Target(ElementType.TYPE_USE) public @interface Use { int[] value() default {}; }
public @interface Decl { String value() default ""; Class<?> of() default Object.class; long most() default 0; }
@Repeatable(Roles.class) public @interface Role { String value(); }
public @interface Roles { Role[] value(); }
public @interface Mark {}
`,
};
const CHOSEN = { include: ["q.*"] };
const filesOf = (content, others) => [{ name: "p/Cart.java", content }, ...others];

/** What `strip --save` makes of one source. */
async function save(content, others = [MARKS]) {
  const files = filesOf(content, others);
  const inputs = files.map(({ name, content }) => ({ file: name, read: () => content }));
  const scene = emptyScene();
  const options = { comments: false, allMembers: false, isChosen: nameFilter(CHOSEN) };
  const warnings = saveSource(new RunSources([], {}, inputs), inputs[0], scene, options);
  expect(warnings.filter(({ leftOut }) => leftOut)).toEqual([]);
  const stripped = await strip(files, CHOSEN);
  return { jaif: printJaif(scene), plain: stripped.files[0].content };
}

async function restore({ jaif, plain }, others = [MARKS]) {
  const { scene, diagnostics } = parseJaif(jaif);
  expect(diagnostics).toEqual([]);
  const result = await insert(scene, filesOf(plain, others));
  expect(result.diagnostics).toEqual([]);
  return result.files[0].content;
}

// ^ marks a place among modifiers, and ~ one in a type.
const TEMPLATE = `package p;

import static far.Limits.*;

import q.*;
import java.util.List;

/** A cart. */
^public ^final class Cart<~K> {
  static final int MOST = 8;
  ^@Deprecated ^/* why */ ^private ^List<~K> items;
  ^int a, b;

  ^// first
  ^static ^<T> ^java.lang.~String~[] name(^final ^T~... all) {
    ^Object made = new ~Object() { ^int size; };
    return (~String[]) made;
  }

  record Line(^long count) {}
}
`;
const SPACE = fc.constantFrom(" ", " ", "  ", "\n  ", "\n", "\n\n      ", "\t", " // note\n  ");
const DECLARATION = fc
  .subarray([
    "@Decl(most = MOST_OF_ALL + 1, of=List .class)",
    '@Role("b")',
    "@q.Mark",
    '@Role( /* inner */ "a" // last\n)',
    '@Role("b")',
  ])
  .chain((some) => fc.shuffledSubarray(some, { minLength: some.length }));
const USE = fc.constantFrom("@Use", "@q.Use()", "@Use(0x10)", "@Use({Cart.MOST,\n\n    1,})");

const sources = fc
  .record({
    lineEnd: fc.constantFrom("\n", "\r\n"),
    seeds: fc.infiniteStream(fc.tuple(DECLARATION, USE, SPACE, fc.nat(3))),
  })
  .map(({ lineEnd, seeds }) => {
    // One of each row's places is used, so that only repeatable annotations are repeated.
    const rows = TEMPLATE.split(/(?<=[;({]|[(,] )/).map((row) => {
      const [declarations, , , chosen] = seeds.next().value;
      let index = 0;
      return row.replace(/[\^~]/g, (mark) => {
        const [, use, space, odds] = seeds.next().value;
        if (mark === "~") return odds === 0 ? `${use}${space}` : "";
        return index++ === chosen ? declarations.map((each) => each + space).join("") : "";
      });
    });
    return rows.join("").replaceAll("\n", lineEnd);
  });

test.each([
  ["with the classes of the annotations", [MARKS], [MARKS]],
  ["without them", [], []],
  ["with them only for saving", [MARKS], []],
  ["with them only for inserting", [], [MARKS]],
])("any layout comes back byte for byte, %s", async (_, forSaving, forInserting) => {
  const property = fc.asyncProperty(sources, async (source) => {
    const saved = await save(source, forSaving);
    expect(saved.plain).not.toMatch(/@(?!Deprecated)/);
    expect(formatJaif({ file: "a.jaif", text: saved.jaif })).toBe(saved.jaif);
    const { scene } = mergeScenes([parseJaif(saved.jaif).scene, parseJaif(saved.jaif).scene]);
    expect(await restore({ ...saved, jaif: printJaif(scene) }, forInserting)).toBe(source);
  });
  await fc.assert(property, { seed: 11, numRuns: 10, endOnFailure: true });
});

const cart = (body, imports = "import q.Decl;") => `package p;\n\n${imports}\n\nclass Cart {\n${body}\n}\n`;

test("the default layout needs no record", async () => {
  const { jaif } = await save(cart('  @Decl("a")\n  private @Use int size;', "import q.Decl;\nimport q.Use;"));
  expect(jaif).toContain("@q.Use");
  expect(jaif).not.toContain("//ext:");
});

describe("a record gives way", () => {
  const source = cart("  static final int MOST = 8;\n  private @Decl(most = MOST) int size;");

  test("to a value that was edited", async () => {
    const { jaif, plain } = await save(source);
    expect(await restore({ jaif: jaif.replace("most=8L", "most=9L"), plain })).toContain(
      "  @Decl(most = 9L)\n  private",
    );
  });

  test("when its text says something else", async () => {
    const { jaif, plain } = await save(source);
    for (const text of ["most = 7)", "most = MOST) int x; @Decl(", "most = MOST) // "]) {
      const edited = jaif.replace("most = MOST)", text);
      expect(await restore({ jaif: edited, plain })).toContain("private @Decl(most = 8L) int size");
    }
  });

  test("when its constant is gone, but not when that has a new value", async () => {
    const { jaif, plain } = await save(source);
    expect(await restore({ jaif, plain: plain.replace("MOST", "LIMIT") })).toContain("@Decl(most = 8L) int size");
    expect(await restore({ jaif, plain: plain.replace("8", "9") })).toContain("@Decl(most = MOST) int size");
  });

  test("when what it stood in front of is gone", async () => {
    const { jaif, plain } = await save(source);
    expect(await restore({ jaif, plain: plain.replace("private int", "private long") })).toContain(
      "MOST)\n  private long",
    );
  });

  test("when its import would now clash", async () => {
    const { jaif, plain } = await save(
      cart("  @Decl(of=List.class) int size;", "import q.Decl;\nimport java.util.List;"),
    );
    const result = await restore({ jaif, plain: plain.replace("class", "import java.awt.List;\n\nclass") });
    expect(result).toContain("@Decl(of=java.util.List.class) int size");
    expect(result).not.toContain("import java.util.List");
  });

  test("when it would put the annotation in a comment", async () => {
    const { jaif, plain } = await save(cart("  int a; @Decl\n  int size;"));
    expect(await restore({ jaif, plain: plain.replace("a;", "a; // note") })).toContain("// note\n  @Decl\n  int size");
  });
});

test("a record outlives new indentation and line ends", async () => {
  const source = cart('  @Decl(\n    value = "a" // why\n  ) int size;');
  const change = (text) => text.replace(/^ {2}/gm, "\t").replaceAll("\n", "\r\n");
  const { jaif, plain } = await save(source);
  expect(await restore({ jaif, plain: change(plain) })).toBe(change(source));
});
