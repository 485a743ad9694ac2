import { describe, expect, test } from "vitest";
import { formatJaif } from "../../src/formats/jaif/print/format-jaif.js";
import { printJaif } from "../../src/formats/jaif/print/print-jaif.js";
import { readJaifs } from "../../src/formats/jaif/read/read-jaifs.js";
import { locationOf } from "../../src/support/diagnostic.js";
import { errorsOf, samples } from "./samples.js";

const listed = (diagnostics) => diagnostics.map((each) => `${locationOf(each)}${each.message}\n`).join("");
const changed = (inputs, change) => inputs.map((input) => ({ ...input, text: change(input) }));

const SAVED_FORMS = {
  "as it is": ({ text }) => text,
  "with CRLF and a byte-order mark": ({ text }) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  "with CR and no final line end": ({ text }) => text.trimEnd().replaceAll("\n", "\r"),
};

describe.each(Object.entries(SAVED_FORMS))("a JAIF %s", (_, save) => {
  test.each(samples("read"))("reads: $name", ({ inputs, wanted }) => {
    const { scene, warnings } = readJaifs(changed(inputs, save));
    expect(printJaif(scene)).toBe(wanted.printed);
    expect(listed(warnings)).toBe(wanted.warnings ?? "");
  });

  test.each(samples("errors"))("is refused: $name", ({ inputs, wanted }) => {
    expect(listed(errorsOf(() => readJaifs(changed(inputs, save))))).toBe(wanted.errors);
  });
});

describe("the formatter", () => {
  test.each(samples("format"))("lays out $name", ({ inputs: [input], wanted }) => {
    expect(formatJaif(input)).toBe(wanted.formatted);
    expect(formatJaif({ ...input, text: wanted.formatted })).toBe(wanted.formatted);
  });

  test.each(samples("read"))("keeps the meaning of $name", ({ inputs, wanted }) => {
    const formatted = changed(inputs, formatJaif);
    expect(printJaif(readJaifs(formatted).scene)).toBe(wanted.printed);
    expect(changed(formatted, formatJaif)).toEqual(formatted);
  });

  test("keeps a byte-order mark and the style of line ends", () => {
    expect(formatJaif({ file: "a.jaif", text: "\ufeffpackage  a:\r\nclass B :" })).toBe(
      "\ufeffpackage a:\r\nclass B:\r\n\r\n",
    );
  });

  test.each(["package: class A", "package: field a:"])("refuses %s", (text) => {
    expect(errorsOf(() => formatJaif({ file: "a.jaif", text }))).toMatchObject([{ file: "a.jaif", line: 1 }]);
  });
});
