// The lines of an EEA. Eclipse passes over what it does not like without a word, so that is worth a warning here.

import type { SourceText } from "../../java/syntax/source-text.js";
import { InputError } from "../../support/diagnostic.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { cite } from "../../support/wording.js";
import { ENDS_TOO_EARLY, type LineKind, MarkScanner } from "./marks.js";

export interface EeaEntry {
  readonly kind: LineKind;
  /** Of the class, the supertype or the member. Classes have dots. */
  readonly name: string;
  readonly original: string;
  readonly marked: string;
  /** Where the entry starts. */
  readonly line: number;
}

export interface EeaFile {
  readonly className: string;
  /** Only those whose marked line differs from the original, and of two for one member, the last. */
  readonly entries: readonly EeaEntry[];
}

type Warn = (line: number, message: string) => void;

/** An entry whose lines are still being read. */
interface Draft {
  readonly kind: LineKind;
  readonly name: string;
  readonly line: number;
  readonly signatures: string[];
  /** The first line that has text which makes Eclipse ignore the entry. */
  spoiltAt?: number;
}

const IGNORES_FILE = "Eclipse ignores the whole file";

/** The number of marks, or what is wrong. */
function scan(signature: string, kind: LineKind): number | string {
  const scanned = attempt(() => new MarkScanner(signature, kind));
  return scanned instanceof Refusal ? scanned.message : scanned.marks.length;
}

function hasMarks(signature: string, kind: LineKind): boolean {
  return /[LT[*+<-][01]/.test(signature) && Number(scan(signature, kind)) > 0;
}

/** Whether a file is in the folder of a class's package but lacks its name, as after it was copied for another class. */
function isBeside(className: string, file: string): boolean {
  const path = `/${file.replaceAll("\\", "/").replace(/\.eea$/i, "")}`;
  const folderOf = (name: string) => name.slice(0, name.lastIndexOf("/") + 1);
  return (
    className.includes("/") && folderOf(path).endsWith(`/${folderOf(className)}`) && !path.endsWith(`/${className}`)
  );
}

/** Throws an `InputError` for a file that does not have the form of an EEA. */
export function parseEea({ file, text }: SourceText, warn: Warn): EeaFile {
  const error = (line: number, message: string) => InputError.at({ file, line }, message);
  const entries = new Map<string, EeaEntry>();
  let className: string | undefined;
  let draft: Draft | undefined;
  const finish = () => {
    if (!draft) return;
    const { kind, name, line, signatures, spoiltAt } = draft;
    const [original, marked] = signatures;
    if (original === undefined && kind === "member") throw error(line, `expected a signature after ${cite(name)}`);
    if (original === undefined) return;
    if (marked === undefined || marked === original) {
      if (hasMarks(original, kind)) warn(line, "this entry is left out, because its first signature has marks");
      return;
    }
    if (spoiltAt) warn(spoiltAt, "Eclipse ignores this entry, because of the text at the end of this line");
    entries.set(`${kind} ${name} ${original}`, { kind, name, original, marked, line });
  };
  let line = 0;
  for (const whole of text.split(/\r\n?|\n/)) {
    line++;
    const content = whole.trim();
    if (content === "") continue;
    const [first = "", second, third] = /\s/.test(content) ? content.split(/\s+/, 3) : [content];
    if (first.startsWith("#")) {
      if (whole.startsWith("#")) warn(line, `${IGNORES_FILE}, because an EEA has no comment lines`);
    } else if (className === undefined) {
      if (first !== "class" || !second) throw error(line, `expected "class" and a name, but found ${cite(content)}`);
      if (second.includes(".")) warn(line, `${IGNORES_FILE}, because the class's name has dots for slashes`);
      else if (isBeside(second, file)) warn(line, `${IGNORES_FILE}, because it is named after another class`);
      className = second.replaceAll("/", ".");
      draft = { kind: "class", name: className, line, signatures: [] };
    } else if (whole[0] === " " || whole[0] === "\t") {
      if (!draft || draft.signatures.length === 2) throw error(line, "expected a name, but found a third signature");
      if (whole[0] === "\t") warn(line, `${IGNORES_FILE}, because this line starts with a tab and not with a space`);
      if (draft.signatures.push(first) === 1 && second !== undefined) draft.spoiltAt ??= line;
    } else {
      finish();
      const isSuper = first === "super" && second !== undefined;
      const [kind, name] = isSuper ? (["super", second.replaceAll("/", ".")] as const) : (["member", first] as const);
      draft = {
        kind,
        name,
        line,
        signatures: [],
        spoiltAt: (isSuper ? third : second) === undefined ? undefined : line,
      };
    }
  }
  if (className === undefined) throw error(1, 'expected "class" and a name, but the file is empty');
  const last = draft?.signatures.at(-1);
  const isCutShort = draft && last && text.endsWith(last) && scan(last, draft.kind) === ENDS_TOO_EARLY;
  if (isCutShort) throw error(line, "the file ends in the middle of a signature");
  finish();
  return { className, entries: [...entries.values()] };
}
