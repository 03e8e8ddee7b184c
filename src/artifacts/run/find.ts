import { StubwrightError } from '../../base/error.ts';
import type { Serving } from './engine.ts';
import type { Artifact } from './target.ts';

export type Named = Pick<Artifact, 'name' | 'id' | 'wantedVersion'>;

/** The one that `query` names: `artifact`, `group:artifact[:version[:classifier]]` or a path's name. */
export function findRunning<Running extends Named>(running: Running[], query: string): Running {
  const exact = running.find(({ name }) => name === query);
  const [match, ...others] = exact ? [exact] : running.filter((one) => fits(one, query));
  if (match && others.length === 0) return match;
  const names = (list: Named[]): string => list.map(({ name }) => name).join(', ');
  if (match) {
    throw new StubwrightError({
      code: 'stub-ambiguous',
      message: `"${query}" fits several running stubs: ${names([match, ...others])}.`,
      hint: 'Give more of the id.',
    });
  }
  throw new StubwrightError({
    code: 'stub-not-running',
    message: `No stubs run for "${query}". Running: ${names(running)}.`,
    hint: 'Name one of those, or add the id to the ones that are run.',
  });
}

/** As `findRunning`, for an artifact that has a port. */
export function findServing<Running extends Named & { serving?: Serving }>(
  running: Running[],
  query: string,
): Running & { serving: Serving } {
  const found = findRunning(running, query);
  const { serving } = found;
  if (serving) return { ...found, serving };
  throw new StubwrightError({
    code: 'stub-not-running',
    message: `${found.name} has only message contracts, and so no port.`,
    hint: 'Trigger its messages, or give it a port in its id.',
  });
}

function fits({ id, wantedVersion }: Named, query: string): boolean {
  if (!id) return false;
  const parts = query.split(':');
  if (parts.length === 1) return query === id.artifact;
  const [group, artifact, version = '', classifier = id.classifier] = parts;
  return (
    parts.length <= 4 &&
    (group === '' || group === id.group) &&
    artifact === id.artifact &&
    ['', '+', id.version, wantedVersion].includes(version) &&
    classifier === id.classifier
  );
}
