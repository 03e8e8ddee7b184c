import type { Severity } from '../base/finding.ts';
import type { Path } from '../base/json.ts';
import type { Direction } from '../schema/model.ts';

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

/** A half of an HTTP exchange, or one of the two messages of a message contract. */
export type Side = Direction | 'input' | 'output';

/** An input is judged as a request is, and an output as a response. */
export function directionOf(side: Side): Direction {
  return side === 'request' || side === 'input' ? 'request' : 'response';
}

export function bodyCode(side: Side, fault: 'invalid' | 'undeclared'): string {
  return `${side === 'input' || side === 'output' ? 'message' : side}-body-${fault}`;
}
