import type { Finding } from '../../base/finding.ts';
import { valueAt } from '../../base/json.ts';
import { readStubFolder, type StubFolder } from '../../wiremock/folder.ts';
import type { StubMapping } from '../../wiremock/model.ts';
import { isInFolderOf } from '../consumer-contracts.ts';
import type { Artifact } from './target.ts';

/**
 * The part of `all` that is meant for these consumers. Our mappings name their layer and their
 * consumer, so those of the spec stay.
 */
export function stubsOfConsumers(
  { folder, name }: Artifact,
  all: StubFolder,
  consumers: string[],
  hasMessages: boolean,
): StubFolder {
  const byPath = readStubFolder(folder, { keep: (path) => isInFolderOf(consumers, path) });
  const written = [...all.mappings, ...all.unsupported];
  if (!written.some((mapping) => label(mapping, 'layer') !== undefined)) return byPath;
  const isNamed = (mapping: StubMapping): boolean =>
    consumers.some((consumer) => consumer === label(mapping, 'consumer'));
  const isOfSpec = (mapping: StubMapping): boolean =>
    (label(mapping, 'layer') ?? 'contract') !== 'contract';
  const shared = new Set(written.filter(isOfSpec).map(({ id }) => id));
  const candidates = [...byPath.mappings, ...written.filter(isNamed)].map(({ id }) => id);
  const own = new Set(candidates.filter((id) => !shared.has(id)));
  const isKept = ({ id }: StubMapping): boolean => own.has(id) || shared.has(id);
  const mappings = all.mappings.filter(isKept);
  const unsupported = all.unsupported.filter(isKept);
  const hasContracts = own.size > 0 || hasMessages;
  const notes = !hasContracts && shared.size > 0 ? [onlyCatchAlls(name, consumers)] : [];
  return { ...all, mappings, unsupported, findings: [...all.findings, ...notes] };
}

function label(mapping: StubMapping, name: string): unknown {
  return valueAt(mapping.metadata, ['stubwright', name]);
}

function onlyCatchAlls(name: string, consumers: string[]): Finding {
  return {
    code: 'consumer-without-stubs',
    severity: 'warning',
    message: `${name} has no contract for ${consumers.join(' or ')}, so only the spec's stubs answer.`,
    hint: "Check the consumer's name against the producer's contracts.",
  };
}
