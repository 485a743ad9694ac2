// The check by execution: nothing that is inferred for random classes may be refuted by running them.
// JAIF_EXECUTION_PROGRAMS sets the number of programs, and JAIF_EXECUTION_SEED the seed of the first.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { randomClasses } from "./random-classes.js";

const PROGRAMS = Number(process.env.JAIF_EXECUTION_PROGRAMS ?? 40);
const FIRST_SEED = Number(process.env.JAIF_EXECUTION_SEED ?? 1);
/** Each makes two objects and twenty calls. */
const ROUNDS = 100;

/** The least share of the unrefuted claims of each kind that must be inferred. */
const SHARES = {
  Positive: 0.4,
  NonNegative: 0.45,
  GTENegativeOne: 0.5,
  NonNull: 0.8,
  SideEffectFree: 0.6,
  Deterministic: 0.5,
};
const IMPLIED = {
  Positive: ["NonNegative", "GTENegativeOne"],
  NonNegative: ["GTENegativeOne"],
  Pure: ["SideEffectFree", "Deterministic"],
};

/** Each as a place and a qualifier, such as `p7.Base.m3#0 NonNegative` for a parameter. */
function claimsIn(jaif: string) {
  const claims = new Set<string>();
  const at = { package: "", class: "", member: "", parameter: "" };
  for (const line of jaif.split("\n")) {
    const [, keyword, name = ""] =
      /^\s*(package|class|field|method|parameter|return)\s*(?:plain\.)?#?([\w<>]*)/.exec(line) ?? [];
    if (keyword) at.parameter = keyword === "parameter" ? `#${name}` : "";
    if (keyword === "package" || keyword === "class") at[keyword] = name;
    if (keyword === "field" || keyword === "method") at.member = name;
    for (const [, qualifier] of line.matchAll(/@org\.[\w.]*\.(\w+)/g)) {
      for (const each of [qualifier, ...(IMPLIED[qualifier] ?? [])])
        claims.add(`${at.package}.${at.class}.${at.member}${at.parameter} ${each}`);
    }
  }
  return claims;
}

test("no run refutes what is inferred for random classes", { timeout: 120_000 + PROGRAMS * 2000 }, async () => {
  using workspace = new Workspace({ "Harness.java": fs.readFileSync(new URL("Harness.java", import.meta.url)) });
  const names = Array.from({ length: PROGRAMS }, (_, index) => {
    const seed = FIRST_SEED + index;
    for (const copy of ["plain", "probed"])
      workspace.write(`src/${copy}${seed}/Base.java`, randomClasses(seed, `${copy}.p${seed}`, copy === "probed"));
    return `p${seed}`;
  });
  await workspace.succeed("javac -nowarn -d out Harness.java src/*/Base.java");
  await workspace.succeed("jaif infer --analysis nullness,nonnegative,purity --output inferred.jaif out/plain");
  const inferred = claimsIn(workspace.read("inferred.jaif"));
  const report = await workspace.succeed(`java -cp out harness.Harness ${ROUNDS} ${names.join(" ")}`);
  const tested = report
    .trim()
    .split("\n")
    .flatMap((line) => {
      const [place, ...claims] = line.split(" ");
      return claims.map((each) => ({ claim: `${place} ${each.replace("!", "")}`, isRefuted: each.startsWith("!") }));
    });

  const violations = tested
    .filter(({ claim, isRefuted }) => isRefuted && inferred.has(claim))
    .map(({ claim }) => claim);
  const [, seed] = /^p(\d+)/.exec(violations[0] ?? "") ?? [];
  expect.soft(violations, seed && workspace.read(`src/plain${seed}/Base.java`)).toEqual([]);
  const figures = Object.entries(SHARES).map(([qualifier, least]) => {
    const ofKind = tested.filter(({ claim }) => claim.endsWith(` ${qualifier}`));
    const unrefuted = ofKind.filter(({ isRefuted }) => !isRefuted);
    const found = unrefuted.filter(({ claim }) => inferred.has(claim)).length;
    expect.soft(found / unrefuted.length, qualifier).toBeGreaterThan(least);
    return `${qualifier}: ${found} of ${unrefuted.length} unrefuted claims inferred, ${ofKind.length - unrefuted.length} refuted`;
  });
  if (process.env.JAIF_EXECUTION_PROGRAMS) console.log(figures.join("\n"));
  // Not nullness: the classes do pass null to parameters that cannot take it.
  await workspace.succeed("jaif check --analysis nonnegative,purity inferred.jaif out/plain");
});
