import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { runCli, runCliJson, startCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { startMockKafka } from '../support/kafka.ts';
import { describeWith } from '../support/requires.ts';
import { application, triggered } from './message-support.ts';
import { closedUrl } from './support.ts';

const files = {
  'contracts/all.yaml': [
    triggered('sent'),
    {
      name: 'answered',
      input: { messageFrom: 'in', messageBody: { id: 2 } },
      outputMessage: { sentTo: 'out', body: { twice: 4 } },
    },
    // The topic still holds the first contract's message, which would match.
    triggered('silent', {}, { input: { triggeredBy: 'idle()' } }),
  ],
  'setup.ts': application({
    listen: "await on('in', ({ id }) => send('out', { twice: id * 2 }));",
    rest: "export const functions = { go: () => send('real-out', { id: 1 }), idle() {} };",
  }),
  'stubwright.config.json': { setup: 'setup.ts', destinations: { out: 'real-out' } },
};

describeWith(['kcat'], 'verify on a Kafka cluster', () => {
  let kafka;
  beforeAll(async () => {
    kafka = await startMockKafka();
  });
  afterAll(() => kafka?.stop());

  it('passes new messages and no old one, and reports each in JUnit', async () => {
    const flags = ['--broker', kafka.url, '--timeout', '2500', '--format', 'junit'];
    const { code, stdout } = await runCli(['verify', ...flags], { cwd: makeFolder(files) });
    expect(stdout).toMatch(/tests="3" failures="1"/);
    expect(stdout).toMatch(/name="silent".*\s*<failure[^>]*No message arrived/);
    expect(code).toBe(1);
  });

  it('says once that the broker has gone, long before the timeout', async () => {
    const doomed = await startMockKafka();
    onTestFinished(() => doomed.stop());
    const flags = ['--broker', doomed.url, '--timeout', '600000'];
    const run = startCli(['verify', ...flags], { cwd: makeFolder(files) });
    onTestFinished(() => run.stop());
    await run.waitFor(/passed +answered/);
    await doomed.stop();
    const { code, stdout } = await run.finished;
    expect(stdout.match(/error\[[\w-]+\]/g)).toEqual(['error[broker-failed]']);
    expect(code).toBe(1);
  });

  it('says once that the broker is down, without its password', async () => {
    const url = (await closedUrl()).replace('http://', 'kafka://user:hunter2@');
    const report = await runCliJson(['verify'], {
      cwd: makeFolder(files),
      env: { STUBWRIGHT_BROKER: url },
    });
    expect(report).toMatchObject({
      code: 1,
      summary: { passed: 0, failed: 3 },
      findings: [{ code: 'broker-unreachable' }],
    });
    expect(JSON.stringify(report)).not.toContain('hunter2');
  });
});
