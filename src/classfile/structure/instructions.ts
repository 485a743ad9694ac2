import type { ClassReader, DynamicReference, LoadableConstant, MemberReference } from "./constant-pool.js";

/** One instruction with its operand resolved. `wide` is folded into the instruction that it widens. */
export interface Instruction {
  /** Its place among the instructions of its method. */
  readonly index: number;
  readonly offset: number;
  readonly opcode: number;
  /** As in JVMS 6.5, such as `checkcast` or `aload_0`. */
  readonly mnemonic: string;
  /** Of a load, a store, `iinc` or `ret`, the short forms like `aload_0` included. */
  readonly slot?: number;
  /** The offsets that it may jump to. A switch has its default first. */
  readonly targets?: readonly number[];
  /** The descriptor of the type it names: the element for `newarray` and `anewarray`, the array for `multianewarray`. */
  readonly type?: string;
  readonly member?: MemberReference;
  /** Of the `ldc` forms, `bipush` and `sipush`. */
  readonly constant?: LoadableConstant;
  /** Of `invokedynamic`. */
  readonly dynamic?: DynamicReference;
  /** What `iinc` adds, or how many dimensions `multianewarray` makes. */
  readonly amount?: number;
  /** Of a switch: the value for each target after the default. */
  readonly keys?: readonly number[];
}

type Operand = Omit<Instruction, "index" | "offset" | "opcode" | "mnemonic">;
type OperandReader = (reader: ClassReader, offset: number, wide: boolean) => Operand;

const NO_OPERAND: Operand = {};
const none: OperandReader = () => NO_OPERAND;
const slot: OperandReader = (reader, _, wide) => ({ slot: wide ? reader.u2() : reader.u1() });
const jump: OperandReader = (reader, offset) => ({ targets: [offset + reader.s2()] });
const type: OperandReader = (reader) => ({ type: reader.classDescriptor() });
const member: OperandReader = (reader) => ({ member: reader.member() });
const increment: OperandReader = (reader, _, wide) =>
  wide ? { slot: reader.u2(), amount: reader.s2() } : { slot: reader.u1(), amount: (reader.u1() << 24) >> 24 };

function padded(read: OperandReader, padding: number): OperandReader {
  return (reader, offset, wide) => {
    const operand = read(reader, offset, wide);
    reader.skip(padding);
    return operand;
  };
}

function switchTargets(isTable: boolean): OperandReader {
  return (reader, offset) => {
    reader.skip(3 - (offset % 4));
    const targets = [offset + reader.s4()];
    const first = reader.s4();
    const keys: number[] = [];
    for (let count = isTable ? reader.s4() - first + 1 : first; count > 0; count--) {
      keys.push(isTable ? first + keys.length : reader.s4());
      targets.push(offset + reader.s4());
    }
    return { targets, keys };
  };
}

/** Each of the operations for each of the types: `iadd ladd isub lsub`. */
function typed(types: string, operations: string): string {
  return operations.replace(/\S+/g, (operation) => [...types].map((letter) => letter + operation).join(" "));
}

function shortForms(operation: string): [string, OperandReader][] {
  return [..."ilfda"].flatMap((letter) =>
    [0, 1, 2, 3].map((slot): [string, OperandReader] => [`${letter}${operation}_${slot}`, () => ({ slot })]),
  );
}

/** In opcode order (JVMS 7). */
const GROUPS: [mnemonics: string, read: OperandReader][] = [
  ["nop aconst_null iconst_m1 iconst_0 iconst_1 iconst_2 iconst_3 iconst_4 iconst_5", none],
  ["lconst_0 lconst_1 fconst_0 fconst_1 fconst_2 dconst_0 dconst_1", none],
  ["bipush", (reader) => ({ constant: { kind: "int", value: (reader.u1() << 24) >> 24 } })],
  ["sipush", (reader) => ({ constant: { kind: "int", value: reader.s2() } })],
  ["ldc", (reader) => ({ constant: reader.constant(reader.u1()) })],
  ["ldc_w ldc2_w", (reader) => ({ constant: reader.constant() })],
  [typed("ilfda", "load"), slot],
  ...shortForms("load"),
  [typed("ilfdabcs", "aload"), none],
  [typed("ilfda", "store"), slot],
  ...shortForms("store"),
  [typed("ilfdabcs", "astore"), none],
  ["pop pop2 dup dup_x1 dup_x2 dup2 dup2_x1 dup2_x2 swap", none],
  [typed("ilfd", "add sub mul div rem neg"), none],
  [typed("il", "shl shr ushr and or xor"), none],
  ["iinc", increment],
  ["i2l i2f i2d l2i l2f l2d f2i f2l f2d d2i d2l d2f i2b i2c i2s lcmp fcmpl fcmpg dcmpl dcmpg", none],
  ["ifeq ifne iflt ifge ifgt ifle if_icmpeq if_icmpne if_icmplt if_icmpge if_icmpgt if_icmple", jump],
  ["if_acmpeq if_acmpne goto jsr", jump],
  ["ret", slot],
  ["tableswitch", switchTargets(true)],
  ["lookupswitch", switchTargets(false)],
  [`${typed("ilfda", "return")} return`, none],
  ["getstatic putstatic getfield putfield invokevirtual invokespecial invokestatic", member],
  ["invokeinterface", padded(member, 2)],
  ["invokedynamic", padded((reader) => ({ dynamic: reader.dynamic() }), 2)],
  ["new", type],
  ["newarray", (reader) => ({ type: "ZCFDBSIJ"[reader.u1() - 4] })],
  ["anewarray", type],
  ["arraylength athrow", none],
  ["checkcast instanceof", type],
  ["monitorenter monitorexit wide", none],
  ["multianewarray", (reader) => ({ type: reader.classDescriptor(), amount: reader.u1() })],
  ["ifnull ifnonnull", jump],
  ["goto_w jsr_w", (reader, offset) => ({ targets: [offset + reader.s4()] })],
];

const OPCODES = GROUPS.flatMap(([mnemonics, read]) => mnemonics.split(" ").map((mnemonic) => ({ mnemonic, read })));
const WIDE = 0xc4;

/** By opcode. */
export const MNEMONICS: readonly string[] = OPCODES.map(({ mnemonic }) => mnemonic);

/** Decodes all that the reader has left, which must be a method's whole code array. */
export function decodeInstructions(reader: ClassReader): Instruction[] {
  const start = reader.position;
  const instructions: Instruction[] = [];
  while (reader.position < reader.end) {
    const offset = reader.position - start;
    const first = reader.u1();
    const opcode = first === WIDE ? reader.u1() : first;
    const form = OPCODES[opcode];
    if (!form) throw reader.error(`unknown opcode ${opcode}`, reader.position - 1);
    const operand = form.read(reader, offset, first === WIDE);
    // Every instruction has every property, so that V8 gives them all one shape.
    instructions.push({
      index: instructions.length,
      offset,
      opcode,
      mnemonic: form.mnemonic,
      slot: operand.slot,
      targets: operand.targets,
      type: operand.type,
      member: operand.member,
      constant: operand.constant,
      dynamic: operand.dynamic,
      amount: operand.amount,
      keys: operand.keys,
    });
  }
  // The copy has no spare room, which matters since analyses keep it.
  return instructions.slice();
}
