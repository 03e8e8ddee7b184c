interface BinaryWriter {
  u16(...values: number[]): Buffer;
  u32(...values: number[]): Buffer;
  /** A string gives one byte for each character. */
  join(...pieces: (string | number[] | Buffer)[]): Buffer;
}

export function binary(order: 'BE' | 'LE'): BinaryWriter {
  const integers = (width: number, values: number[]): Buffer => {
    const bytes = Buffer.alloc(width * values.length);
    for (const [at, value] of values.entries())
      bytes[`writeUInt${order}`](value, at * width, width);
    return bytes;
  };
  return {
    u16: (...values) => integers(2, values),
    u32: (...values) => integers(4, values),
    join: (...pieces) =>
      Buffer.concat(
        pieces.map((piece) =>
          typeof piece === 'string' ? Buffer.from(piece, 'latin1') : Buffer.from(piece),
        ),
      ),
  };
}
