import { expect, it } from 'vitest';
import { validateMapping } from '../../src/wiremock/validate.ts';

const body = (pattern) => ({ request: { bodyPatterns: [pattern] } });
const template = (text) => ({ response: { body: text, transformers: ['response-template'] } });

it.each([
  ['must be an object', []],
  ['"postServeActions" is not supported', { postServeActions: [] }],
  ['"priority" must be an integer', { priority: '1' }],
  ['"customMatcher" is not supported', { request: { customMatcher: {} } }],
  ['a matcher must be an object', { request: { headers: { a: 'b' } } }],
  ['"before" is not supported', body({ not: { before: 'now' } })],
  ['"enablePlaceholders" is not supported', body({ equalToXml: '<a/>', enablePlaceholders: true })],
  ['not JSON', body({ equalToJson: '{' })],
  ['V4 is not supported', body({ matchesJsonSchema: {}, schemaVersion: 'V4' })],
  ['"proxyBaseUrl" is not supported', { response: { proxyBaseUrl: 'http://localhost' } }],
  ['"other" is not supported', { response: { transformers: ['other'] } }],
  ['is not a header name', { response: { headers: { 'a b': 'c' } } }],
  ['"now" is not supported', template('{{now}}')],
  ['"soapXPath" is not supported', template("{{#if (soapXPath request.body '/a')}}{{/if}}")],
  ['Parse error', template('{{#if a}}')],
])('says %s', (reason, mapping) => {
  expect(validateMapping(mapping)).toMatchObject([
    { code: 'mapping-unusable', message: expect.stringContaining(reason) },
  ]);
});

it('accepts what WireMock fills in itself', () => {
  expect(validateMapping({})).toEqual([]);
});
