import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { isGraphql } from '../contract/graphql.ts';
import type { LoadedContracts } from '../contract/load.ts';
import type { HttpContract, MessageContract } from '../contract/model.ts';
import type { AsyncApi } from '../spec/asyncapi/model.ts';
import { type LoadedSpec, loadSpec } from '../spec/load.ts';
import type { Api } from '../spec/model.ts';
import type { Documents } from '../spec/source/documents.ts';
import { discoverContracts, discoverSpec } from './discover.ts';

export interface ProjectOptions {
  /** With none, the spec of the working folder is used. */
  specs: string[];
  contracts?: string;
  /** An SDL file for the GraphQL contracts. */
  graphqlSchema?: string;
  /** An AsyncAPI document for the message contracts: a file, a URL or `GITREF:path`. */
  asyncapi?: string;
  /** Binds the names in message contracts to real destinations. */
  destinations?: Record<string, string>;
  basePath?: string;
  allowRemoteRefs?: boolean;
}

/** Specs and their contracts, read and checked against each other. */
export interface Project {
  apis: Api[];
  /** The same specs as they are written. */
  documents: Documents[];
  asyncApi?: AsyncApi;
  contracts: HttpContract[];
  messages: MessageContract[];
  /** What is wrong with the contracts, by themselves and against the specs. */
  contractFindings: Finding[];
  /** The specs' own flaws. This reads every operation, which the rest does not. */
  specFindings(): Finding[];
  /** The local files and folders that the project was read from. */
  sources: string[];
}

export async function loadProject(options: ProjectOptions): Promise<Project> {
  const specSources = options.specs.length > 0 ? options.specs : [discoverSpec() ?? []].flat();
  const contractsFolder = options.contracts ?? discoverContracts();
  if (specSources.length === 0 && contractsFolder === undefined && options.asyncapi === undefined) {
    throw new StubwrightError({
      code: 'usage',
      message: 'Found no spec and no contracts: no openapi.yaml, specs/ or contracts/ here.',
      hint: 'Name the spec after the command, or the contracts with --contracts.',
    });
  }
  const specs: LoadedSpec[] = [];
  for (const source of specSources) specs.push(await loadSpec(source, options));
  const apis = specs.map((spec) => spec.api);
  const asyncApi = await readAsyncApi(options);
  const { contracts, messages, drafts, findings, files } = await readContracts(
    contractsFolder,
    apis,
    asyncApi !== undefined,
  );
  const inMessages = await checkMessages(messages, asyncApi, options);
  const inGraphql = await checkGraphql([...contracts, ...drafts], options.graphqlSchema);
  const named = [contractsFolder, options.graphqlSchema].filter((path) => path !== undefined);
  return {
    apis,
    documents: specs.map((spec) => spec.documents),
    asyncApi,
    contracts,
    messages,
    contractFindings: [...findings, ...inGraphql, ...inMessages],
    specFindings: () => [...specs, asyncApi].flatMap((spec) => spec?.findings() ?? []),
    sources: [...[...apis, asyncApi].flatMap((api) => api?.files ?? []), ...files, ...named],
  };
}

async function readContracts(
  folder: string | undefined,
  apis: Api[],
  hasAsyncApi: boolean,
): Promise<Omit<LoadedContracts, 'filesOf' | 'generatedIn'>> {
  if (folder === undefined)
    return { contracts: [], messages: [], drafts: [], findings: [], files: [] };
  const [{ loadContracts }, { checkContracts }, { fitToSpecs }] = await Promise.all([
    import('../contract/load.ts'),
    import('../check/contracts.ts'),
    import('../check/fit/contracts.ts'),
  ]);
  const loaded = await loadContracts(folder);
  const contracts = fitToSpecs(loaded, apis);
  const mismatches = checkContracts(contracts, apis, loaded.drafts);
  const messageNames = new Set(loaded.messages.map(({ name }) => name));
  const isJudged = ({ contract = '' }: Finding): boolean =>
    apis.length > 0 || (hasAsyncApi && messageNames.has(contract));
  const own = loaded.findings.map((each) => (isJudged(each) ? refuseReplacedExample(each) : each));
  return { ...loaded, contracts, findings: [...withoutRepeats(own, mismatches), ...mismatches] };
}

/** `matcher-unmet` says all that the reader's warning about that matcher does. */
function withoutRepeats(own: Finding[], mismatches: Finding[]): Finding[] {
  const placeOf = ({ file, line, column }: Finding): string => `${file}:${line}:${column}`;
  const unmet = new Set(mismatches.filter(({ code }) => code === 'matcher-unmet').map(placeOf));
  return own.filter(
    (each) => each.code !== 'contract-matcher-without-example' || !unmet.has(placeOf(each)),
  );
}

/** The spec would judge the replacement, and so a fault in the written value would pass unseen. */
function refuseReplacedExample(finding: Finding): Finding {
  return finding.code === 'contract-example-mismatch' ? { ...finding, severity: 'error' } : finding;
}

async function readAsyncApi(options: ProjectOptions): Promise<AsyncApi | undefined> {
  if (options.asyncapi === undefined) return undefined;
  const { loadAsyncApi } = await import('../spec/asyncapi/load.ts');
  return loadAsyncApi(options.asyncapi, options);
}

async function checkMessages(
  messages: MessageContract[],
  asyncApi: AsyncApi | undefined,
  { destinations }: ProjectOptions,
): Promise<Finding[]> {
  if (!asyncApi) return [];
  const { checkMessageContracts } = await import('../check/asyncapi/contracts.ts');
  const { distinctFindings } = await import('../stubs/create.ts');
  // Where the two sides name differing destinations, both may find the same fault.
  return distinctFindings(checkMessageContracts(messages, asyncApi, destinations));
}

async function checkGraphql(contracts: HttpContract[], schemaFile?: string): Promise<Finding[]> {
  const marked = contracts.filter(isGraphql);
  if (marked.length === 0 && schemaFile === undefined) return [];
  const { checkGraphqlContracts } = await import('../check/graphql/contracts.ts');
  return checkGraphqlContracts(marked, schemaFile);
}
