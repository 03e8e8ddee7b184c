import { StubwrightError } from '../base/error.ts';
import type { ServerState } from '../server/state.ts';
import type { Subject } from './subject.ts';

/** A mock as it is at one call of the page. */
export interface View {
  state: ServerState;
  subject: Subject;
}

/** What the page asked for is not there, or no longer. */
export class Gone extends Error {}

export function badCall(message: string, hint?: string): StubwrightError {
  return new StubwrightError({ code: 'usage', message, hint });
}
