import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jsonOffsets } from '../../src/base/json-positions.ts';
import { offsetAt, readPositions } from '../../src/base/yaml-positions.ts';

function pathsIn(value) {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  const deeper = entries.flatMap(([key, child]) => pathsIn(child).map((path) => [key, ...path]));
  return [[], ['absent'], ...deeper];
}

it('places every key and value of JSON text where the YAML reader does', () => {
  const agrees = (items, indent) => {
    const text = JSON.stringify(items, null, indent);
    const [root] = readPositions(text);
    const offsetOf = jsonOffsets(text);
    for (const path of pathsIn(items)) {
      for (const part of ['key', 'value'] as const) {
        expect(offsetOf(path, part)).toBe(offsetAt(root, path, part));
      }
    }
  };
  fc.assert(fc.property(fc.array(fc.jsonValue({ maxDepth: 3 })), fc.nat(2), agrees), { seed: 1 });
});
