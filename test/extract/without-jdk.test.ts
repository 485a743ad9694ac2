import { expect, test, vi } from "vitest";
import { extract, printJaif } from "../../src/index.js";

vi.mock("../../src/classpath/jdk.js", () => ({ findJdkClasses: () => undefined }));

test("the language's own classes and annotations are known without a JDK", async () => {
  const content = `package p;
    import static java.lang.annotation.ElementType.*;
    import java.lang.annotation.*;
    import java.util.*;
    @Target(TYPE_USE) @interface Use {}
    class Cart { @Override @SuppressWarnings("all") @Use String name(List<Object> items) { return null; } }`;
  const { scene, diagnostics } = await extract([{ name: "Cart.java", content }]);
  expect(diagnostics).toEqual([]);
  expect(printJaif(scene)).toContain(
    'method name(LList;)Ljava/lang/String;: @java.lang.Override @java.lang.SuppressWarnings(value={"all"})\n        return: @p.Use\n',
  );
});
