import { expect, it, onTestFinished, vi } from 'vitest';
import { connectBroker } from '../../../src/messaging/connect.ts';
import { get, repositoryOf } from '../../artifacts/run/fixtures.ts';
import { runCli, runCliJson, serveCli } from '../../support/cli.ts';
import { makeFolder, writeFiles } from '../../support/folder.ts';
import { startMockKafka } from '../../support/kafka.ts';
import { describeWith } from '../../support/requires.ts';
import { closedUrl } from '../../verify/support.ts';
import { event, json, listen, reply } from './fixtures.ts';

const FILES = {
  'contracts/placed.json': event('placed', 'orders', { n: 1 }),
  'contracts/reply.json': reply('in', { id: 1 }, 'orders', { n: 2 }),
};

async function serve(args, options) {
  const server = await serveCli(args, options);
  onTestFinished(() => server.stop());
  return server;
}

function serveRunner(args, env = {}) {
  const repository = repositoryOf({ 'shop:1.0.0': FILES });
  return serve(['run', 'com.example:shop', '--repository', repository, ...args], { env });
}

it('lists local labels, and will not send where nobody can hear', async () => {
  const cwd = makeFolder(FILES);
  const [listed, sent, unknown] = await Promise.all([
    runCliJson(['trigger'], { cwd }),
    runCli(['trigger', 'placed'], { cwd }),
    runCli(['trigger', 'nope'], { cwd }),
  ]);
  expect(listed).toMatchObject({ code: 0, summary: { labels: { local: ['placed'] } } });
  expect(sent).toMatchObject({ code: 2, stderr: expect.stringContaining('nobody can hear') });
  expect(unknown).toMatchObject({ code: 2, stderr: expect.stringContaining('local: placed') });
});

it.each([
  ['--consumer', 'web'],
  ['--broker', 'memory:'],
  ['--destination', 'a=b'],
])('refuses %s beside --url, where it would do nothing', async (flag, value) => {
  const { code, stderr } = await runCli(['trigger', '--url', await closedUrl(), flag, value]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(`: ${flag} has no effect`)]);
});

it("triggers a runner, behind the runner's token", async () => {
  const env = { STUBWRIGHT_ADMIN_TOKEN: 'sesame' };
  const { url } = await serveRunner([], env);
  expect(await get(`${url}/stubs`)).toBe('200 {}');
  expect(await get(`${url}/triggers/placed`, { method: 'POST' })).toMatch(/^401/);
  // A config's broker is there for other commands too.
  const cwd = makeFolder({ 'stubwright.config.json': { broker: 'memory:' } });
  const trigger = (...words) => runCliJson(['trigger', ...words, '--url', url], { cwd, env });
  const [byId, unknown, locked] = await Promise.all([
    trigger('shop'),
    trigger('shop', 'nope'),
    runCliJson(['trigger', 'placed', '--url', url]),
  ]);
  expect(byId).toMatchObject({ summary: { sent: 2 }, findings: [{ code: 'message-unheard' }] });
  expect(unknown).toMatchObject({ code: 2, findings: [{ code: 'trigger-unknown' }] });
  expect(locked).toMatchObject({ code: 2, findings: [{ code: 'trigger-refused' }] });
});

it('reloads messages, and moves the subscriptions with them', async () => {
  const cwd = makeFolder({
    ...FILES,
    'broker.mjs': `export default {
      async send(destination) { console.log('sent', destination); },
      async subscribe(destination) {
        console.log('joined', destination);
        return { unsubscribe: async () => console.log('left', destination) };
      },
      async close() {},
    };`,
  });
  const mock = await serve(['mock', '--watch', '--broker', './broker.mjs'], { cwd });
  expect(mock.output.stdout).toMatch(/joined in\n.*Mock listening/s);
  await mock.waitFor(/Watching/);
  writeFiles(cwd, { 'contracts/reply.json': reply('next', {}, 'late', {}, { label: 'new' }) });
  await mock.waitFor(/joined next\nleft in\n.*Reloaded/s);
  const sent = await runCliJson(['trigger', 'new', '--url', mock.url]);
  expect(sent).toMatchObject({ code: 0, summary: { sent: 1 }, findings: [] });
  await mock.waitFor(/sent late/);
});

describeWith(['kcat'], 'on Kafka', () => {
  it('triggers, answers, and reports a broker that drops', async () => {
    const kafka = await startMockKafka();
    onTestFinished(() => kafka.stop());
    const broker = await connectBroker({ broker: kafka.url });
    onTestFinished(() => broker.close());
    const flags = ['--broker', kafka.url, '--destination', 'orders=orders.v1'];
    const [runner, bodies] = await Promise.all([serveRunner(flags), listen(broker, 'orders.v1')]);
    const post = () => get(`${runner.url}/triggers/placed`, { method: 'POST' });

    expect(await post()).toBe('200 {}');
    await broker.send('in', json({ id: 7 }));
    await broker.send('in', json({ id: 1 }));
    const direct = await runCliJson(['trigger', 'placed', ...flags], { cwd: makeFolder(FILES) });
    expect(direct).toMatchObject({ code: 0, summary: { sent: 1 } });
    await vi.waitFor(() => expect(bodies.map(({ n }) => n).sort()).toEqual([1, 1, 2]), 10_000);
    await runner.waitFor(/\$\.id: expected 1, got 7/);

    await kafka.stop();
    await runner.waitFor(/"in" are no longer answered/);
    expect(await post()).toMatch(/^500.*broker-failed/s);
  }, 60_000);
});
