import type { Archive, ArchiveEntry } from "./archive.js";

export function manifestOf(archive: Archive): ArchiveEntry | undefined {
  return archive.entries.findLast(({ name }) => /^META-INF\/MANIFEST\.MF$/i.test(name));
}

/** The relative URLs in the `Class-Path` of a jar's manifest. */
export function manifestClassPath(archive: Archive): string[] {
  const manifest = manifestOf(archive);
  if (!manifest) return [];
  // Long lines are folded by bytes, even in the middle of a character, so unfold before decoding.
  const unfolded = archive.read(manifest).toString("latin1").replace(/\r\n?/g, "\n").replaceAll("\n ", "");
  const [mainSection = ""] = unfolded.split("\n\n", 1);
  const value = /^Class-Path:(.*)$/im.exec(mainSection)?.[1] ?? "";
  return Buffer.from(value, "latin1").toString().match(/\S+/g) ?? [];
}
