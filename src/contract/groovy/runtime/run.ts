import { outsideSubset, ScriptError } from '../script-error.ts';

const MOST_STEPS = 2_000_000;
const CHARACTERS_PER_STEP = 32;
const STEPS_PER_PLACE = 4;
const MOST_LEVELS = 500;

/** Where an entry, an item or an argument is written, as offsets into the script. */
export interface Place {
  key: number;
  value: number;
}

/** The reading of one script: where it stands, and how much work it may still do. */
export class Run {
  at = 0;
  private steps = 0;
  private depth = 0;
  private readonly places = new WeakMap<object, Map<string | number, Place>>();

  spend(steps = 1): void {
    this.steps += steps;
    if (!(this.steps <= MOST_STEPS)) throw this.limit(`takes more than ${MOST_STEPS} steps`);
  }

  /** Called before text is built or scanned, so that none grows past the limit. */
  spendOnText(length: number): void {
    this.spend(length / CHARACTERS_PER_STEP);
  }

  nested<Result>(work: () => Result): Result {
    this.spend();
    if (++this.depth > MOST_LEVELS) throw this.limit(`nests more than ${MOST_LEVELS} levels deep`);
    const result = work();
    this.depth--;
    return result;
  }

  placeOf(container: object, key: string | number): Place | undefined {
    return this.places.get(container)?.get(key);
  }

  setPlace(container: object, key: string | number, place: Place | undefined): void {
    if (!place) return;
    this.spend(STEPS_PER_PLACE);
    const places = this.places.get(container) ?? new Map();
    this.places.set(container, places.set(key, place));
  }

  invalid(message: string, hint: string): ScriptError {
    return new ScriptError({ code: 'groovy-invalid', message, hint }, this.at);
  }

  unsupported(what: string, hint?: string): ScriptError {
    return outsideSubset(what, this.at, hint);
  }

  limit(reason: string): ScriptError {
    const hint = 'Look for a closure that calls itself, or for a very large range or text.';
    const message = `Reading the script ${reason}.`;
    return new ScriptError({ code: 'limit-exceeded', message, hint }, this.at);
  }
}
