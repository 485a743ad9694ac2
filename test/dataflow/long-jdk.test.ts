// Holds the engine against the stack maps that javac wrote for the JDK. JAIF_ALL_MODULES=1 takes every module.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { defaultJdk } from "../../scripts/programs.mjs";
import { parseArchive } from "../../src/archive/archive.js";
import { parseClassFile } from "../../src/classfile/structure/class-file.js";
import { kinds } from "../../src/dataflow/analyses/kinds.js";
import { bodyOf } from "../../src/dataflow/method-body.js";
import { controlFlowOf, stackDepth } from "../../src/dataflow.js";

/** The depth of the stack, in slots, at each offset that has a frame (JVMS 4.7.4). */
function framesOf(code) {
  const reader = code.openNamed("StackMapTable");
  const slotsOfTypes = (count: number) =>
    reader
      .list(() => {
        const tag = reader.u1();
        if (tag >= 7) reader.skip(2);
        return tag === 3 || tag === 4 ? 2 : 1;
      }, count)
      .reduce((a, b) => a + b, 0);
  let offset = -1;
  const readFrame = () => {
    const type = reader.u1();
    offset += 1 + (type < 128 ? type % 64 : reader.u2());
    if (type > 251) slotsOfTypes(type === 255 ? reader.u2() : type - 251);
    return [offset, slotsOfTypes(type === 255 ? reader.u2() : Number((type >= 64 && type < 128) || type === 247))];
  };
  return new Map<number, number>(reader?.list(readFrame));
}

test("the computed depth agrees with every stack map frame of the JDK, and every method verifies", () => {
  const folder = path.join(defaultJdk(), "jmods");
  const modules = process.env.JAIF_ALL_MODULES ? fs.readdirSync(folder) : ["java.base.jmod"];
  const wrong: string[] = [];
  const counts = { methods: 0, frames: 0 };
  for (const name of modules) {
    const archive = parseArchive(fs.readFileSync(path.join(folder, name)), name);
    for (const entry of archive.entries.filter((each) => each.name.endsWith(".class"))) {
      const classFile = parseClassFile(archive.read(entry), entry.name);
      for (const method of classFile.methods.filter(({ code }) => code)) {
        const graph = controlFlowOf(bodyOf(classFile, method));
        // Both throw if the stack passes max_stack.
        const [depths, frames] = [stackDepth(graph), kinds(graph)];
        if (depths.entry !== 0 || !frames.entry) wrong.push(`${classFile.name}.${method.name}`);
        const expected = framesOf(method.code);
        for (const instruction of graph.method.instructions.filter(({ offset }) => expected.has(offset))) {
          if (graph.blockOf(instruction).rank < 0) continue;
          const frame = frames.before(instruction);
          const found = [depths.before(instruction), frame && frame.top - frame.stackStart];
          if (found.some((depth) => depth !== expected.get(instruction.offset)))
            wrong.push(`${classFile.name}.${method.name} at ${instruction.offset}`);
          counts.frames++;
        }
        counts.methods++;
      }
    }
  }
  console.log(counts);
  expect(wrong).toEqual([]);
  expect(counts.frames).toBeGreaterThan(50_000);
}, 600_000);
