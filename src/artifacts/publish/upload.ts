import type { StubId } from '../id.ts';
import type { Destination } from './destination.ts';

/** One jar on its way into a repository. */
export interface Upload {
  destination: Destination;
  id: StubId;
  jar: Buffer;
  now: Date;
}

export interface Published {
  /** The jar's path in the repository. */
  path: string;
  /** False where the repository already had it all. */
  changed: boolean;
  /** Set where a release had other content before. */
  replaced?: true;
}

/** `yyyyMMddHHmmss` in UTC. */
export function compactTime(time: Date): string {
  return time.toISOString().replace(/\D/g, '').slice(0, 14);
}
