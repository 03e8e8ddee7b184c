import { describe, expect, it } from 'vitest';
import { application, triggered, verifyGo } from './message-support.ts';
import { closedUrl, get, startProducer, verifyWith } from './support.ts';

const FORMATS = {
  'shapes.yaml': `
name: triggered
input: { triggeredBy: place(7) }
outputMessage:
  sentTo: orders
  headers: { kind: placed }
  body: { id: 1 }
  matchers: { body: [{ path: $.id, type: by_regex, value: '[0-9]+' }] }
---
name: answered
input: { messageFrom: payments, messageHeaders: { trace: t1 }, messageBody: { id: 2 } }
outputMessage: { sentTo: bills, headers: { trace: t1 }, body: { paid: 2 } }
---
name: stored
input: { messageFrom: notes, messageBody: { id: 3 }, assertThat: isStored(3) }`,
  'shapes.contract.ts': `
import { anyInteger, contract } from 'stubwright';
export default [
  contract({
    name: 'triggered',
    input: { triggeredBy: 'place(7)' },
    outputMessage: { sentTo: 'orders', headers: { kind: 'placed' }, body: { id: anyInteger() } },
  }),
  contract({
    name: 'answered',
    input: { messageFrom: 'payments', messageHeaders: { trace: 't1' }, messageBody: { id: 2 } },
    outputMessage: { sentTo: 'bills', headers: { trace: 't1' }, body: { paid: 2 } },
  }),
  contract({
    name: 'stored',
    input: { messageFrom: 'notes', messageBody: { id: 3 }, assertThat: 'isStored(3)' },
  }),
];`,
  'shapes.groovy': `
import org.springframework.cloud.contract.spec.Contract
[
  Contract.make {
    name 'triggered'
    input { triggeredBy 'place(7)' }
    outputMessage { sentTo 'orders'; headers { header 'kind', 'placed' }; body id: anyInteger() }
  },
  Contract.make {
    name 'answered'
    input { messageFrom 'payments'; messageHeaders { header 'trace', 't1' }; messageBody id: 2 }
    outputMessage { sentTo 'bills'; headers { header 'trace', 't1' }; body paid: 2 }
  },
  Contract.make {
    name 'stored'
    input { messageFrom 'notes'; messageBody id: 3; assertThat 'isStored(3)' }
  }
]`,
};

const SHOP = application({
  listen: `
    await on('payments', ({ id }, { trace }) => setTimeout(() => send('bills', { paid: id }, { trace }), 5));
    await on('notes', ({ id }) => setTimeout(() => stored.add(id), 20));`,
  rest: `
    const stored = new Set();
    export const functions = {
      place: (id) => send('orders', { id }, { kind: 'placed' }),
      isStored: (id) => stored.has(id),
    };`,
});

describe.each(Object.entries(FORMATS))('the three shapes in %s', (file, text) => {
  const run = (setup, timeout) =>
    verifyWith({ contracts: [], files: { [`contracts/${file}`]: text }, setup, timeout });

  it('pass as soon as they can, with no base URL', async () => {
    expect((await run(SHOP, 600_000)).outcomes).toEqual(['passed', 'passed', 'passed']);
  });

  it('fail on a faulty application', async () => {
    const faulty = SHOP.replace("'placed'", "'made'")
      .replace("'bills'", "'bells'")
      .replace('add(id)', 'add(0)');
    const { outcomes, findings } = await run(faulty, 60);
    expect(outcomes).toEqual(['failed', 'failed', 'failed']);
    expect(findings.map(({ message }) => message)).toEqual([
      'No matching message arrived on "orders" within 60 ms, but 1 other did.',
      'Message 1 of 1: header "kind": expected "placed", but got "made".',
      'No message arrived on "bills" within 60 ms.',
      'isStored(3) did not hold within 60 ms. The last time, it returned false',
    ]);
    expect(findings.every((finding) => finding.file.endsWith(file))).toBe(true);
  });
});

describe('other messages', () => {
  it('are shown nearest first, and without credentials', async () => {
    const { findings } = await verifyGo(
      [triggered('a', { body: { id: 1, state: 'paid' } })],
      `await send('out', 'plain text');
       await send('out', { other: true, echo: 'hunter2-token' }, { token: 'hunter2-token' });
       await send('out', { id: 1, state: 'open' });`,
    );
    expect(findings.map(({ message }) => message)).toEqual([
      expect.stringContaining('but 3 others did'),
      'Message 3 of 3: body at $.state: expected "paid", but got "open".',
      expect.stringMatching(/^Message 2 of 3: body at \$\.id.* missing; body at \$\.state/),
      expect.stringMatching(/^Message 1 of 3: .*plain text/),
    ]);
    expect(JSON.stringify(findings)).not.toContain('hunter2');
  });

  it('do not fail a case, however many come first', async () => {
    const code = "for (let id = 500; id > 0; id--) await send('out', { id });";
    expect((await verifyGo([triggered('a')], code)).outcomes).toEqual(['passed']);
  });

  it('do not pass it where an earlier contract or a state sent them', async () => {
    const { outcomes } = await verifyGo(
      [triggered('first'), triggered('second', {}, { given: 'noise' })],
      "if (calls++ === 0) for (const id of [1, 1]) await send('out', { id });",
      { rest: "let calls = 0; export const states = { noise: () => send('out', { id: 1 }) };" },
    );
    expect(outcomes).toEqual(['passed', 'failed']);
  });

  it('do not include our own input, under whichever name', async () => {
    const input = { messageFrom: 'jms:in', messageBody: { id: 1 } };
    const contracts = [{ input, outputMessage: { sentTo: 'out', body: { id: 1 } } }];
    const run = (listen) =>
      verifyWith({
        contracts,
        setup: application({ listen }),
        destinations: { in: 'bus', out: 'bus' },
        timeout: 50,
      });
    expect((await run('')).codes).toEqual(['message-timeout']);
    const repeats =
      "await on('in', (body, { again }) => again || send('out', body, { again: 'y' }));";
    expect((await run(repeats)).outcomes).toEqual(['passed']);
  });
});

describe('functions', () => {
  const contract = `
import { contract, execute, value } from 'stubwright';
export default contract({
  input: {
    messageFrom: value({ consumer: 'stub-in', producer: execute('named("in")') }),
    messageHeaders: { tenant: value({ consumer: null, producer: execute('named("t")') }) },
    messageBody: { id: execute('named("id")') },
  },
  outputMessage: {
    sentTo: value({ consumer: 'stub-out', producer: execute('named("out")') }),
    headers: { trace: value({ consumer: null, producer: execute('isNull($it)') }) },
    body: { text: value({ consumer: 'x', producer: execute('isJoined($it)') }) },
    assertThat: 'holds()',
  },
});`;
  const run = (headers, holds = '') =>
    verifyWith({
      contracts: [],
      files: { 'contracts/a.contract.ts': contract },
      timeout: 50,
      setup: application({
        listen: `await on('my-in', ({ id }, { tenant }) => send('my-out', { text: tenant + id }, ${headers}));`,
        rest: `export const functions = {
          named: async (name) => 'my-' + name,
          isNull: (value) => value === null,
          isJoined: async (text) => text === 'my-tmy-id',
          holds() { ${holds} },
        };`,
      }),
    });

  it('supply destinations, headers and fields, and judge what arrives', async () => {
    expect((await run('{}')).outcomes).toEqual(['passed']);
    expect((await run("{ trace: 'a' }")).findings[1].message).toContain('passes isNull($it)');
    expect((await run('{}', "throw new Error('no row')")).findings).toMatchObject([
      { code: 'assertion-failed', message: expect.stringContaining('no row'), line: 13 },
    ]);
  });

  it('that are missing or throw fail the case at once', async () => {
    const missing = triggered('a', { assertThat: 'nope()' });
    const { codes } = await verifyGo([missing, triggered('b')], "throw new Error('down')", {
      timeout: 600_000,
    });
    expect(codes).toEqual(['function-missing', 'hook-failed']);
  });
});

describe('a suite', () => {
  const SENDS = "await send('out', { id: 1 })";

  it('runs HTTP and messages together, and one goes on where the other is down', async () => {
    const setup = `let broker;
      export const beforeEach = (context) => { broker = context.broker };
      export const functions = { go: () => broker.send('out', { headers: {}, body: Buffer.from('{"id":1}') }) };`;
    const contracts = [triggered('event'), get('/a')];
    const up = await verifyWith({ contracts, setup, baseUrl: (await startProducer()).url });
    expect(up.outcomes).toEqual(['passed', 'passed']);
    const down = await verifyWith({ contracts, setup, baseUrl: await closedUrl() });
    expect([down.outcomes, down.codes]).toEqual([['failed', 'passed'], ['producer-unreachable']]);
  });

  it('is filtered by name and consumer, and skips what is ignored', async () => {
    const contracts = [
      triggered('one', {}, { consumer: 'web' }),
      triggered('two'),
      triggered('twofold', {}, { ignored: true }),
      get('/a'),
    ];
    expect((await verifyGo(contracts, SENDS, { consumer: ['web'] })).outcomes).toEqual(['passed']);
    const named = await verifyGo(contracts, SENDS, { name: ['two'] });
    expect(named.outcomes).toEqual(['passed', 'skipped']);
  });

  it('opens no connection without message contracts', async () => {
    const setup = "export function broker() { throw new Error('connected') }";
    const baseUrl = (await startProducer()).url;
    expect((await verifyWith({ contracts: get('/a'), setup, baseUrl })).findings).toEqual([]);
  });

  it('connects once, closes, and says once that the broker dropped', async () => {
    const rest = `
      let listener, calls = 0;
      const log = (globalThis.brokerLog = []);
      function open() {
        log.push('open');
        return {
          async subscribe(name, given) { listener = given; return { async unsubscribe() {} }; },
          async send(name, message) {
            if (calls++ === 0) listener.onMessage(message);
            else listener.onError(new Error('the socket closed'));
          },
          async close() { log.push('close'); },
        };
      }
      export { open as broker };`;
    const contracts = ['a', 'b', 'c'].map((name) => triggered(name));
    const { outcomes, findings } = await verifyGo(contracts, SENDS, { rest, timeout: 600_000 });
    expect(outcomes).toEqual(['passed', 'failed', 'failed']);
    expect(findings).toMatchObject([
      { code: 'broker-failed', message: expect.stringContaining('the socket closed') },
    ]);
    expect(globalThis.brokerLog).toEqual(['open', 'close']);
  });
});
