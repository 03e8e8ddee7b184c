import type { Severity } from '../base/finding.ts';
import type { Path } from '../base/json.ts';

/** A way in which an exchange breaks the spec. The caller knows which file it came from. */
export interface Problem {
  code: string;
  severity: Severity;
  message: string;
  hint?: string;
  /** In a contract's keys: `['response', 'body', 'id']`. */
  path: Path;
  /** Whether the name at `path` is at fault, rather than its value. */
  part?: 'key' | 'value';
  /** Whether the fault is that nothing stands at `path`. */
  missing?: boolean;
}

export type Side = 'request' | 'response';
