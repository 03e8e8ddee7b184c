import { describeFinding, StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import { readText } from '../../base/text-file.ts';
import type { MessageContract } from '../../contract/model.ts';
import { readStubFolder, type StubFolder } from '../../wiremock/folder.ts';
import type { StubMapping } from '../../wiremock/model.ts';
import { readManifest } from '../pack/format.ts';
import { stubsOfConsumers } from './consumers.ts';
import { findContents } from './contents.ts';
import type { ArtifactContracts } from './contracts.ts';
import { findMessageFiles } from './message-files.ts';
import type { Artifact } from './target.ts';

export interface LoadedStubs extends StubFolder {
  folder: string;
  /** How many of the mappings are the artifact's own. */
  count: number;
  messages: MessageContract[];
  /** Reads them on the first call. */
  contracts(): Promise<ArtifactContracts>;
}

const LOWEST_PRIORITY = 2 ** 31 - 1;

const HEALTH_CHECKS = ['/ping', '/health'].map(
  (urlPath, index): StubMapping => ({
    id: `00000000-0000-8000-8000-00000000000${index}`,
    name: urlPath.slice(1),
    priority: LOWEST_PRIORITY,
    request: { method: 'GET', urlPath },
    response: { status: 200, headers: { 'Content-Type': 'text/plain' }, body: 'OK' },
    metadata: { stubwright: { layer: 'health' } },
  }),
);

/** What an artifact's server is to serve. Throws where there is nothing. */
export async function loadStubs(artifact: Artifact, consumers: string[]): Promise<LoadedStubs> {
  const { folder, name } = artifact;
  const { manifests, contractFolders } = findContents(folder);
  for (const file of manifests) readManifest(readText(file), name);
  let stubs = readStubFolder(folder, { keep: (path) => !mayBeContract(path) });
  const hasMappings = stubs.mappings.length > 0;
  let reading: Promise<ArtifactContracts> | undefined;
  const contracts = (): Promise<ArtifactContracts> => {
    reading ??= import('./contracts.ts').then(({ readArtifactContracts }) =>
      readArtifactContracts(folder, consumers, !hasMappings),
    );
    return reading;
  };
  const read = hasMappings ? undefined : await contracts();
  const messageFiles = read ? [] : findMessageFiles(contractFolders, folder);
  const withMessages = messageFiles.length > 0 ? await contracts() : read;
  const messages = withMessages?.contracts.filter((one) => one.kind === 'message') ?? [];
  if (read?.contracts.length) {
    stubs = await withContractStubs(stubs, read);
  } else {
    const hasMessages = messages.length > 0;
    // Spring Cloud Contract also finds mappings below `contracts`.
    if (read) stubs = readStubFolder(folder);
    if (consumers.length > 0) stubs = stubsOfConsumers(artifact, stubs, consumers, hasMessages);
    // The mappings stand for the HTTP contracts, whose faults therefore do no harm.
    const faults = withMessages?.findings.filter(({ file = '' }) => messageFiles.includes(file));
    stubs = { ...stubs, findings: [...stubs.findings, ...(faults ?? [])] };
    if (stubs.mappings.length === 0 && !hasMessages) {
      throw nothingToServe(artifact, consumers, [...stubs.findings, ...(read?.findings ?? [])]);
    }
  }
  const count = stubs.mappings.length;
  const mappings = [...HEALTH_CHECKS, ...stubs.mappings];
  return { ...stubs, mappings, folder, count, messages, contracts };
}

/** A contract in JSON looks much like a mapping. */
function mayBeContract(path: string): boolean {
  const segments = path.split('/');
  return segments.includes('contracts') && !segments.includes('mappings');
}

async function withContractStubs(stubs: StubFolder, read: ArtifactContracts): Promise<StubFolder> {
  const { createStubs } = await import('../../stubs/create.ts');
  const contracts = read.contracts.filter((contract) => contract.kind === 'http');
  const built = createStubs({ apis: [], contracts });
  const mappings = built.stubs.map(({ mapping }) => mapping);
  return {
    ...stubs,
    mappings,
    sourceOf: built.sourceOf,
    findings: [...stubs.findings, ...read.findings, ...built.findings()],
  };
}

function nothingToServe(
  artifact: Artifact,
  consumers: string[],
  findings: Finding[],
): StubwrightError {
  const whose = consumers.length > 0 ? ` for ${consumers.join(' or ')}` : '';
  const heading = `${artifact.name} (${artifact.source}) has no usable mapping or contract${whose}.`;
  return new StubwrightError({
    code: 'stubs-empty',
    message: [heading, ...findings.map(describeFinding)].join('\n  '),
    hint: whose
      ? "A consumer's stubs are in a folder of its name, or carry that name as their consumer."
      : 'Check that it is a stubs jar or a WireMock root.',
  });
}
