import { expect, it } from 'vitest';
import { checkMatcherFit } from '../../src/check/matcher-fit.ts';
import { checkParameters } from '../../src/check/parameters.ts';

it('keeps a credential out of a matcher conflict', () => {
  const problems = checkMatcherFit({
    side: 'request',
    matcher: { type: 'equal', value: 'hunter2' },
    subject: 'the token',
    path: ['request', 'queryParameters', 'token'],
    schemas: [{ type: ['integer'], enum: [1] }],
    required: true,
  });
  expect(problems).toMatchObject([{ code: 'matcher-conflict' }]);
  expect(JSON.stringify(problems)).not.toContain('hunter2');
});

it('keeps a credential out of the hint for a repeated parameter', () => {
  const schema = { type: ['array'], items: { type: ['string'] } };
  const problems = checkParameters({
    side: 'request',
    location: 'query',
    pairs: [
      ['token', 'hunter2'],
      ['token', 'hunter3'],
    ],
    declared: [{ name: 'token', in: 'query', style: 'form', explode: false, schema }],
  });
  expect(problems).toMatchObject([
    { code: 'parameter-repeated', hint: 'Join the items with ",".' },
  ]);
});
