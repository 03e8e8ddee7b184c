import type { Finding } from '../../base/finding.ts';
import type { Path } from '../../base/json.ts';
import type { ContractMessage, MessageContract } from '../../contract/model.ts';
import type { Action, AsyncApi, Channel } from '../../spec/asyncapi/model.ts';
import type { Problem } from '../problem.ts';
import { toFinding } from '../to-finding.ts';
import { guarded, unchecked } from '../unchecked.ts';
import {
  type ChannelMatch,
  checkAddress,
  findChannels,
  namesOf,
  unknownChannel,
} from './channels.ts';
import { closestFit, type Fit, fitMessage } from './message.ts';

/** One of a contract's two messages. The document describes the producer of the contract. */
interface Role {
  side: 'input' | 'output';
  action: Action;
  /** Where the destination is written. */
  path: Path;
}

const ROLES: Role[] = [
  { side: 'input', action: 'receive', path: ['input', 'messageFrom'] },
  { side: 'output', action: 'send', path: ['outputMessage', 'sentTo'] },
];

/** Every mismatch with the document. `destinations` binds the contracts' names to real ones. */
export function checkMessageContracts(
  contracts: MessageContract[],
  { source, channels }: AsyncApi,
  destinations: Record<string, string> = {},
): Finding[] {
  if (contracts.length === 0) return [unusedDocument(source)];
  return contracts.flatMap((contract) =>
    ROLES.flatMap((role) => problemsOf(contract, role, channels, destinations)).map((problem) =>
      toFinding(problem, contract),
    ),
  );
}

function problemsOf(
  contract: MessageContract,
  role: Role,
  channels: Channel[],
  destinations: Record<string, string>,
): Problem[] {
  const sent = contract[role.side];
  if (!sent) return [];
  const request = role.side === 'output' ? contract.input : undefined;
  const replies = destinationsOf(request)
    .flatMap((name) => findChannels(channels, namesOf(name, destinations)))
    .flatMap(({ channel }) => channel.dynamicReplies)
    .map((channel): ChannelMatch => ({ channel, values: new Map() }));
  return destinationsOf(sent).flatMap((destination) => {
    const names = namesOf(destination, destinations);
    const named = findChannels(channels, names);
    const matches = named.length > 0 ? named : replies;
    if (matches.length === 0) return [unknownChannel(channels, names, role.path)];
    return guarded('channel', role.path, () => problemsOnChannels(sent, matches, role));
  });
}

function destinationsOf(message: ContractMessage | undefined): string[] {
  return message ? [...new Set(Object.values(message.destination))] : [];
}

function problemsOnChannels(sent: ContractMessage, matches: ChannelMatch[], role: Role): Problem[] {
  const fits = matches.flatMap((match) => fitsOnChannel(sent, match, role));
  const closest = closestFit(fits);
  if (closest?.problems.length === 0) return [];
  const [flaw] = matches.flatMap(({ channel }) => channel.flaw ?? []);
  if (flaw) return [unchecked('channel', role.path, flaw)];
  if (!closest) return matches.slice(0, 1).map(({ channel }) => wrongDirection(channel, role));
  if (closest.name === undefined || fits.every(({ name }) => name === closest.name)) {
    return closest.problems;
  }
  const note = `The closest message of the channel is "${closest.name}".`;
  return closest.problems.map((each) => ({ ...each, message: `${each.message} ${note}` }));
}

function fitsOnChannel(
  sent: ContractMessage,
  match: ChannelMatch,
  { side, action, path }: Role,
): (Fit & { name?: string })[] {
  const { channel } = match;
  const messages = channel.messages[action];
  if (!messages || channel.flaw) return [];
  const inAddress = checkAddress(match, path);
  if (messages.length === 0) return [{ problems: [...inAddress, undescribed(channel, path)] }];
  return messages.map((declared) => {
    const fit = fitMessage(sent, declared, side);
    return { ...fit, name: declared.name, problems: [...inAddress, ...fit.problems] };
  });
}

function wrongDirection({ name }: Channel, { action, path }: Role): Problem {
  const key = action === 'send' ? 'subscribe' : 'publish';
  return {
    code: 'channel-direction',
    severity: 'error',
    message: `The AsyncAPI document does not let the application ${action} on "${name}".`,
    hint: `The document must describe the contract's producer. What that ${action}s is "action: ${action}" in 3.x, and "${key}" in 2.x.`,
    path,
  };
}

function undescribed({ name }: Channel, path: Path): Problem {
  return {
    code: 'payload-unchecked',
    severity: 'warning',
    message: `The message is not checked: the AsyncAPI document describes none for it on "${name}".`,
    hint: 'Add the message to the document.',
    path,
  };
}

function unusedDocument(file: string): Finding {
  return {
    code: 'asyncapi-unused',
    severity: 'warning',
    message: 'An AsyncAPI document is given, but there is no message contract to check.',
    hint: 'Add a contract with `input` or `outputMessage`, or name their folder with --contracts.',
    file,
  };
}
