import { expect, it } from 'vitest';
import { nearest } from '../../src/base/suggest.ts';

it.each([
  ['nmae', 'name'],
  ['nam', 'name'],
  ['created_at', 'createdAt'],
  ['craetedAt', 'createdAt'],
  ['age', undefined],
  ['date', undefined],
])('takes %s for %s', (written, meant) => {
  expect(nearest(written, ['name', 'createdAt'])).toBe(meant);
});
