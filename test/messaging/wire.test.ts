import { expect, it } from 'vitest';
import { loadContracts } from '../../src/contract/load.ts';
import { matchMessage, toBrokerMessage } from '../../src/messaging/wire.ts';
import { makeFolder } from '../support/folder.ts';
import { text } from './conformance.ts';

async function outputOf(fields) {
  const folder = makeFolder({ 'sold.json': { outputMessage: { sentTo: 'books', ...fields } } });
  const { messages, findings } = await loadContracts(folder);
  expect(findings).toEqual([]);
  return messages[0].output;
}

it.each([
  [{ body: { id: 1 } }, { contentType: 'application/json' }, '{"id":1}'],
  [
    { body: 'hi', headers: { 'Content-Type': 'text/plain' } },
    { 'Content-Type': 'text/plain' },
    'hi',
  ],
  [{ headers: { count: 2 } }, { count: '2' }, ''],
])('sends %j as a message that it accepts', async (fields, headers, body) => {
  const output = await outputOf(fields);
  expect(toBrokerMessage(output)).toEqual(text(body, headers));
  expect(matchMessage(output, toBrokerMessage(output))).toEqual([]);
});

it('takes the media type under either name, and other headers by their exact name', async () => {
  const headers = { contentType: 'application/json', Kind: 'sold' };
  const output = await outputOf({ headers, body: { id: 1 } });
  const good = { 'content-type': 'application/json;charset=UTF-8', Kind: 'sold', extra: 'x' };
  expect(matchMessage(output, text('{"id":1,"more":2}', good))).toEqual([]);
  const bad = text('{"id":2}', { contentType: 'text/plain', kind: 'sold' });
  expect(matchMessage(output, bad).map(({ path }) => path)).toEqual([
    ['headers', 'contentType'],
    ['headers', 'Kind'],
    ['body', 'id'],
  ]);
});
