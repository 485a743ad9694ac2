const MEBIBYTE = 2 ** 20;

/** Bounds on untrusted input, all far above real use. `docs/files.md` lists them for users. */
export const LIMITS = {
  /** A JAIF, stub, argfile or source. */
  textBytes: 256 * MEBIBYTE,
  /** An archive on disk. */
  archiveBytes: 2047 * MEBIBYTE,
  /** One class file, or one archive entry once inflated. */
  entryBytes: 256 * MEBIBYTE,
  /** All that is inflated from one archive. */
  inflatedBytes: 8192 * MEBIBYTE,
  archiveEntries: 1_000_000,
  /** Archives inside archives, as in a war's `WEB-INF/lib`. */
  archiveDepth: 4,
  /** Annotation values and generic types inside one another. */
  valueDepth: 255,
  /** Brackets, blocks and operands inside one another in Java source. Chains like `a + b + c` do not count. */
  sourceDepth: 500,
} as const;
