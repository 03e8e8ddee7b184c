import { projectOfConsumers } from '../../artifacts/consumer-contracts.ts';
import type { Messaging } from '../../artifacts/messages/messaging.ts';
import {
  labelsById,
  localSource,
  selectContracts,
  selectionOf,
} from '../../artifacts/messages/select.ts';
import type { Finding } from '../../base/finding.ts';
import { plural } from '../../base/plural.ts';
import { placesOf } from '../../messaging/places.ts';
import { openMessageStubs } from '../../messaging/stubs/open.ts';
import { printable } from '../../report/terminal.ts';
import { type Command, type ExitCode, type Invocation, usageError } from '../command.ts';
import { BROKER_FLAGS, type FlagName, PROJECT_FLAGS, REPORT_FLAGS, spellingOf } from '../flags.ts';
import { fails, log, printReport } from '../output.ts';
import { openProject } from '../project.ts';

/** What a running server has chosen for itself. */
const LOCAL_FLAGS: FlagName[] = ['consumer', ...BROKER_FLAGS, ...PROJECT_FLAGS];

export const command: Command = {
  usage: '[ID] [LABEL] [--url URL | --broker URL] [flags]',
  flags: ['url', 'all', 'timeout', ...LOCAL_FLAGS, ...REPORT_FLAGS],
  examples: [
    ['trigger', 'List the labels of the local contracts'],
    [
      'trigger order_placed --broker amqp://localhost',
      'Send that message from the local contracts',
    ],
    ['trigger orders order_placed --url http://localhost:8750', 'Have a runner send it'],
    ['trigger --all --url http://localhost:8080', 'Have a mock send every message'],
  ],
  run,
};

type Triggers = Pick<Messaging, 'labels' | 'trigger'>;

const UNHEARD: Finding = {
  code: 'message-unheard',
  severity: 'warning',
  message: 'That server sends to its in-memory broker, where nobody listens.',
  hint: 'Start it with --broker URL.',
};

async function run(invocation: Invocation): Promise<ExitCode> {
  const { positionals, settings } = invocation;
  if (positionals.length > (settings.all ? 0 : 2)) {
    throw usageError('trigger takes a label, an id, an id and a label, or --all alone.');
  }
  if (settings.url === undefined) return runLocally(invocation);
  const unused = LOCAL_FLAGS.find((name) => invocation.typed[name] !== undefined);
  if (unused) {
    throw usageError(
      `--${spellingOf(unused)} has no effect with --url: that server uses its own contracts and broker.`,
      'Give it to the mock or the runner, or leave --url out to send from here.',
    );
  }
  const { reachTriggers } = await import('../../artifacts/messages/remote.ts');
  const adminToken = process.env.STUBWRIGHT_ADMIN_TOKEN?.trim();
  const triggers = await reachTriggers(settings.url, { adminToken, timeout: settings.timeout });
  return listOrSend(triggers, [], invocation);
}

async function runLocally(invocation: Invocation): Promise<ExitCode> {
  const { settings } = invocation;
  const whole = await openProject({ ...invocation, positionals: [] });
  const findings = whole.contractFindings.filter(({ severity }) => severity !== 'info');
  if (fails(findings, settings)) {
    const report = { command: 'trigger', findings, summary: { sent: 0 } };
    return printReport({ ...report, headline: 'Nothing was sent.' }, settings);
  }
  const sources = [localSource(projectOfConsumers(whole, settings.consumer ?? []).messages)];
  const trigger: Triggers['trigger'] = async (selection) => {
    const contracts = selectContracts(sources, selection);
    if (placesOf(settings).isInMemory) {
      throw usageError(
        'Nothing was sent: nobody can hear the in-memory broker of this command.',
        'Add --broker URL, or the --url of a running mock or runner.',
      );
    }
    const stubs = await openMessageStubs({ ...settings, onFinding: (each) => findings.push(each) });
    return stubs.sendOutputs(contracts).finally(() => stubs.broker.close());
  };
  return listOrSend({ labels: () => labelsById(sources), trigger }, findings, invocation);
}

async function listOrSend(
  triggers: Triggers,
  findings: Finding[],
  { positionals, settings }: Invocation,
): Promise<ExitCode> {
  const labels = triggers.labels();
  const report = { command: 'trigger', findings };
  if (positionals.length === 0 && !settings.all) {
    const headline = `${plural(Object.values(labels).flat().length, 'label')} to trigger.`;
    const exitCode = await printReport({ ...report, summary: { labels }, headline }, settings);
    for (const [id, own] of Object.entries(labels)) {
      for (const label of own) log(printable(`  ${id} ${label}`), settings);
    }
    return exitCode;
  }
  const { sent, unheard } = await triggers.trigger(selectionOf(positionals, labels));
  const result = { summary: { sent }, headline: `Sent ${plural(sent, 'message')}.` };
  const all = unheard ? [...findings, UNHEARD] : findings;
  return printReport({ ...report, ...result, findings: all }, settings);
}
