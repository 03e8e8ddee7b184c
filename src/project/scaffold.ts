import { join } from 'node:path';
import { type Finding, hasErrors } from '../base/finding.ts';
import type { JsonObject } from '../base/json.ts';
import { stringifyYaml } from '../base/yaml.ts';
import { checkContract } from '../check/contracts.ts';
import { buildContract } from '../contract/definition/build.ts';
import type { Api } from '../spec/model.ts';
import { createRouter } from '../spec/route.ts';
import { STARTER_WITHOUT_SPEC, starterContracts } from './starter-contract.ts';

export interface ScaffoldOptions {
  contracts: string;
  /** The config that the project already has. */
  configFile?: string;
  basePath?: string;
  allowRemoteRefs?: boolean;
}

const STARTER_NOTE = `# A contract pins one exchange. The mock answers it ahead of the spec's catch-all,
# and \`stubwright verify\` holds the producer to it.
`;

const WORKFLOW = `# Needs stubwright among the devDependencies in package.json.
name: contracts
on: [pull_request]
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: npx --no stubwright check
`;

/** The files that start a project, by path. */
export function scaffoldFiles(
  api: Api | undefined,
  options: ScaffoldOptions,
): { files: Map<string, string>; findings: Finding[] } {
  const { contracts, configFile, basePath, allowRemoteRefs } = options;
  const config = { spec: api?.source, contracts, basePath, allowRemoteRefs };
  const starterFile = join(contracts, 'starter.yaml');
  const starter = api ? firstValidStarter(api, starterFile) : STARTER_WITHOUT_SPEC;
  const files = new Map<string, string>();
  files.set(
    configFile ?? 'stubwright.config.yaml',
    `# Any flag can stand here, such as \`port: 4010\`.\n${stringifyYaml(config)}`,
  );
  if (starter) files.set(starterFile, STARTER_NOTE + stringifyYaml(starter));
  else files.set(join(contracts, '.gitkeep'), '');
  files.set(join('.github', 'workflows', 'stubwright.yml'), WORKFLOW);
  return { files, findings: starter ? [] : [noStarter(api)] };
}

function firstValidStarter(api: Api, file: string): JsonObject | undefined {
  const router = createRouter([api]);
  const source = { file, relativeFile: file, defaultName: 'starter', locate: () => ({ file }) };
  for (const starter of starterContracts(api)) {
    const { contract } = buildContract(starter, source);
    if (contract && !hasErrors(checkContract(contract, [api], router))) return starter;
  }
  return undefined;
}

function noStarter(api: Api | undefined): Finding {
  return {
    code: 'starter-unavailable',
    severity: 'warning',
    message: 'No operation of the spec gives a valid starter contract.',
    hint: 'Run `stubwright check` to see what is wrong with the spec.',
    file: api?.source,
  };
}
