export const LONGEST_INPUT = 2 ** 18;

const [BUSY, LENGTH, READ, REFUSED, FAILED] = [0, 1, 2, 3, 4];
const HEADER_BYTES = 20;

/** The counts and the current input, in memory that both threads share, so they outlive a thread that is stopped. */
export class Progress {
  constructor(memory = new SharedArrayBuffer(HEADER_BYTES + LONGEST_INPUT)) {
    this.memory = memory;
    this.numbers = new Int32Array(memory, 0, HEADER_BYTES / 4);
    this.bytes = new Uint8Array(memory, HEADER_BYTES);
  }

  start(input) {
    this.bytes.set(input);
    this.numbers[LENGTH] = input.length;
    Atomics.store(this.numbers, BUSY, 1);
  }

  finish(outcome) {
    Atomics.store(this.numbers, BUSY, 0);
    Atomics.add(this.numbers, { read: READ, refused: REFUSED, failed: FAILED }[outcome], 1);
  }

  get isBusy() {
    return Atomics.load(this.numbers, BUSY) === 1;
  }

  get input() {
    return Buffer.from(this.bytes.subarray(0, this.numbers[LENGTH]));
  }

  get counts() {
    return { read: this.numbers[READ], refused: this.numbers[REFUSED], failed: this.numbers[FAILED] };
  }

  get finished() {
    return this.numbers[READ] + this.numbers[REFUSED] + this.numbers[FAILED];
  }
}
