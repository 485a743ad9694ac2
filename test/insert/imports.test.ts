import { expect, test } from "vitest";
import { sortedImportLines } from "../../src/java/imports/import-lines.js";
import { parseJava } from "../../src/java/syntax/parse.js";

/** Each text is written with `+` before the lines that are new, and `|` for a line end. */
const LAYOUTS = {
  "one sorted list": "package p;||import a.A;|+import b.B;|import java.util.List;|+import q.Q;||class C {}",
  "before the first": "package p;||+import a.A;|+import a.B;|import b.B;||class C {}",
  "the platform first":
    "import java.util.List;|import javax.swing.Box;||+import com.a.A;|import org.b.B;|import zoo.Z;|",
  "the platform last": "import com.a.A;|import org.b.B;|+import qual.Q;||import java.util.List;|",
  "closest relatives": "import org.z.Z;||import org.own.A;|+import org.own.B;||import org.a.A;|",
  "a group for each root": "import java.util.List;|+|+import net.N;||import org.b.B;|",
  "static ones apart": "import static a.A.X;|+import static q.Q.Y;||+import a.B;|import z.Z;|",
  "the first static one": "package p;||+import static q.Q.Y;|+|import a.A;|",
  "only static ones": "import static a.A.X;|+|+import a.B;||class C {}",
  "case ignored": "import a.b.A;|import a.C;|+import a.d.D;|import a.E;|",
  "a comment stays with its import": "import a.A; // why|+import b.B;|",
  "no imports": "package p;|+|+import a.A;|+import b.B;||class C {}",
  "no package": "// Licence||+import a.A;|+|/** Doc. */|class C {}",
};

test.each(Object.entries(LAYOUTS))("imports go in their sorted place: %s", (_, layout) => {
  for (const lineEnd of ["\n", "\r\n"]) {
    const lines = layout.split("|");
    const text = lines.filter((line) => !line.startsWith("+")).join(lineEnd);
    const wanted = layout.replaceAll("+", "").replaceAll("|", lineEnd);
    const added = parseJava({ file: "C.java", text: wanted }).imports.filter(({ name }) => !text.includes(name));
    const insertions = sortedImportLines(text, parseJava({ file: "C.java", text }), added.toReversed());
    const result = insertions.reduceRight(
      (all, each) => all.slice(0, each.offset) + each.text + all.slice(each.offset),
      text,
    );
    expect(result).toBe(wanted);
  }
});
