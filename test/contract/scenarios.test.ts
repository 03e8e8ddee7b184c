import { expect, it } from 'vitest';
import { load, summary } from './support.ts';

const plain = { request: { method: 'GET', url: '/a' }, response: { status: 200 } };

it('chains the numbered files of each folder by number', async () => {
  const { contracts, findings } = await load({
    'a/cart/2_add.json': plain,
    'a/cart/3_skipped.json': { ...plain, ignored: true },
    'a/cart/10_pay.json': plain,
    'a/cart/other.json': plain,
    'b/cart/1_open.json': plain,
    'b/cart/2_close.json': plain,
    'c/404_alone.json': plain,
  });
  const steps = contracts
    .filter(({ scenario }) => scenario)
    .map(({ name, scenario }) => [name, scenario]);
  expect(Object.fromEntries(steps)).toEqual({
    '2_add': { name: 'Scenario_a/cart', step: 0, isLast: false },
    '10_pay': { name: 'Scenario_a/cart', step: 1, isLast: true },
    '1_open': { name: 'Scenario_b/cart', step: 0, isLast: false },
    '2_close': { name: 'Scenario_b/cart', step: 1, isLast: true },
  });
  expect(summary(findings)).toEqual(['10_pay.json:1:1 info contract-scenario-order']);
});
