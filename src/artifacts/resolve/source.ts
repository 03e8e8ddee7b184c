import type { Finding } from '../../base/finding.ts';
import type { StubId } from '../id.ts';
import type { Cache } from './cache.ts';

export interface SourceContext {
  cache: Cache;
  cwd: string;
  offline: boolean;
}

/** One version that a source has. Nothing large is fetched before `open`. */
export interface Offer {
  /** Where it is, without credentials. */
  source: string;
  /** `yyyyMMddHHmmss` in UTC, to tell the newest build of a snapshot. */
  updated?: string;
  /** Gives `undefined` where the jar turns out to be missing. */
  open(): Promise<{ folder: string; findings: Finding[] } | undefined>;
}

/** One place to look for one id. */
export interface Source {
  /** For the list of places in an error. */
  name: string;
  isRemote?: boolean;
  /** It has one set of stubs, and gives that for any version. */
  isUnversioned?: boolean;
  versions(): Promise<string[]>;
  /** Those of its versions that the id admits, where that differs from Maven's rule. */
  candidates?(versions: string[]): string[];
  /** Whether this release can be had with no network. */
  hasCached?(version: string): boolean;
  offers(version: string): Promise<Offer[]>;
}

export interface ResolvedStubs {
  /** With a concrete version. */
  id: StubId;
  /** Holds the artifact's files, at any depth. It may be shared, so nothing may be written there. */
  folder: string;
  source: string;
  findings: Finding[];
}

export function folderOffer(folder: string, source = folder): Offer {
  return { source, open: async () => ({ folder, findings: [] }) };
}
