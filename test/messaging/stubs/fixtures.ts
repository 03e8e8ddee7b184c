import { onTestFinished } from 'vitest';
import { startMock } from '../../../src/index.ts';
import { makeFolder } from '../../support/folder.ts';

export const event = (label, sentTo, body, more = {}) => ({
  label,
  input: { triggeredBy: 'publish()' },
  outputMessage: { sentTo, body },
  ...more,
});

export const reply = (messageFrom, messageBody, sentTo, body, more = {}) => ({
  input: { messageFrom, messageBody },
  outputMessage: { sentTo, body },
  ...more,
});

export const json = (value, headers = {}) => ({
  headers,
  body: Buffer.from(JSON.stringify(value)),
});

export async function mockOf(files, options = {}) {
  const mock = await startMock({
    spec: 'specs/tasks.yaml',
    contracts: makeFolder(files),
    ...options,
  });
  onTestFinished(() => mock.stop());
  return mock;
}

/** A list that gets the JSON body of each message on the destination. */
export async function listen(broker, destination) {
  const bodies = [];
  await broker.subscribe(destination, {
    onMessage: ({ body }) => bodies.push(JSON.parse(Buffer.from(body).toString())),
    onError: (error) => bodies.push(error),
  });
  return bodies;
}

export const findingsOf = ({ findings }, code) =>
  findings.filter((finding) => finding.code === code).map(({ message }) => message);
