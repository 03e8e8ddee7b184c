import { realpathSync } from 'node:fs';
import { relative } from 'node:path';
import type { LoadedStubs } from '../artifacts/run/load.ts';
import { readBundledSpecs } from '../artifacts/run/specs.ts';
import { StubwrightError } from '../base/error.ts';
import type { Location } from '../base/finding.ts';
import { schemeNames } from '../check/record/secrets.ts';
import type { HttpContract } from '../contract/model.ts';
import type { Project } from '../project/load.ts';
import type { Api } from '../spec/model.ts';
import { createRouter, type Router } from '../spec/route.ts';
import type { StubSet } from '../stubs/create.ts';
import type { Source } from './protocol.ts';

/** What a server was started from: a project, or an artifact of the runner. */
export type Mocked = { project: Project; stubs: StubSet } | { name: string; stubs: LoadedStubs };

/** What the page knows of a mock beyond its mappings. */
export interface Subject {
  title: string;
  /** Under which id its messages are known, where the runner has several. */
  messageId?: string;
  apis: Api[];
  router: Router;
  credentialNames: ReadonlySet<string>;
  contracts: HttpContract[];
  notes: string[];
  sourceOf(stubId: string): Location | undefined;
  /** A place as the user would name it. */
  place(location: Location | undefined): Source | undefined;
}

export async function readSubject(mocked: Mocked): Promise<Subject> {
  const own = 'project' in mocked ? ofProject(mocked.project) : await ofArtifact(mocked);
  return {
    ...own,
    router: createRouter(own.apis),
    credentialNames: schemeNames(own.apis),
    sourceOf: mocked.stubs.sourceOf,
  };
}

type OwnPart = Omit<Subject, 'router' | 'credentialNames' | 'sourceOf'>;

function ofProject({ apis, contracts }: Project): OwnPart {
  return {
    title: apis.map(({ title, source }) => title || source).join(', ') || 'Contracts',
    apis,
    contracts,
    notes: [],
    place: (location) => location && { file: location.file, line: location.line },
  };
}

async function ofArtifact({ name, stubs }: { name: string; stubs: LoadedStubs }): Promise<OwnPart> {
  const notes: string[] = [];
  const apis = await readBundledSpecs(stubs.folder, name).catch((error: unknown) => {
    if (!(error instanceof StubwrightError)) throw error;
    notes.push(`The bundled spec cannot be read: ${error.message}`);
    return [];
  });
  if (apis.length === 0) notes.push('These stubs come with no spec, so requests are not checked.');
  const { contracts } = await stubs.contracts();
  const root = realpathSync(stubs.folder);
  const inArchive = (file: string): string =>
    relative(file.startsWith(root) ? root : stubs.folder, file).replaceAll('\\', '/');
  return {
    title: name,
    messageId: name,
    apis,
    contracts: contracts.filter((contract) => contract.kind === 'http'),
    notes,
    place: (location) => location && { file: inArchive(location.file), line: location.line },
  };
}
