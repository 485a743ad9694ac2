/** Something of a program that is a key so often that it has a number. */
export interface Numbered {
  readonly serial: number;
}

let serials = 0;

export function nextSerial(): number {
  return serials++;
}

const PAGE_SIZE = 64;

/** A map that finds a key by its number. The members of a class then lie together, where a `Map` would scatter them. */
export class NodeMap<Key extends Numbered, Value> {
  private readonly pages: (Value[] | undefined)[] = [];

  get({ serial }: Key): Value | undefined {
    return this.pages[(serial / PAGE_SIZE) | 0]?.[serial % PAGE_SIZE];
  }

  has({ serial }: Key): boolean {
    const page = this.pages[(serial / PAGE_SIZE) | 0];
    return page !== undefined && serial % PAGE_SIZE in page;
  }

  set({ serial }: Key, value: Value): void {
    const index = (serial / PAGE_SIZE) | 0;
    while (this.pages.length < index) this.pages.push(undefined);
    const page = this.pages[index] ?? new Array<Value>(PAGE_SIZE);
    this.pages[index] = page;
    page[serial % PAGE_SIZE] = value;
  }
}
