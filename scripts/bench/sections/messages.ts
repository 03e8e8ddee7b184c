import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type RunningBroker, startActiveMq, startMockKafka } from '../brokers.ts';
import { startProcess } from '../processes.ts';
import { CLI } from '../programs.ts';
import { compare, type Row } from '../report.ts';
import { type Effort, median, repeat, scratchFolder } from '../session.ts';

const CONTRACTS = 200;

/** The application shares the run's broker, so every socket of the process is one of ours. */
const SETUP = `
import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
const { connect } = Socket.prototype;
const stored = new Set();
let broker, began, connections = 0;
Socket.prototype.connect = function (...values) {
  connections++;
  return connect.apply(this, values);
};
const send = (id) => broker.send('orders', { headers: {}, body: Buffer.from(JSON.stringify({ id })) });
const on = (name, handle) => broker.subscribe(name, {
  onMessage: ({ body }) => handle(JSON.parse(Buffer.from(body).toString()).id),
  onError: (error) => console.error(error),
});
export async function start(context) {
  broker = context.broker;
  await on('requests', send);
  await on('notes', (id) => stored.add(id));
  began = performance.now();
}
export const functions = { send, isStored: (id) => stored.has(id) };
export function stop() {
  const milliseconds = performance.now() - began;
  writeFileSync(new URL('figures.json', import.meta.url), JSON.stringify({ connections, milliseconds }));
}`;

interface Figures {
  connections: number;
  milliseconds: number;
}

export async function messages(effort: Effort): Promise<Row[]> {
  const folder = scratchFolder();
  const contracts = Array.from({ length: CONTRACTS }, (_, id) => contractOf(id));
  writeFileSync(join(folder, 'setup.ts'), SETUP);
  mkdirSync(join(folder, 'contracts'));
  writeFileSync(join(folder, 'contracts/orders.json'), JSON.stringify(contracts));
  const inMemory = await measure(folder, { url: 'memory:', async stop() {} }, effort);
  const rowsOf = (name: string, { connections, milliseconds }: Figures): [Row, Row] => [
    compare({
      measure: `\`verify\`: each of ${CONTRACTS} message contracts on ${name}`,
      unit: 'milliseconds',
      ours: milliseconds / CONTRACTS,
      against: ['in memory', inMemory.milliseconds / CONTRACTS],
    }),
    {
      measure: `\`verify\`: connections to ${name} for all ${CONTRACTS}`,
      ours: String(connections),
      reference: '',
      ratio: '',
    },
  ];
  const stomp = await measure(folder, await startActiveMq(), effort);
  const [time, connections] = rowsOf('ActiveMQ', stomp);
  const target = { text: 'exactly 1', isMet: stomp.connections === 1 };
  const kafka = await measure(folder, await startMockKafka(), effort);
  return [time, { ...connections, target }, ...rowsOf("Kafka's mock cluster", kafka)];
}

/** The three shapes in turn. */
function contractOf(id: number): object {
  const name = `order ${id}`;
  const outputMessage = { sentTo: 'orders', body: { id } };
  if (id % 3 === 0) return { name, input: { triggeredBy: `send(${id})` }, outputMessage };
  const input = { messageFrom: 'requests', messageBody: { id } };
  if (id % 3 === 1) return { name, input, outputMessage };
  return { name, input: { ...input, messageFrom: 'notes', assertThat: `isStored(${id})` } };
}

async function measure(folder: string, broker: RunningBroker, effort: Effort): Promise<Figures> {
  const project = ['--contracts', join(folder, 'contracts'), '--setup', join(folder, 'setup.ts')];
  try {
    const runs = await repeat(effort.runs, async (): Promise<Figures> => {
      const verify = startProcess([
        process.execPath,
        CLI,
        'verify',
        ...project,
        '--broker',
        broker.url,
      ]);
      const output = await verify.finished;
      if (!output.includes(`${CONTRACTS} passed`)) throw new Error(`Not all passed.\n${output}`);
      return JSON.parse(readFileSync(join(folder, 'figures.json'), 'utf8'));
    });
    return {
      connections: Math.max(...runs.map((run) => run.connections)),
      milliseconds: median(runs.map((run) => run.milliseconds)),
    };
  } finally {
    await broker.stop();
  }
}
