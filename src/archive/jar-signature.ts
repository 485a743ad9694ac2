import type { Archive, ArchiveEntry } from "./archive.js";
import { manifestOf } from "./manifest.js";

const SIGNATURE_FILE = /^META-INF\/[^/]+\.SF$/i;
const SIGNATURE_PART = /^META-INF\/(?:[^/]+\.(?:SF|RSA|DSA|EC)|SIG-[^/]*)$/i;

/** A manifest's attribute with its continuation lines, or an empty line. */
const MANIFEST_LINE = /[^\r\n]*(?:\r\n?|\n|$)(?: [^\r\n]*(?:\r\n?|\n|$))*/g;

export function isSigned(archive: Archive): boolean {
  return archive.entries.some(({ name }) => SIGNATURE_FILE.test(name));
}

/** The changes that undo signing: the signature's files go, and the manifest loses its digests. */
export function signatureRemoval(archive: Archive): Map<ArchiveEntry, Uint8Array | undefined> {
  const changes = new Map<ArchiveEntry, Uint8Array | undefined>();
  for (const entry of archive.entries) if (SIGNATURE_PART.test(entry.name)) changes.set(entry, undefined);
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
