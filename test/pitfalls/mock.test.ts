import { describe, expect, it } from 'vitest';
import { answers, content, open, specOf } from './support.ts';

const says = (text) => answers(`{ enum: [${text}] }`);
const variable = (name) => `{ name: ${name}, in: path, required: true, schema: { type: string } }`;
const route = (path, text) =>
  `'${path}': { get: { parameters: [${[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => variable(name))}], ${says(text)} } }`;
const SPEC = specOf(
  [
    route('/u/{a}/{b}', 'any'),
    route('/u/{a}/{b}.json', 'suffix'),
    route('/u/{a}/me', 'literal'),
    route('/u/(x)+/y', 'brackets'),
    `/down: { get: { responses: { 5XX: { description: x, ${content('{ enum: [down] }')} } } } }`,
    `/stale: { get: { ${answers('{ enum: [valid], example: stale }')} } }`,
    `/tags: { post: { requestBody: { ${content('{}')} }, ${answers('{ type: array, example: [fallback] }')} } }`,
  ].join(),
);
const posting = (name, body, more = '') =>
  `- { name: ${name}, ${more} request: { method: POST, url: /tags, body: ${body} }, response: { status: 200, body: ['${name} {{x}}'] } }\n`;
const CONTRACTS =
  posting('loose', '{ a: 1 }') +
  posting('tight', '{ a: 1, b: 2 }') +
  posting('list', '{ t: [1, 2] }') +
  posting('last', '{ z: 1.50 }', 'priority: 2000000000,') +
  posting('big', '{ n: 9007199254740993 }');

describe('the mock picks the right answer', () => {
  it.each([
    ['/v1/u/1/me', 200, 'literal'],
    ['/u/1/2.json?x=.xml', 200, 'suffix'],
    ['/u/1/2xjson', 200, 'any'],
    ['/u/(x)+/y', 200, 'brackets'],
    ['/u/xx/y', 200, 'any'],
    ['/down', 500, 'down'],
    ['/stale', 200, 'valid'],
  ])('for GET %s', async (path, status, body) => {
    const response = await fetch((await (await open(SPEC)).serve()) + path);
    expect([response.status, await response.json()]).toEqual([status, body]);
  });

  it.each([
    ['{"b":2,"a":1,"c":3}', ['tight {{x}}']],
    ['{"a":1.0}', ['loose {{x}}']],
    ['{"t":[2,1]}', ['list {{x}}']],
    ['{"t":[1]}', ['fallback']],
    ['{"z":1.5}', ['last {{x}}']],
    ['{"n":9007199254740993}', ['big {{x}}']],
    ['{"n":9007199254740992}', ['fallback']],
  ])('for the body %s', async (body, answer) => {
    const url = await (await open(SPEC, CONTRACTS)).serve();
    const headers = { 'Content-Type': 'application/json' };
    const response = await fetch(`${url}/tags`, { method: 'POST', headers, body });
    expect(await response.json()).toEqual(answer);
  });
});
