import { expect, it } from 'vitest';
import { matchesRequest } from '../../src/wiremock/match/request.ts';
import { validateMapping } from '../../src/wiremock/validate.ts';

const CONTRACT = `---
request:
  method: POST
  body:
    query: "query find($id: ID) {\\n  item(id: $id) { name }\\n}"
    variables: { id: 7, tags: [a, b] }
    operationName: find
`;
const patternOf = (contract, tool = 'graphql') => ({
  customMatcher: { name: 'spring-cloud-contract', parameters: { tool, contract } },
});
const sent = {
  query: 'query find($id:ID){item(id:$id){name}}',
  variables: { tags: ['a', 'b'], id: 7 },
  operationName: 'find',
};

it.each([
  [true, sent],
  [true, { ...sent, extensions: {} }],
  [false, { ...sent, query: 'query find($id:ID){item(id:$id){id}}' }],
  [false, { ...sent, variables: { id: 7, tags: ['b', 'a'] } }],
  [false, { ...sent, variables: { ...sent.variables, more: 1 } }],
  [false, { ...sent, operationName: undefined }],
  [false, []],
])('the GraphQL matcher gives %s for %j', (expected, json) => {
  const request = {
    method: 'POST',
    url: '/',
    headers: [],
    body: Buffer.from(JSON.stringify(json)),
  };
  expect(matchesRequest(patternOf(CONTRACT), request)).toBe(expected);
});

it.each([
  ['tool "soap" is not supported', patternOf(CONTRACT, 'soap')],
  ['is not YAML', patternOf('a: [')],
  ['has a "query"', patternOf('request: { bodyFromFile: query.json }')],
])('says that the %s', (reason, request) => {
  expect(validateMapping({ request })[0].message).toContain(reason);
});
