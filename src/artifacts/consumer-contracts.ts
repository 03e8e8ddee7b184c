import { StubwrightError } from '../base/error.ts';
import type { Contract } from '../contract/model.ts';
import type { Project } from '../project/load.ts';

/** Spring Cloud Contract's rule for stubs per consumer. */
export function isInFolderOf(consumers: string[], relativePath: string): boolean {
  return relativePath.split('/').some((segment) => consumers.includes(segment));
}

/** Those that name one of the consumers, or lie in a folder of its name. With no consumer, all. */
export function contractsOf<Kind extends Contract>(consumers: string[], all: Kind[]): Kind[] {
  if (consumers.length === 0) return all;
  return all.filter(
    ({ consumer, relativeFile }) =>
      (consumer !== undefined && consumers.includes(consumer)) ||
      isInFolderOf(consumers, relativeFile),
  );
}

/** The project with only these consumers' contracts. Throws where they have none. */
export function projectOfConsumers(project: Project, consumers: string[]): Project {
  if (consumers.length === 0) return project;
  const contracts = contractsOf(consumers, project.contracts);
  const messages = contractsOf(consumers, project.messages);
  // A contract that is left out for an error may be theirs, and that error is the one to show.
  const hasErrors = project.contractFindings.some(({ severity }) => severity === 'error');
  if (contracts.length + messages.length > 0 || hasErrors)
    return { ...project, contracts, messages };
  throw new StubwrightError({
    code: 'stubs-empty',
    message: `There is no contract for ${consumers.join(' or ')}.`,
    hint: "A consumer's contracts are in a folder of its name, or carry that name as their consumer.",
  });
}
