// Cuts tsc's declarations down to those that the public entry points reach. The rest would be a promise that we do not
// mean to make, and would need Node's types, which a user may not have. This relies on tsc's regular layout.
import fs from "node:fs";
import path from "node:path";

/** A statement starts with a keyword in the first column, or with the comment above that. */
const STATEMENT_START = /^(?:\/\*\*(?:(?!\*\/).)*\*\/\n)*(?:import|export|declare|interface|type) /gms;
const FROM_MODULE = /^(import|export) (type )?\{(.*)\} from "(.+)";$/m;
const DECLARED_NAME = /^(?:export )?(?:declare )?(?:abstract )?(?:class|const|function|interface|type) (\w+)/m;
const COLUMN_OF_TABLE = /\(typeof (\w+)\)\[number\]\["(\w+)"\]/g;

const withoutComments = (text) => text.replace(/\/\*.*?\*\//gs, "");

function split(text) {
  const starts = [...text.matchAll(STATEMENT_START)].map(({ index }) => index);
  return starts.map((start, index) => text.slice(start, starts[index + 1]));
}

/** A type such as `(typeof FORMATS)[number]["name"]` becomes a union of the names, so that the table stays private. */
function withColumnsSpelledOut(text) {
  return text.replace(COLUMN_OF_TABLE, (whole, table, column) => {
    const rows = split(text).find((statement) => DECLARED_NAME.exec(statement)?.[1] === table) ?? "";
    const values = [...rows.matchAll(new RegExp(`^ {4}readonly ${column}: (".*");$`, "gm"))];
    return values.map(([, value]) => value).join(" | ") || whole;
  });
}

/** The statements of a file, each with the name that it binds. An import or export of several names is split up. */
function statementsOf(file) {
  const statements = split(withColumnsSpelledOut(fs.readFileSync(file, "utf8")));
  return statements.flatMap((text) => {
    const [, keyword, type = "", list, module] = FROM_MODULE.exec(text) ?? [];
    if (!keyword) return { text, name: DECLARED_NAME.exec(withoutComments(text))?.[1] };
    return (list.match(/\w[\w ]*\w|\w/g) ?? []).map((item) => {
      const [original, name = original] = item.replace(/^type /, "").split(" as ");
      return { text: `${keyword} ${type}{ ${item} } from "${module}";\n`, name, module, original };
    });
  });
}

/** Copies what the entry points, such as `index.d.ts`, need from one folder of declarations to another. */
export function writePublicTypes(entryPoints, from, to) {
  const files = new Map();
  const statementsIn = (file) => files.get(file) ?? files.set(file, statementsOf(path.join(from, file))).get(file);
  const keep = (file, name) => {
    const keepIn = (module, other) => keep(path.join(path.dirname(file), module.replace(/js$/, "d.ts")), other);
    for (const statement of statementsIn(file)) {
      if (statement.isKept || (name !== undefined && statement.name !== name)) continue;
      statement.isKept = true;
      if (statement.module?.startsWith(".")) keepIn(statement.module, statement.original);
      if (statement.module) continue;
      const code = withoutComments(statement.text);
      for (const [, module, other] of code.matchAll(/import\("(\.[^"]+)"\)\.(\w+)/g)) keepIn(module, other);
      // Every word but those in strings, and the names of members and parameters.
      for (const word of code.replace(/"[^"]*"|\w+\??[:(]/g, " ").match(/\w+/g)) keep(file, word);
    }
  };
  for (const file of entryPoints) keep(file);
  for (const [file, statements] of files) {
    const kept = statements.flatMap(({ isKept, text }) => (isKept ? text : []));
    fs.mkdirSync(path.dirname(path.join(to, file)), { recursive: true });
    fs.writeFileSync(path.join(to, file), `${kept.join("")}export {};\n`);
  }
}
