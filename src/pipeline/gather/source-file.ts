import type { InputFile } from "../../files/input.js";
import { readSource } from "../../files/text.js";
import type { SourceInput } from "../../java/source-set.js";

type TextFile = ReturnType<typeof readSource>;

/** A source that is decoded whenever a name leads to it, but only once while it is being worked on. */
export class SourceFile implements SourceInput {
  readonly file: string;
  private held?: TextFile;

  /** With `start`, the text is that of another file, such as a backup. */
  constructor(
    readonly source: InputFile,
    private readonly encoding: string | undefined,
    readonly start = source,
  ) {
    this.file = source.name;
  }

  read(): string {
    return (this.held ?? readSource(this.start, this.encoding)).text;
  }

  workOn<T>(work: (decoded: TextFile) => T): T {
    try {
      this.held = readSource(this.start, this.encoding);
      return work(this.held);
    } finally {
      this.held = undefined;
    }
  }
}
