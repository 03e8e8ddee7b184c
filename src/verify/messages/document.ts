import { isUtf8 } from 'node:buffer';
import { tryParseJson } from '../../base/json-text.ts';
import { findChannels, namesOf } from '../../check/asyncapi/channels.ts';
import { closestFit, type Fit, fitMessage } from '../../check/asyncapi/message.ts';
import type { Problem } from '../../check/problem.ts';
import { guarded } from '../../check/unchecked.ts';
import type { Body, ContractMessage, NamedValue } from '../../contract/model.ts';
import type { BrokerMessage } from '../../messaging/broker.ts';
import { contentTypeOf } from '../../messaging/wire.ts';
import type { Channel, Message } from '../../spec/asyncapi/model.ts';
import type { MessageCase } from '../case.ts';

/**
 * How a message that met its contract breaks the AsyncAPI document. A channel that is unknown or
 * flawed is left to the check of the contract, which has reported it.
 */
export function breachesOfDocument(
  { contract: { input, output }, channels = [] }: MessageCase,
  arrived: BrokerMessage,
  destinations: Record<string, string>,
): Problem[] {
  if (!output) return [];
  const channelsOf = ({ destination }: ContractMessage): Channel[] =>
    findChannels(channels, namesOf(destination.producer, destinations)).map(
      ({ channel }) => channel,
    );
  const named = channelsOf(output);
  const replies = input ? channelsOf(input).flatMap(({ dynamicReplies }) => dynamicReplies) : [];
  const candidates = named.length > 0 ? named : replies;
  if (candidates.some(({ flaw }) => flaw)) return [];
  return guarded('channel', ['outputMessage', 'sentTo'], () => {
    const fits = candidates
      .flatMap(({ messages }) => messages.send ?? [])
      .map((declared) => fitArrival(arrived, declared, output));
    return (closestFit(fits)?.problems ?? []).map((problem) => ({
      ...problem,
      message: `The message that arrived breaks the AsyncAPI document. ${problem.message}`,
      hint: 'Mend the producer, or the document.',
      path: ['outputMessage', ...problem.path.slice(1)],
    }));
  });
}

function fitArrival(arrived: BrokerMessage, declared: Message, output: ContractMessage): Fit {
  const headers = Object.entries(arrived.headers).map(
    ([name, sent]): NamedValue => ({ name, sent, accepts: { type: 'equal', value: sent } }),
  );
  const { destination } = output;
  const fit = fitMessage(
    { destination, headers, body: bodyOf(arrived, declared) },
    declared,
    'output',
  );
  const problems = fit.problems
    // A contract may leave the body out, but a real message may not.
    .map(
      (each): Problem =>
        each.code === 'message-body-missing' ? { ...each, severity: 'error' } : each,
    )
    .filter((each) => each.severity === 'error' && !isSurplusHeader(each));
  return { ...fit, problems };
}

/** Brokers and their clients add headers of their own. */
function isSurplusHeader({ code, part }: Problem): boolean {
  return code === 'header-invalid' && part === 'key';
}

function bodyOf({ headers, body }: BrokerMessage, declared: Message): Body | undefined {
  const bytes = Buffer.from(body);
  if (bytes.length === 0) return undefined;
  const isTyped = (declared.contentType ?? contentTypeOf(headers)) !== undefined;
  if (isTyped || !isUtf8(bytes)) return { kind: 'binary', sent: bytes };
  const text = bytes.toString();
  const sent = tryParseJson(text);
  if (sent === undefined)
    return { kind: 'text', sent: text, accepts: { type: 'equal', value: text } };
  return { kind: 'json', sent, accepts: { kind: 'anything' }, rules: [] };
}
