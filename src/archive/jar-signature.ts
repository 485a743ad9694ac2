import type { Archive, ArchiveEntry } from "./archive.js";
import { manifestOf } from "./manifest.js";

const SIGNATURE_FILE = /^(META-INF\/[^/]+)\.SF$/i;
const SIGNATURE_BLOCK = /^(META-INF\/[^/]+)\.(?:RSA|DSA|EC)$|^(META-INF\/SIG-[^/]+?)(?:\.\w{1,3})?(?<!\.SF)$/i;

/** A manifest's attribute with its continuation lines, or an empty line. */
const MANIFEST_LINE = /[^\r\n]*(?:\r\n?|\n|$)(?: [^\r\n]*(?:\r\n?|\n|$))*/g;

/** A signature is a `.SF` file with a block of the same name. Spring Boot's lone `BOOT.SF` is none. */
function signatureEntries({ entries }: Archive): ArchiveEntry[] {
  const named = (pattern: RegExp) =>
    entries.flatMap((entry) => {
      const match = pattern.exec(entry.name);
      return match ? { entry, signer: (match[1] ?? match[2])?.toUpperCase() } : [];
    });
  const blocks = named(SIGNATURE_BLOCK);
  return named(SIGNATURE_FILE).flatMap(({ entry, signer }) => {
    const own = blocks.filter((block) => block.signer === signer).map((block) => block.entry);
    return own.length > 0 ? [entry, ...own] : [];
  });
}

export function isSigned(archive: Archive): boolean {
  return signatureEntries(archive).length > 0;
}

/** The changes that undo signing: the signature's files go, and the manifest loses its digests. */
export function signatureRemoval(archive: Archive): Map<ArchiveEntry, Uint8Array | undefined> {
  const changes = new Map<ArchiveEntry, Uint8Array | undefined>();
  for (const entry of signatureEntries(archive)) changes.set(entry, undefined);
  const manifest = manifestOf(archive);
  if (manifest) changes.set(manifest, Buffer.from(withoutDigests(archive.read(manifest).toString("latin1")), "latin1"));
  return changes;
}

/** Leaves the main section alone, and drops a section that has only its `Name` left. */
function withoutDigests(manifest: string): string {
  const sections: string[][] = [[]];
  for (const line of manifest.match(MANIFEST_LINE) ?? []) {
    if (sections.length === 1 || !/^[\w-]+-Digest:/i.test(line)) sections.at(-1)?.push(line);
    if (line.trim() === "") sections.push([]);
  }
  const saysMore = (line: string) => line.trim() !== "" && !/^Name:/i.test(line);
  return sections.flatMap((lines, index) => (index === 0 || lines.some(saysMore) ? lines : [])).join("");
}
