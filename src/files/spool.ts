// Nothing is written until every input has been checked, so the outputs of a large job have to wait somewhere.

import fs from "node:fs";
import type * as Os from "node:os";
import { InputError } from "../support/diagnostic.js";
import { tryTo } from "./input.js";
import { removeTemporary, temporaryIn } from "./temporary.js";

const BYTES_IN_MEMORY = 16 * 2 ** 20;

/** Bytes, or the way to those that wait in a spool. */
export type Content = Uint8Array | (() => Uint8Array);

export function fetched(content: Content): Uint8Array {
  return typeof content === "function" ? content() : content;
}

interface OpenFile {
  readonly name: string;
  readonly descriptor: number;
}

const closer = new FinalizationRegistry<number>((descriptor) => fs.close(descriptor, () => {}));

/** Keeps the first contents in memory, and the rest in a temporary file. That has no name, so no kill leaves it behind. */
export class Spool {
  private inMemory = 0;
  private inFile = 0;
  private file?: OpenFile;
  private isUsable = true;

  keep(bytes: Uint8Array): Content {
    if (this.isUsable && this.inMemory + bytes.length > BYTES_IN_MEMORY) {
      try {
        return this.append(bytes);
      } catch {
        // The temporary folder is missing, read-only or full, which only costs memory.
        this.isUsable = false;
      }
    }
    this.inMemory += bytes.length;
    return bytes;
  }

  private append(bytes: Uint8Array): Content {
    this.file ??= this.open();
    fs.writeFileSync(this.file.descriptor, bytes);
    const content = this.read.bind(this, this.file, this.inFile, bytes.length);
    this.inFile += bytes.length;
    return content;
  }

  private open(): OpenFile {
    // Loaded here, since small jobs should not pay for it.
    const os: typeof Os = require("node:os");
    const name = temporaryIn(os.tmpdir());
    const descriptor = fs.openSync(name, "wx+", 0o600);
    removeTemporary(name);
    closer.register(this, descriptor);
    return { name, descriptor };
  }

  private read({ name, descriptor }: OpenFile, start: number, length: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(length);
    const count = tryTo("read", name, () => fs.readSync(descriptor, bytes, 0, length, start));
    if (count < length) throw InputError.at({ file: name }, "cannot read: it has lost what was written to it");
    return bytes;
  }
}
