const MEBIBYTE = 1024 * 1024;

/** Bounds on input, set well above what real projects bring. `docs/limits.md` lists them. */
export const LIMITS = {
  fileBytes: 128 * MEBIBYTE,
  nestingDepth: 256,
  /** Values that YAML aliases may add to one file when they are expanded. */
  aliasedValues: 5_000_000,
  /** Characters of keys and values that they may add. */
  aliasedText: 64 * MEBIBYTE,
  requestBytes: 32 * MEBIBYTE,
  /** What one stubs artifact may unpack to. */
  archiveBytes: 512 * MEBIBYTE,
  archiveEntries: 100_000,
} as const;
