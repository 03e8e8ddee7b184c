import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StubwrightError } from '../../../src/base/error.ts';
import { check, ORDER, receives, sends, version2, version3 } from './documents.ts';

const headers = { properties: { tries: { type: 'integer' } } };
const message = { name: 'order', headers, traits: [{ headers, contentType: 'application/json' }] };
const older = version2({ oneOf: [{ ...message, payload: ORDER }] });
older.channels['a.{b}'] = { parameters: { b: { schema: { type: 'integer' } } }, subscribe: {} };
const newer = version3({ ...message, payload: { schema: ORDER } });
Object.assign(newer.channels.outbox, { address: 'a.{b}', parameters: { b: { enum: ['1'] } } });
newer.operations.take.reply = {
  address: { location: '$message.header#/replyTo' },
  messages: [{ $ref: '#/channels/outbox/messages/message' }],
};

const JUNK = [
  ...[undefined, null, true, 7, '', '({x}[\\', [], [null], [[]], {}, { schema: 1 }],
  ...['#', '#/gone', '#/channels', '#/asyncapi', 'gone.yaml', 7].map(($ref) => ({ $ref })),
];

function placesIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

it('answers any damaged document with findings or a clear error', async () => {
  const contract = { ...sends({ sentTo: 'a.1', headers: { tries: 1 } }), ...receives() };
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...JUNK)), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.asyncProperty(fc.constantFrom(older, newer), edits, async (base, changes) => {
    const document = JSON.parse(JSON.stringify(base));
    const places = placesIn(document);
    for (const [index, junk] of changes) {
      const [holder, key] = places[index % places.length];
      holder[key] = junk;
    }
    const findings = await check(document, contract).catch((error) => {
      expect(error).toBeInstanceOf(StubwrightError);
      return [error.finding];
    });
    for (const finding of findings) expect(finding.file).toBeDefined();
  });
  await fc.assert(property, { seed: 7, numRuns: 400 });
});
