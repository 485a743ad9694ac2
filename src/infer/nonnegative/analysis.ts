import { render, showFrame } from "../../dataflow/render.js";
import type { AnalysisModule } from "../inference.js";
import { conclusionsAbout } from "./conclusions.js";
import { Facts } from "./facts.js";
import { findingsIn } from "./findings.js";
import model from "./jdk.astub";
import { showRange } from "./range.js";
import { QUALIFIERS } from "./stated.js";
import type { Value } from "./value.js";

/** An object with no reason is one whose length has played no part. */
function showValue(value: Value): string {
  return value.step || value.low < 0n || value.high <= 0xffffn ? showRange(value) : "-";
}

export const analysis: AnalysisModule = {
  qualifiers: QUALIFIERS.map(({ name }) => name),
  models: () => [{ name: "jdk-bounds.astub", content: model }],
  start(program) {
    const facts = new Facts(program);
    return {
      visit: (method) => facts.visit(method),
      conclusionsAbout: (member) => conclusionsAbout(member, facts),
      findingsIn: (member, isChecked) => findingsIn(member, facts, isChecked),
      draw(method, format) {
        let results: ReturnType<Facts["interpret"]>;
        do results = facts.interpret(method);
        while (facts.settle());
        return results && render(results.results, showFrame(showValue), format);
      },
    };
  },
};
