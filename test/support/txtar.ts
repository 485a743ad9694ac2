/**
 * Splits a text at its `-- NAME --` and `-- want NAME --` lines. `preamble` is what comes before the first,
 * and `commands` are its lines that start with `$ `.
 */
export function parseTxtar(text: string) {
  const [preamble, ...sections] = text.split(/^-- (.+) --\n/m);
  const inputs: Record<string, string> = {};
  const wanted: Record<string, string> = {};
  for (let i = 0; i < sections.length; i += 2) {
    const name = sections[i].replace(/^want /, "");
    (name === sections[i] ? inputs : wanted)[name] = sections[i + 1];
  }
  const commands = preamble.split("\n").flatMap((line) => (line.startsWith("$ ") ? line.slice(2) : []));
  return { preamble, commands, inputs, wanted };
}
