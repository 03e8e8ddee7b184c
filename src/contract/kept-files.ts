/** Data files that a written contract can go on naming, as paths from its folder. */
export interface KeptFiles {
  /** By the block that has the body: `request`, `response`, `input` or `outputMessage`. */
  bodies: Partial<Record<string, string>>;
  /** By the content of the part. */
  parts: Map<Buffer, string>;
}
