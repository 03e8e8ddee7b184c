import { expect, it } from 'vitest';
import { contract, execute, value } from '../../src/contract/dsl/index.ts';
import { readDefinition } from '../../src/contract/dsl/read.ts';
import { expectRoundTrip, load, place } from './support.ts';

it('reads an input message and an output message', async () => {
  const { contracts, messages, findings } = await load({
    'a.yaml': `label: billed
input:
  messageFrom: orders
  messageHeaders: { 'trace id': 7 }
  messageBody: { id: 1 }
  matchers: { body: [{ path: $.id, predefined: number }] }
  assertThat: isStored()
outputMessage:
  sentTo: bills
  headers: { contentType: text/plain }
  body: '[1]'`,
  });
  expect([contracts, findings]).toEqual([[], []]);
  expect(messages).toMatchObject([
    {
      label: 'billed',
      input: {
        headers: [{ name: 'trace id' }],
        body: { sent: { id: 1 }, rules: [{ path: '$.id' }] },
      },
      output: { destination: { consumer: 'bills', producer: 'bills' }, body: { kind: 'text' } },
      assertThat: { input: 'isStored()' },
    },
  ]);
  expect(place(messages[0].locate(['input', 'body', 'id']))).toBe('a.yaml:5:22');
  expectRoundTrip(messages[0]);
});

it('lets a destination have two sides', () => {
  const destination = { consumer: 'in', producer: 'out' };
  const definition = contract({
    input: { triggeredBy: 'send()' },
    outputMessage: { sentTo: value(destination) },
  });
  const { message } = readDefinition(definition, { file: 'a.contract.ts', defaultName: 'a' });
  expect(message).toMatchObject({ triggeredBy: 'send()', output: { destination } });
  expectRoundTrip(message);
});

it('lets a function of the producer name a destination, and judge a header that stubs lack', async () => {
  const { messages, findings } = await load({
    'a.groovy': `org.springframework.cloud.contract.spec.Contract.make {
  input {
    messageFrom($(consumer('in'), producer(execute('inbox()'))))
    messageHeaders { header('token', $(consumer(null), producer(execute('token()')))) }
  }
  outputMessage {
    sentTo($(producer(execute('topic()')), consumer('out')))
    headers { header('trace', $(consumer(null), producer(execute('isTrace($it)')))) }
  }
}`,
  });
  expect(findings).toEqual([]);
  const [{ input, output }] = messages;
  expect(input.supplied).toEqual([
    { at: ['messageFrom'], code: 'inbox()' },
    { at: ['headers', 'token'], code: 'token()' },
  ]);
  expect(input.headers[0].accepts.optional).toBe(true);
  expect(output).toEqual({
    destination: { consumer: 'out', producer: 'out' },
    supplied: [{ at: ['sentTo'], code: 'topic()' }],
    headers: [
      { name: 'trace', accepts: { type: 'command', code: 'isTrace($it)', judgesMissing: true } },
    ],
  });
  expectRoundTrip(messages[0]);
});

it('refuses a destination that only a function knows', () => {
  const definition = contract({ outputMessage: { sentTo: execute('topic()') } });
  const { findings } = readDefinition(definition, { file: 'a.contract.ts', defaultName: 'a' });
  expect(findings).toMatchObject([{ message: expect.stringContaining('needs a destination') }]);
});
