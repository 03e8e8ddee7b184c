import type { Origin } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import { formatPath, type Json } from '../../base/json.ts';
import type { Direction, Schema } from '../model.ts';
import { validate } from '../validate.ts';
import { draw } from './draw.ts';
import type { Draft, Place, Run } from './model.ts';

export interface SampleOptions {
  direction: Direction;
  seed: string;
  /** The name of the parameter or field, which the value should suit. */
  name?: string;
  /** Leave out optional fields. */
  minimal?: boolean;
  /** The HTTP status of the response, which an error's code and message should suit. */
  status?: number;
}

export interface Sample {
  value: Json;
  /** Set where the value breaks its schema. */
  problem?: { message: string; origin?: Origin };
  /** Set where it meets the schema as meant, but not as written. */
  disputed?: boolean;
}

/** How many values a body may hold before its deepest optional fields are left out. */
const SIZE_BUDGET = 500;
const MOST_REACH = 6;
/** How many values may be drawn, discarded ones too: for any body, and for each deeper one. */
const MOST_WORK = 25_000;
const MOST_WORK_TO_DEEPEN = 2_500;

/** A readable value that meets the schema. The same seed gives the same value. */
export function sample(schema: Schema, options: SampleOptions): Sample {
  return fill(schema, undefined, options);
}

/** Keeps every value of `partial`, at any depth, and adds the other fields from the schema. */
export function fillFromSchema(schema: Schema, partial: Json, options: SampleOptions): Sample {
  return fill(schema, partial, options);
}

/** Spends the budget breadth first: one level deeper each time, for as long as the body fits. */
function fill(schema: Schema, given: Json | undefined, options: SampleOptions): Sample {
  const { seed: ownerSeed, name = '' } = options;
  const root: Place = {
    path: [],
    name,
    owner: '',
    ownerSeed,
    variant: 0,
    depth: 0,
    ancestors: [],
    given,
  };
  let run = startRun(options, 1, Infinity);
  let draft = run.draw([schema], root);
  while (run.truncated && run.reach < MOST_REACH && run.size < SIZE_BUDGET) {
    const { size: sizeBefore } = run;
    run = startRun(options, run.reach + 1, SIZE_BUDGET);
    const deeper = run.draw([schema], root);
    if (run.size > SIZE_BUDGET || run.work > run.mostWork) break;
    if (deeper.faults > draft.faults) break;
    draft = deeper;
    if (run.size === sizeBefore) break;
  }
  const problem = problemOf(schema, draft, options.direction);
  const { value, disputed } = draft;
  if (problem) return { value, problem };
  return disputed ? { value, disputed } : { value };
}

function startRun(options: SampleOptions, reach: number, budget: number): Run {
  const { direction, minimal = false, status } = options;
  const run: Run = {
    direction,
    minimal,
    status,
    reach,
    budget,
    truncated: false,
    size: 0,
    work: 0,
    mostWork: reach === 1 ? MOST_WORK : MOST_WORK_TO_DEEPEN,
    draw: (schemas, place) => draw(schemas, place, run),
  };
  return run;
}

function problemOf(
  schema: Schema,
  { value, cause }: Draft,
  direction: Direction,
): Sample['problem'] {
  try {
    const [violation] = validate(schema, value, direction);
    if (violation === undefined) return undefined;
    const { path, reason, origin } = cause ?? {
      path: violation.path,
      reason: `the nearest value ${violation.message}`,
      origin: violation.schema.origin,
    };
    const message = `No valid value was found for ${formatPath(path)}: ${reason}.`;
    return { message, origin: origin ?? schema.origin };
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    return { message: error.finding.message, origin: schema.origin };
  }
}
