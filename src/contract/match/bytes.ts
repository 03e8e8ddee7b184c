import type { Path } from '../../base/json.ts';
import type { Mismatch } from './mismatch.ts';

export function matchBytes(expected: Buffer, actual: Buffer, path: Path): Mismatch[] {
  if (expected.equals(actual)) return [];
  const differing = expected.findIndex((byte, at) => byte !== actual[at]);
  const offset = differing < 0 ? expected.length : differing;
  return [
    {
      path,
      expected: `the contract's ${expected.length} bytes`,
      actual:
        actual.length > 0 ? `${actual.length} bytes, differing at offset ${offset}` : undefined,
    },
  ];
}
