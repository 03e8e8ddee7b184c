import { StubwrightError } from '../../base/error.ts';
import { nearest } from '../../base/suggest.ts';
import type { MessageContract } from '../../contract/model.ts';
import { findRunning, type Named } from '../run/find.ts';

/** The message contracts of one artifact, or of the local project. */
export type MessageSource = Named & { messages: MessageContract[] };

/** What to send. With neither, everything. */
export interface Selection {
  id?: string;
  label?: string;
}

/** Contracts that are read from a folder have no id of their own. */
export function localSource(messages: MessageContract[]): MessageSource {
  return { name: 'local', messages };
}

export function labelsById(sources: MessageSource[]): Record<string, string[]> {
  return Object.fromEntries(sources.map((source) => [source.name, labelsOf([source])]));
}

/** A lone word is a label, or else an id. */
export function selectionOf(words: string[], labels: Record<string, string[]>): Selection {
  const [first, second] = words;
  if (second !== undefined) return { id: first, label: second };
  if (first === undefined || Object.values(labels).flat().includes(first)) return { label: first };
  const isId = (name: string): boolean => name === first || name.split(':')[1] === first;
  return first.includes(':') || Object.keys(labels).some(isId) ? { id: first } : { label: first };
}

/** The contracts whose output is to be sent, in the order of their files. Throws where there is none. */
export function selectContracts(all: MessageSource[], { id, label }: Selection): MessageContract[] {
  const sources = id === undefined ? all : [findSource(all, id)];
  const contracts = senders(sources).filter((one) => label === undefined || one.label === label);
  if (contracts.length > 0) return contracts;
  const known = sources.map(
    (source) => `${source.name}: ${labelsOf([source]).join(', ') || 'none'}`,
  );
  const subject = label === undefined ? 'There is no message to send' : noLabel(sources, label);
  const match = label === undefined ? undefined : nearest(label, labelsOf(sources));
  throw new StubwrightError({
    code: 'trigger-unknown',
    message: `${subject}. Labels of ${known.join('; ')}.`,
    hint: match
      ? `Did you mean "${match}"?`
      : 'A trigger needs a contract that has an outputMessage and is not ignored.',
  });
}

function noLabel(sources: MessageSource[], label: string): string {
  const isWritten = sources.some(({ messages }) => messages.some((one) => one.label === label));
  return isWritten
    ? `The contract with the label "${label}" is ignored, or has no outputMessage`
    : `No message has the label "${label}"`;
}

/** As in Spring Cloud Contract, group and artifact are enough whatever version is given. */
function findSource(sources: MessageSource[], id: string): MessageSource {
  const [group, artifact] = id.split(':');
  const [only, ...others] = sources.filter(
    (source) => source.id?.group === group && source.id?.artifact === artifact,
  );
  return only && others.length === 0 ? only : findRunning(sources, id);
}

function senders(sources: MessageSource[]): MessageContract[] {
  return sources.flatMap(({ messages }) => messages).filter((one) => one.output && !one.ignored);
}

function labelsOf(sources: MessageSource[]): string[] {
  return [...new Set(senders(sources).flatMap(({ label }) => label ?? []))];
}
