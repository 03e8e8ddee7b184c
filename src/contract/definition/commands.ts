import { StubwrightError } from '../../base/error.ts';
import { parseCommand } from '../command.ts';
import type { Matcher } from '../model.ts';
import { type Field, report } from './field.ts';
import { readString } from './scalars.ts';

/** Code that no test can run is only a warning, as the stub does not need it. */
export function readCommand(field: Field): string | undefined {
  const code = readString(field)?.trim();
  try {
    if (code !== undefined) parseCommand(code);
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    const { message, hint } = error.finding;
    report(field, { code: error.finding.code, severity: 'warning', message, hint });
  }
  return code;
}

export function readCommandMatcher(field: Field): Matcher | undefined {
  const code = readCommand(field);
  return code === undefined ? undefined : { type: 'command', code, writtenAt: field.path };
}

/** Notes that in a producer test, `code` gives the value at `field`. */
export function supply(field: Field, code: string | undefined): void {
  if (code === undefined) return;
  const at = field.path
    .slice(1)
    .map((step, index) => (index === 0 && step === 'urlPath' ? 'url' : step));
  field.build.supplied.push({ at, code });
}
