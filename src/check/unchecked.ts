import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import type { Path } from '../base/json.ts';
import { RegexTimeoutError } from '../base/regex/compile.ts';
import type { Problem } from './problem.ts';

/** The part of a spec that a contract is judged by. */
type Judge = 'operation' | 'channel';

/** Runs a check that a flaw of the spec, or a regex that takes too long, may cut short. */
export function guarded(judge: Judge, path: Path, check: () => Problem[]): Problem[] {
  try {
    return check();
  } catch (error) {
    if (error instanceof RegexTimeoutError) return [{ ...error.finding, path: [] }];
    if (error instanceof StubwrightError) return [unchecked(judge, path, error.finding)];
    throw error;
  }
}

export function unchecked(judge: Judge, path: Path, flaw: Finding): Problem {
  const place = [flaw.file, flaw.line].filter((part) => part !== undefined).join(':');
  return {
    code: 'contract-unchecked',
    severity: 'error',
    message: `The contract cannot be checked, as its ${judge} has a flaw: ${flaw.message}`,
    hint: `Mend the spec${place ? ` at ${place}` : ''}.`,
    path,
  };
}
