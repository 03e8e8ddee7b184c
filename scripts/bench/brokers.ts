import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type CommandLine, startProcess } from './processes.ts';
import { HOST } from './programs.ts';
import { freePort } from './server.ts';
import { scratchFolder } from './session.ts';

const ACTIVEMQ = '/usr/share/activemq';
const POLL_MILLISECONDS = 50;

export interface RunningBroker {
  url: string;
  stop(): Promise<unknown>;
}

export async function startActiveMq(): Promise<RunningBroker> {
  const port = await freePort();
  const url = `stomp://${HOST}:${port}`;
  const command: CommandLine = [
    'java',
    `-Dactivemq.home=${ACTIVEMQ}`,
    `-Dactivemq.base=${scratchFolder()}`,
    ...['-jar', join(ACTIVEMQ, 'bin/activemq.jar')],
    ...['start', `broker:(${url}?transport.tcpNoDelay=true)?persistent=false&useJmx=false`],
  ];
  return startBroker(command, async () => ((await isListening(port)) ? url : undefined));
}

/** librdkafka's mock cluster, which takes the place of the address that kcat demands. */
export function startMockKafka(): Promise<RunningBroker> {
  const mock = ['-X', 'test.mock.num.brokers=1', '-d', 'mock'];
  return startBroker(['kcat', '-b', `${HOST}:1`, '-P', '-t', 'keep', ...mock], (log) => {
    const host = /bootstrap\.servers=(\S+)\s/.exec(log)?.[1];
    return host && `kafka://${host}`;
  });
}

/** Resolves once `findUrl` gives the broker's URL. */
async function startBroker(
  command: CommandLine,
  findUrl: (log: string) => Promise<string | undefined> | string | undefined,
): Promise<RunningBroker> {
  const { child, finished } = startProcess(command);
  const ended = finished.catch(String);
  let log = '';
  let url: string | undefined;
  child.stderr?.on('data', (chunk) => {
    if (!url) log += chunk;
  });
  while (!url) {
    const ending = await Promise.race([ended, setTimeout(POLL_MILLISECONDS)]);
    if (ending !== undefined) throw new Error(`The broker did not start. ${ending}`);
    url = await findUrl(log);
  }
  return {
    url,
    stop() {
      child.kill('SIGKILL');
      return ended;
    },
  };
}

async function isListening(port: string): Promise<boolean> {
  const socket = connect(Number(port), HOST);
  const [attempt] = await Promise.allSettled([once(socket, 'connect')]);
  socket.destroy();
  return attempt.status === 'fulfilled';
}
