// Runs a small job and saves what V8 compiled for it, so that commands start without compiling it again.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cacheFileOf, installedBundle, load } from "../dist/start.cjs";

const JAIF = `package q:
annotation @Size: @Retention(RUNTIME) @Target({TYPE_USE})
    int value
package shop:
class Cart:
    field items:
        type: @Size(1)
            inner-type 3, 0: @Size(value=2)
    method add(Ljava/lang/String;)Z:
        return: @Size(3)
        receiver: @Size(4)
        parameter #0:
            type: @Size(5)
`;
const SOURCE = `package shop;

import java.util.*;

public class Cart {
  private final List<String> items = new ArrayList<>();

  @SuppressWarnings("unused")
  public boolean add(String item) {
    for (int i = 0; i < items.size(); i++) {
      if (item == null) throw new IllegalArgumentException("no item");
    }
    return items.add(item);
  }
}
`;

const bundle = installedBundle();
const { cli, script } = load(bundle);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "jaif-build-"));
const [jaif, source] = [path.join(folder, "cart.jaif"), path.join(folder, "Cart.java")];
try {
  fs.writeFileSync(jaif, JAIF);
  fs.writeFileSync(source, SOURCE);
  process.exitCode = await cli.main("insert-annotations-to-source", ["--strict", "-cp", folder, "-i", jaif, source]);
} finally {
  fs.rmSync(folder, { recursive: true });
}
fs.writeFileSync(bundle.cacheFile, cacheFileOf(bundle.bytes, script.createCachedData()));
