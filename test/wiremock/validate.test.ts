import { expect, it } from 'vitest';
import { validateMapping } from '../../src/wiremock/validate.ts';

const body = (pattern) => ({ request: { bodyPatterns: [pattern] } });
const template = (text) => ({ response: { body: text, transformers: ['response-template'] } });

it.each([
  ['must be an object', []],
  ['"postServeActions" is not supported', { postServeActions: [{ name: 'webhook' }] }],
  ['"priority" must be an integer', { priority: 'high' }],
  ['matcher "mine" is not supported', { request: { customMatcher: { name: 'mine' } } }],
  ['a matcher must be an object', { request: { headers: { a: 'b' } } }],
  ['is no ISO or HTTP date', body({ not: { before: 'yesterday' } })],
  ['"weeks" is none of the units', body({ after: 'now +1 weeks' })],
  ['"ww" is not supported in the date format', body({ after: 'now', actualFormat: 'yyyy-ww' })],
  [
    'must be the whole value',
    body({
      equalToXml: '<a>1#xmlunit.ignore}</a>',
      enablePlaceholders: true,
      placeholderOpeningDelimiterRegex: '#',
    }),
  ],
  ['names a Java matcher', body({ equalToJson: { a: '#{json-unit.matches:even}' } })],
  ['not JSON', body({ equalToJson: '{' })],
  ['V3 is not supported', body({ matchesJsonSchema: {}, schemaVersion: 'V3' })],
  ['"proxyBaseUrl" is not supported', { response: { proxyBaseUrl: 'http://localhost' } }],
  ['"other" is not supported', { response: { transformers: ['other'] } }],
  ['is not a header name', { response: { headers: { 'a b': 'c' } } }],
  ['"hostname" is not supported', template('{{hostname}}')],
  ['"shout" is not supported', template("{{#if (shout request.body '/a')}}{{/if}}")],
  ['Parse error', template('{{#if a}}')],
])('says %s', (reason, mapping) => {
  expect(validateMapping(mapping)).toMatchObject([
    { code: 'mapping-unusable', message: expect.stringContaining(reason) },
  ]);
});

it('accepts what WireMock fills in itself', () => {
  expect(validateMapping({})).toEqual([]);
  expect(validateMapping({ priority: '1', postServeActions: [] })).toEqual([]);
});
