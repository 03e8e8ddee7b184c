import { inspect } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { repositoryRoot, startCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { startRelay } from '../support/relay.ts';
import { eventually, open, text, uniqueName, watch } from './conformance.ts';

export async function relayTo(url, rewriteAnswer = undefined) {
  const relay = await startRelay(url, rewriteAnswer);
  onTestFinished(relay.stop);
  return relay;
}

/** What every adapter with a socket must do when things go wrong. `url()` holds credentials. */
export function itFailsClearly({ url, destination = uniqueName }) {
  async function expectFailure(work, code, password = new URL(url()).password) {
    const error = await work.then(
      () => undefined,
      (thrown) => thrown,
    );
    expect(error?.finding).toMatchObject({ code, message: expect.stringContaining('127.0.0.1') });
    expect(inspect(error, { depth: 10 })).not.toContain(password);
    return error;
  }

  it('reports a broker that is down', async () => {
    const relay = await relayTo(url());
    relay.stop();
    const error = await expectFailure(open(relay.url), 'broker-unreachable');
    expect(error.message).toContain('ECONNREFUSED');
  });

  it('reports a broker that never greets', async () => {
    const relay = await relayTo(url());
    relay.silence();
    const error = await expectFailure(open(relay.url, 100), 'broker-unreachable');
    expect(error.message).toContain('no answer within 0.1 s');
  });

  it('reports a wrong password without showing it', async () => {
    const wrong = Object.assign(new URL(url()), { password: 'not-the-one' });
    const error = await expectFailure(open(wrong.href), 'broker-unreachable', wrong.password);
    expect(error.message).toMatch(/refused|password is invalid/i);
  });

  it('fails listeners, calls under way and later calls when the connection drops', async () => {
    const relay = await relayTo(url());
    const [broker, name] = [await open(relay.url), await destination()];
    const seen = await watch(broker, name);
    await broker.send(name, text('first'));
    relay.silence();
    const underWay = broker.send(name, text('lost'));
    setImmediate(relay.stop);
    await expectFailure(underWay, 'broker-failed');
    await eventually(() => expect(seen.errors).toHaveLength(1));
    await expectFailure(Promise.reject(seen.errors[0]), 'broker-failed');
    await expectFailure(broker.send(name, text('later')), 'broker-failed');
    await expectFailure(watch(broker, name), 'broker-failed');
    await seen.unsubscribe();
  });

  it('notices a connection that goes silent', async () => {
    const relay = await relayTo(url());
    const broker = await open(`${relay.url}?heartbeat=1`);
    const name = await destination();
    const seen = await watch(broker, name);
    relay.silence();
    await expectFailure(broker.send(name, text('lost')), 'broker-failed');
    await eventually(() => expect(seen.errors[0]?.message).toMatch(/heartbeat/i));
  });

  it('lets the process exit after a close, and after a connection that never opened', async () => {
    const silent = await relayTo(url());
    silent.silence();
    const folder = makeFolder({
      'main.ts': `import { connectBroker } from ${JSON.stringify(`${repositoryRoot}src/messaging/connect.ts`)};
const [live, silent, name] = process.argv.slice(2);
const broker = await connectBroker({ broker: live });
await broker.subscribe(name, { onMessage() {}, onError: console.error });
await broker.send(name, { headers: {}, body: Buffer.from('x') });
await broker.close();
await connectBroker({ broker: silent }, 100).catch((error) => console.log(error.finding.code));`,
    });
    const entry = `${repositoryRoot}node_modules/jiti/lib/jiti-cli.mjs`;
    const run = startCli([`${folder}/main.ts`, url(), silent.url, await destination()], { entry });
    onTestFinished(() => run.stop('SIGKILL'));
    expect(await run.finished).toEqual({ code: 0, stdout: 'broker-unreachable\n', stderr: '' });
  });
}
