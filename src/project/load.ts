import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { messageNotVerified } from '../check/messages.ts';
import { isGraphql } from '../contract/graphql.ts';
import type { LoadedContracts } from '../contract/load.ts';
import type { HttpContract, MessageContract } from '../contract/model.ts';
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
  basePath?: string;
  allowRemoteRefs?: boolean;
}

/** Specs and their contracts, read and checked against each other. */
export interface Project {
  apis: Api[];
  /** The same specs as they are written. */
  documents: Documents[];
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
  if (specSources.length === 0 && contractsFolder === undefined) {
    throw new StubwrightError({
      code: 'usage',
      message: 'Found no spec and no contracts: no openapi.yaml, specs/ or contracts/ here.',
      hint: 'Name the spec after the command, or the contracts with --contracts.',
    });
  }
  const specs: LoadedSpec[] = [];
  for (const source of specSources) specs.push(await loadSpec(source, options));
  const apis = specs.map((spec) => spec.api);
  const { contracts, messages, drafts, findings, files } = await readContracts(
    contractsFolder,
    apis,
  );
  const inGraphql = await checkGraphql([...contracts, ...drafts], options.graphqlSchema);
  const named = [contractsFolder, options.graphqlSchema].filter((path) => path !== undefined);
  return {
    apis,
    documents: specs.map((spec) => spec.documents),
    contracts,
    messages,
    contractFindings: [...findings, ...inGraphql],
    specFindings: () => specs.flatMap((spec) => spec.findings()),
    sources: [...apis.flatMap((api) => api.files), ...files, ...named],
  };
}

async function readContracts(
  folder: string | undefined,
  apis: Api[],
): Promise<Omit<LoadedContracts, 'filesOf'>> {
  if (folder === undefined)
    return { contracts: [], messages: [], drafts: [], findings: [], files: [] };
  const [{ loadContracts }, { checkContracts }] = await Promise.all([
    import('../contract/load.ts'),
    import('../check/contracts.ts'),
  ]);
  const loaded = await loadContracts(folder);
  const mismatches = checkContracts(loaded.contracts, apis, loaded.drafts);
  const notes = loaded.messages.map(messageNotVerified);
  const own = apis.length === 0 ? loaded.findings : loaded.findings.map(refuseReplacedExample);
  return { ...loaded, findings: [...own, ...mismatches, ...notes] };
}

/** The spec would judge the replacement, and so a fault in the written value would pass unseen. */
function refuseReplacedExample(finding: Finding): Finding {
  return finding.code === 'contract-example-mismatch' ? { ...finding, severity: 'error' } : finding;
}

async function checkGraphql(contracts: HttpContract[], schemaFile?: string): Promise<Finding[]> {
  const marked = contracts.filter(isGraphql);
  if (marked.length === 0 && schemaFile === undefined) return [];
  const { checkGraphqlContracts } = await import('../check/graphql/contracts.ts');
  return checkGraphqlContracts(marked, schemaFile);
}
