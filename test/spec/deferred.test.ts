import { expect, it } from 'vitest';
import { load, OK, openapi } from './spec-files.ts';

const body = (name) => ({ content: { 'application/json': { schema: { $ref: `#/${name}` } } } });
const spec = openapi({
  '/a': { post: { requestBody: body('first'), responses: { 200: body('second') } } },
  '/b': { get: OK },
});

it('gives the same responses and flaw, whichever part is read first', async () => {
  const [early] = (await load(spec)).api.operations;
  const [late, sound] = (await load(spec)).api.operations;
  expect(late.responses[0].content[0].schema).toBeUndefined();
  for (const operation of [early, late]) {
    expect(operation.flaw.message).toContain('"#/first"');
    expect(operation.responses.map(({ status }) => status)).toEqual(['200']);
  }
  expect(sound.flaw).toBeUndefined();
});
