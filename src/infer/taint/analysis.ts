import { render, showFrame } from "../../dataflow/render.js";
import type { AnalysisModule } from "../inference.js";
import { conclusionsAbout } from "./conclusions.js";
import { Facts } from "./facts.js";
import { findingsIn } from "./findings.js";
import sinks from "./sinks.astub";
import sources from "./sources.astub";
import { POLY_TAINTED, UNTAINTED } from "./stated.js";
import { showTaint } from "./taint.js";
import type { Origins } from "./wiring.js";
import { wiringOf } from "./wiring.js";

export const analysis: AnalysisModule = {
  qualifiers: [UNTAINTED, POLY_TAINTED],
  models: ({ defaultSinks = true }) => [
    { name: "jdk-sources.astub", content: sources },
    ...(defaultSinks ? [{ name: "jdk-sinks.astub", content: sinks }] : []),
  ],
  start(program) {
    const facts = new Facts(program);
    const started = () => {
      facts.start();
      return facts;
    };
    return {
      visit: (method) => facts.visit(method),
      conclusionsAbout: (member) => conclusionsAbout(member, started()),
      findingsIn: (member) => findingsIn(member, started()),
      draw(method, format) {
        const network = started().networkOf(method);
        const results = wiringOf(program, method)?.results;
        const show = (origins: Origins) => (network ? showTaint(network.taintOf(origins)) : "");
        return results && render(results, showFrame(show), format);
      },
    };
  },
};
