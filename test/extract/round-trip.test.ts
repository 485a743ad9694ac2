import fc from "fast-check";
import { expect, test } from "vitest";
import { compareScenes, extract, printJaif } from "../../src/index.js";
import { Workspace } from "../support/workspace.js";
import { extracted, inserted, stripped } from "./support.js";

// ^ and ~ mark the places of declaration and type annotations, and ` those in front of a bracket.
const TEMPLATE = `package p;

import java.util.*;

^class Cart<~K extends ~Comparable<~K>> extends ~ArrayList<~K> implements ~Runnable {
	^private ~Map<~K, ~? super ~int\`[]\`[]> items = new ~HashMap<>();
	^static java.util.~List<Map.~Entry<~String, ~?>> all;

	^Cart(^final ~String\`... names) throws ~Exception {}

	^public void run() {
		final ~Object made = new ~int\`[1]\`[];
		for (~int i = 0; i < 1; i++) Collections.<~K>emptyList();
		boolean is = (~Object) made instanceof ~String;
	}

	^class Item { ^~Cart<~K>.~Item next; }
	^record Line(^~long count, ~List<~String> notes) {}
	^enum Mode { ^ON }
}
`;
const MARK = /[\^~`]/g;
const PLACES = TEMPLATE.match(MARK).length;

const annotatedSources = fc
  .record({
    chosen: fc.array(fc.boolean(), { minLength: PLACES, maxLength: PLACES }),
    text: fc.string({ unit: fc.constantFrom("a", " ", "*/", "@A", "é", '"', "\\", "\n") }),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  })
  .map(({ chosen, text, lineEnd }) => {
    const template = TEMPLATE.replaceAll("\n", lineEnd);
    let index = 0;
    const annotated = template.replace(MARK, (mark) => {
      if (!chosen[index++]) return "";
      return mark === "^" ? `@q.Decl(${JSON.stringify(text)}) ` : `${mark === "`" ? " " : ""}@q.Use({${index}, 0}) `;
    });
    return { plain: template.replace(MARK, ""), annotated };
  });

test("stripping gives the plain source, and insertion brings back the same annotations", async () => {
  const property = fc.asyncProperty(annotatedSources, async ({ plain, annotated }) => {
    expect(await stripped(annotated)).toBe(plain);
    const scene = await extracted(annotated);
    const again = await inserted(scene, plain);
    expect(compareScenes(scene, await extracted(again))).toEqual({ removed: [], added: [] });
    expect(await stripped(again)).toBe(plain);
  });
  await fc.assert(property, { seed: 5, numRuns: 20 });
});

test("a stub of the JDK's collections reads back as their class files", async () => {
  const classes = [
    "java.util.Map",
    "java.util.Map$Entry",
    "java.util.Collections",
    "java.lang.Thread",
    "java.lang.Enum",
  ];
  using workspace = new Workspace();
  await workspace.succeed(`jaif extract --all-members --format astub --output jdk.astub '${classes.join("' '")}'`);
  expect(workspace.read("jdk.astub")).toContain("interface Entry<K, V> {");
  const [ofStub, ofClasses] = [await extract([workspace.path("jdk.astub")]), await extract(classes)];
  expect(ofStub.diagnostics).toEqual([]);
  expect(printJaif(ofStub.scene)).toContain("@java.lang.SafeVarargs");
  expect(compareScenes(ofStub.scene, ofClasses.scene)).toEqual({ removed: [], added: [] });
});
