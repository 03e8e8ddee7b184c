import type { JsonObject } from '../base/json.ts';
import { plural } from '../base/plural.ts';
import { loadProject, type Project } from '../project/load.ts';
import type { Invocation } from './command.ts';
import { showProgress } from './progress.ts';

/** The project that a command line and its config name. */
export function openProject(invocation: Invocation): Promise<Project> {
  const { positionals, configuredSpecs, settings } = invocation;
  showProgress('Reading');
  return loadProject({
    ...settings,
    specs: positionals.length > 0 ? positionals : configuredSpecs,
  });
}

export function countOperations(project: Project): number {
  return project.apis.reduce((total, api) => total + api.operations.length, 0);
}

function countContracts({ contracts, messages }: Project): number {
  return contracts.length + messages.length;
}

export function projectSummary(project: Project): JsonObject {
  return { operations: countOperations(project), contracts: countContracts(project) };
}

/** `12 operations and 3 contracts`. */
export function describeProject(project: Project): string {
  const contracts = plural(countContracts(project), 'contract');
  const { apis, asyncApi } = project;
  const described = [
    ...(apis.length > 0 ? [plural(countOperations(project), 'operation')] : []),
    ...(asyncApi ? [plural(asyncApi.channels.length, 'channel')] : []),
  ];
  if (described.length === 0) return `${contracts} (no spec)`;
  return `${described.join(', ')} and ${contracts}`;
}
