/** One method of a class that no compiler would write. `code` is its bytes. */
export interface RawMethod {
  name: string;
  descriptor: string;
  code: number[];
  maxStack?: number;
  maxLocals?: number;
  /** Rows of the exception table, which catch everything. */
  handlers?: [start: number, end: number, handler: number][];
}

const u2 = (value: number) => [(value >> 8) & 0xff, value & 0xff];
const u4 = (value: number) => [...u2(value >>> 16), ...u2(value)];

/** A class file of version 49, which may use `jsr` and needs no stack maps. Its methods are public and static. */
export function assemble(className: string, methods: RawMethod[]): Uint8Array {
  const texts = [
    "Code",
    className,
    "java/lang/Object",
    ...methods.flatMap(({ name, descriptor }) => [name, descriptor]),
  ];
  const pool = [...texts.flatMap((text) => [1, ...u2(text.length), ...Buffer.from(text)]), 7, ...u2(2), 7, ...u2(3)];
  const bodies = methods.flatMap(({ code, maxStack = 4, maxLocals = 4, handlers = [] }, index) => {
    const table = [...u2(handlers.length), ...handlers.flatMap((row) => [...row, 0].flatMap(u2))];
    const body = [...u2(maxStack), ...u2(maxLocals), ...u4(code.length), ...code, ...table, ...u2(0)];
    return [...[9, 4 + 2 * index, 5 + 2 * index, 1, 1].flatMap(u2), ...u4(body.length), ...body];
  });
  const header = [0x21, texts.length + 1, texts.length + 2, 0, 0, methods.length].flatMap(u2);
  return Uint8Array.from([...u4(0xcafebabe), ...u4(49), ...u2(texts.length + 3), ...pool, ...header, ...bodies, 0, 0]);
}
