// Damaged code is analysed and drawn, or else refused with its offset. The first byte of an input picks the method.
import { controlFlowOf } from "../../../src/dataflow/graph.js";
import { readMethods, VerifyError } from "../../../src/dataflow/method-body.js";
import { VIEWS } from "../../../src/dataflow/views.js";
import { InputError } from "../../../src/support/diagnostic.js";
import { codeSamples, damageCode } from "../damaged-code.js";
import { isLocatedInClass } from "../readers.js";
import type { Reader } from "../target.js";

export const INPUTS = 30_000;

export function prepare(folder: string): Reader {
  const samples = codeSamples(folder);
  return {
    damaged(random) {
      const { bytes, starts } = random.of(samples);
      const method = random.below(starts.length);
      const input = Buffer.concat([Buffer.of(method), bytes]);
      damageCode(input.subarray(1), starts[method], random);
      return input;
    },
    read(input) {
      const method = readMethods(input.subarray(1), "A.class")[input[0]];
      let failure: InputError | undefined;
      // Each analysis must cope on its own, and not only with code that another one has accepted.
      for (const view of Object.values(VIEWS)) {
        try {
          view(controlFlowOf(method), input[0] % 2 ? "text" : "dot");
        } catch (error) {
          if (!(error instanceof VerifyError && error.offset >= 0)) throw error;
          failure = InputError.at({ file: "A.class", byte: error.offset }, error.message);
        }
      }
      if (failure) throw failure;
    },
    isLocated: isLocatedInClass,
  };
}
