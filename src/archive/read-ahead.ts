// Starting zlib costs more than inflating a class file of the usual size. So once entries are being read in their
// order, those that follow are inflated together.

import { countWhile } from "../support/count-while.js";
import { type Deflated, inflateAll } from "./zlib.js";

/** After this many reads of neighbours, more are expected. */
const LEAST_STREAK = 4;
/** A folder's entry or a resource may be between two classes. */
const LONGEST_STEP = 3;
const BATCH_ENTRIES = 64;
/** A larger entry gains nothing from company. */
const LARGEST_ENTRY = 32 * 1024;

interface Sized {
  readonly size: number;
  readonly compressedSize: number;
  /** Grows from each entry to the next. */
  readonly recordStart: number;
}

export class ReadAhead<Entry extends Sized> {
  private ready = new Map<Entry, Buffer | undefined>();
  private last = 0;
  private streak = 0;

  /** `deflatedOf` gives nothing for an entry that cannot be inflated. */
  constructor(
    private readonly entries: readonly Entry[],
    private readonly deflatedOf: (entry: Entry) => Deflated | undefined,
  ) {}

  /** The entry's bytes, unless it is to be inflated on its own. That is also how damage is traced to one entry. */
  take(entry: Entry): Buffer | undefined {
    if (!this.ready.has(entry) && isSmall(entry)) {
      const index = countWhile(this.entries, ({ recordStart }) => recordStart < entry.recordStart);
      this.streak = index > this.last && index - this.last <= LONGEST_STEP ? this.streak + 1 : 0;
      this.last = index;
      if (this.streak >= LEAST_STREAK) this.inflateFrom(index);
    }
    return this.ready.get(entry);
  }

  private inflateFrom(index: number): void {
    const batch = this.entries.slice(index, index + BATCH_ENTRIES).flatMap((entry) => {
      const deflated = isSmall(entry) ? this.deflatedOf(entry) : undefined;
      return deflated ? { entry, deflated } : [];
    });
    const inflated = inflateAll(batch.map(({ deflated }) => deflated));
    this.ready = new Map(batch.map(({ entry }, position) => [entry, inflated?.[position]]));
    this.last = index + BATCH_ENTRIES - 1;
  }
}

function isSmall({ size, compressedSize }: Sized): boolean {
  return Math.max(size, compressedSize) <= LARGEST_ENTRY;
}
