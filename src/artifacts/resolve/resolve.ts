import { resolve } from 'node:path';
import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import { checkStubId, formatStubId, type StubId } from '../id.ts';
import { isConcreteVersion, isSnapshot, matchingVersions } from '../maven/version.ts';
import { openCache } from './cache.ts';
import { notFound } from './not-found.ts';
import type { Offer, ResolvedStubs, Source } from './source.ts';
import { openSources } from './sources.ts';

export interface ResolveOptions {
  /** Without any, installed npm packages and the local Maven repository are searched. */
  repositories?: string[];
  /** Takes what remote repositories have from the cache alone. */
  offline?: boolean;
  cacheFolder?: string;
  cwd?: string;
}

/** The version reported for a folder or jar that names none, where the id names none either. */
const UNVERSIONED = 'unversioned';

/** Finds the stubs of an id, and fetches and unpacks them unless the cache has them. */
export async function resolveStubs(
  id: StubId,
  options: ResolveOptions = {},
): Promise<ResolvedStubs> {
  checkStubId(id);
  const { repositories = [], offline = false } = options;
  const cwd = resolve(options.cwd ?? '');
  const cache = openCache(options.cacheFolder, cwd);
  const sources = await openSources(repositories, id, { cache, cwd, offline });
  const found = isConcreteVersion(id.version)
    ? await resolveVersion(id, sources)
    : await resolveHighest(id, sources);
  if (found) return found;
  throw await notFound(id, sources, { offline, hasRepositories: repositories.length > 0 });
}

/** Every source must answer: one that is left out might have had a higher version. */
async function resolveHighest(id: StubId, sources: Source[]): Promise<ResolvedStubs | undefined> {
  const candidates = await Promise.all(
    sources.map(async (source) => {
      const versions = await source.versions();
      return source.candidates?.(versions) ?? matchingVersions(id.version, versions);
    }),
  );
  const skipped: string[] = [];
  for (const version of matchingVersions('+', candidates.flat())) {
    const holders = sources.filter((_, index) => candidates[index]?.includes(version));
    const found = await resolveVersion({ ...id, version }, holders);
    if (found && skipped.length > 0) found.findings.push(skippedVersions(found.id, skipped));
    if (found) return found;
    skipped.push(version);
  }
  const unversioned = sources.filter((source) => source.isUnversioned);
  return resolveRelease({ ...id, version: UNVERSIONED }, unversioned);
}

function resolveVersion(id: StubId, sources: Source[]): Promise<ResolvedStubs | undefined> {
  return isSnapshot(id.version) ? resolveSnapshot(id, sources) : resolveRelease(id, sources);
}

/** The newest build of all, as in Maven. Only Maven repositories tell the time of a build. */
async function resolveSnapshot(id: StubId, sources: Source[]): Promise<ResolvedStubs | undefined> {
  const offers = (await Promise.all(sources.map((source) => source.offers(id.version)))).flat();
  const newestFirst = offers
    .filter(({ updated }) => updated !== undefined)
    .sort((left, right) => Number(right.updated) - Number(left.updated));
  // An offer with no time keeps its place in the order of the sources.
  const ordered = offers.map((offer) => (offer.updated && newestFirst.shift()) || offer);
  return openFirst(id, ordered);
}

/** A release is the same everywhere, so the first source that has it will do. */
async function resolveRelease(id: StubId, sources: Source[]): Promise<ResolvedStubs | undefined> {
  const cached = sources.find((source) => source.hasCached?.(id.version));
  const asked = cached
    ? sources.filter((source) => source === cached || !source.isRemote)
    : sources;
  const failures: StubwrightError[] = [];
  for (const source of asked) {
    try {
      const found = await openFirst(id, await source.offers(id.version));
      found?.findings.push(...failures.map(passedOver));
      if (found) return found;
    } catch (error) {
      if (!isOutage(error)) throw error;
      failures.push(error);
    }
  }
  if (failures[0]) throw failures[0];
  return undefined;
}

async function openFirst(id: StubId, offers: Offer[]): Promise<ResolvedStubs | undefined> {
  for (const offer of offers) {
    const opened = await offer.open();
    if (opened) return { id, source: offer.source, ...opened };
  }
  return undefined;
}

function isOutage(error: unknown): error is StubwrightError {
  const codes = /^(?:repository-(?:unreachable|unauthorized|refused)|git-failed)$/;
  return error instanceof StubwrightError && codes.test(error.finding.code);
}

function passedOver({ finding }: StubwrightError): Finding {
  const message = `${finding.message} A later repository had the stubs.`;
  return { ...finding, severity: 'warning', message };
}

function skippedVersions(id: StubId, versions: string[]): Finding {
  return {
    code: 'stubs-version-skipped',
    severity: 'warning',
    message: `${formatStubId(id)} is used, as there is no jar with that classifier for the higher ${versions.join(', ')}.`,
    hint: 'Have the producer publish stubs with every version, or ask for one version.',
  };
}
