import { basename, dirname, resolve } from 'node:path';
import { valueAt } from '../../base/json.ts';
import { plural } from '../../base/plural.ts';
import { inspectProject } from '../../project/inspect.ts';
import type { Project } from '../../project/load.ts';
import { createStubs, type StubSet } from '../../stubs/create.ts';
import { exportedMappings } from '../../stubs/files.ts';
import type { StubMapping } from '../../wiremock/model.ts';
import { type AdminLogin, createAdminClient } from '../../wiremock/push/admin-client.ts';
import { replaceStubs } from '../../wiremock/push/replace-stubs.ts';
import { type Command, type ExitCode, type Invocation, usageError } from '../command.ts';
import { PROJECT_FLAGS, REPORT_FLAGS, type Settings, STUB_FLAGS } from '../flags.ts';
import { fails, printReport } from '../output.ts';
import { showProgress } from '../progress.ts';
import { openProject, projectSummary } from '../project.ts';

export const command: Command = {
  usage: '[SPEC...] --to URL [flags]',
  flags: ['to', 'owner', 'timeout', ...STUB_FLAGS, ...PROJECT_FLAGS, ...REPORT_FLAGS],
  examples: [
    ['push --to http://localhost:8080', 'Replace the earlier stubs of this spec'],
    ['push api.yaml --to http://localhost:8080 --owner billing', 'Where specs share a title'],
  ],
  run,
};

async function run(invocation: Invocation): Promise<ExitCode> {
  const { settings } = invocation;
  if (!settings.to) {
    throw usageError('push needs the address of a server.', 'Add --to http://localhost:8080.');
  }
  const client = createAdminClient(settings.to, loginFromEnvironment(), settings.timeout);
  const project = await openProject(invocation);
  const stubs = createStubs(project, settings);
  const findings = inspectProject(project, stubs, showProgress);
  const report = { command: 'push', findings, summary: projectSummary(project) };
  if (fails(findings, settings)) {
    return printReport({ ...report, headline: 'Nothing was pushed.' }, settings);
  }

  showProgress('Pushing');
  const mappingsByOwner = groupByOwner(project, stubs, settings);
  const result = await replaceStubs(client, mappingsByOwner);

  const mappings = [...mappingsByOwner.values()].flat().length;
  const owners = [...mappingsByOwner.keys()];
  const subject = `${plural(mappings, 'mapping')} of "${owners.join('", "')}"`;
  const changes = `${result.added} added, ${result.unchanged} unchanged, ${result.removed} removed`;
  const headline = `Pushed ${subject} to ${client.url}: ${changes}.`;
  const summary = { ...report.summary, mappings, owners, ...result };
  return printReport({ ...report, summary, headline }, settings);
}

function loginFromEnvironment(): AdminLogin | undefined {
  const token = process.env.STUBWRIGHT_ADMIN_TOKEN?.trim();
  if (token) return { token };
  const { STUBWRIGHT_ADMIN_USER: user, STUBWRIGHT_ADMIN_PASSWORD: password = '' } = process.env;
  return user ? { user, password } : undefined;
}

/** An owner with no stubs left is listed too, so that its earlier ones go. */
function groupByOwner(
  project: Project,
  stubs: StubSet,
  { owner, contracts = 'contracts' }: Settings,
): Map<string, StubMapping[]> {
  const named = owner ? [owner] : project.apis.map((api) => api.title);
  const [first = basename(dirname(resolve(contracts))), ...others] = named;
  const groups = new Map<string, StubMapping[]>([first, ...others].map((name) => [name, []]));
  for (const { mapping } of exportedMappings(stubs)) {
    const spec = valueAt(mapping.metadata, ['stubwright', 'spec']);
    groups.get(others.find((name) => name === spec) ?? first)?.push(mapping);
  }
  return groups;
}
