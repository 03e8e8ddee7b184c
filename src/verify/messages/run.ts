import { setTimeout as sleep } from 'node:timers/promises';
import type { Problem } from '../../check/exchange.ts';
import type { Mismatch } from '../../contract/match/body.ts';
import type { ContractMessage } from '../../contract/model.ts';
import { messageWithSupplied } from '../../contract/supply.ts';
import { unreadProperties, withRoutingKeys } from '../../messaging/amqp-metadata.ts';
import type { BrokerMessage } from '../../messaging/broker.ts';
import { isEcho, type Places } from '../../messaging/places.ts';
import { matchMessage, toBrokerMessage } from '../../messaging/wire.ts';
import { caseFinding, type MessageCase } from '../case.ts';
import { supplyAll, withVerdicts } from '../commands.ts';
import { type Call, callFunction, objectionTo } from '../functions.ts';
import { type Bench, contextOf, type Trial, withStates } from '../trial.ts';
import { assertionsOf } from './case.ts';
import { breachesOfDocument } from './document.ts';
import { type Inbox, openInbox } from './inbox.ts';
import { type Miss, missOf, nearestOf, timeoutProblems } from './misses.ts';

const LONGEST_PAUSE = 100;

/** Prepares the case's states, subscribes, causes the message, judges what comes and cleans up. */
export function runMessageCase(
  testCase: MessageCase,
  bench: Bench,
  baseUrl: string,
): Promise<Trial> {
  const context = { ...contextOf(testCase, baseUrl), broker: bench.link.broker };
  return withStates(testCase, bench, context, async (trial) => {
    const places = await bench.link.connect();
    trial.findings.push(...unreadProperties(testCase.contract, places));
    const problems = await exchange(testCase, bench, places);
    trial.findings.push(...problems.map((problem) => caseFinding(testCase, problem)));
  });
}

async function exchange(testCase: MessageCase, bench: Bench, places: Places): Promise<Problem[]> {
  const { contract } = testCase;
  const { setup, link, secrets } = bench;
  const supplied = {
    input: contract.input && (await supplyAll(contract.input, setup, messageWithSupplied)),
    output: contract.output && (await supplyAll(contract.output, setup, messageWithSupplied)),
  };
  const { input, output } = withRoutingKeys({ ...contract, ...supplied }, places);
  const sent = input && {
    destination: input.destination.producer,
    message: toBrokerMessage(input),
  };
  if (sent) secrets.learnFrom(asWire(sent.message));

  const inbox = output && (await openInbox(link.broker, output.destination.producer));
  try {
    const destination = output?.destination.producer ?? '';
    inbox?.reset(sent && ((message) => isEcho(sent, { destination, message }, places)));
    if (sent) await link.broker.send(sent.destination, sent.message);
    if (contract.triggeredBy !== undefined) await callFunction(setup, contract.triggeredBy);
    const problems = output && inbox ? await awaitOutput(testCase, output, inbox, bench) : [];
    if (problems.length > 0) return problems;
  } finally {
    await inbox?.close();
  }
  for (const call of assertionsOf(contract)) {
    const problem = await awaitAssertion(call, bench);
    if (problem) return [problem];
  }
  return [];
}

async function awaitOutput(
  testCase: MessageCase,
  output: ContractMessage,
  inbox: Inbox,
  bench: Bench,
): Promise<Problem[]> {
  const { setup, secrets, timeout } = bench;
  let nearest: Miss[] = [];
  let arrived = 0;
  for await (const message of inbox.receive(timeout)) {
    const compare = (expected: ContractMessage): Mismatch[] =>
      matchMessage(expected, message, { exactArrays: testCase.exactArrays });
    const judged = await withVerdicts(output, setup, compare);
    const mismatches = compare(judged);
    if (mismatches.length === 0) {
      const breaches = breachesOfDocument(testCase, message, bench.link.destinations);
      if (breaches.length > 0) secrets.learnFrom(asWire(message));
      return breaches;
    }
    arrived += 1;
    nearest = nearestOf([...nearest, missOf(judged, { number: arrived, message, mismatches })]);
  }
  for (const { message } of nearest) secrets.learnFrom(asWire(message));
  const destination = output.destination.producer;
  const silenceHint = hintAtSilence(testCase, bench);
  return timeoutProblems({ destination, timeout, arrived, nearest, silenceHint });
}

function hintAtSilence({ contract }: MessageCase, { link }: Bench): string {
  if (contract.triggeredBy === undefined && !contract.input) {
    return 'Nothing in the contract causes the message. Add "triggeredBy" to its "input".';
  }
  return link.isDefault
    ? 'The broker is in memory. Give the application the one that start({ broker }) gets, or name a real one with --broker or STUBWRIGHT_BROKER.'
    : 'Check that the application uses this broker and destination. --destination maps a name to the real one.';
}

/** The application works on in its own time, and tells nobody when it is done. */
async function awaitAssertion({ code, path }: Call, bench: Bench): Promise<Problem | undefined> {
  const { setup, timeout } = bench;
  const deadline = performance.now() + timeout;
  for (let pause = 1; ; pause = Math.min(pause * 2, LONGEST_PAUSE)) {
    const objection = await objectionTo(setup, code);
    if (objection === undefined) return undefined;
    const left = deadline - performance.now();
    if (left <= 0) {
      const message = `${code} did not hold within ${timeout} ms. The last time, ${objection}`;
      const hint = 'Look at what the application did with the message, or raise the timeout.';
      return { code: 'assertion-failed', severity: 'error', message, hint, path };
    }
    await sleep(Math.min(pause, left));
  }
}

function asWire({ headers, body }: BrokerMessage): { headers: [string, string][]; body: Buffer } {
  return { headers: Object.entries(headers), body: Buffer.from(body) };
}
