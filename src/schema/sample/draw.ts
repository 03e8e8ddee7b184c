import { isObject, type Json, jsonEqual, jsonType } from '../../base/json.ts';
import type { Schema, SchemaType } from '../model.ts';
import { accepts } from './accepts.ts';
import { drawArray } from './array.ts';
import { rankBranches, repeats } from './branches.ts';
import { authoredValues, containerExamples } from './examples.ts';
import { contradiction, followsFromParts, isContainer, typesOf } from './keywords.ts';
import { findDisputes, keywordDispute } from './literal.ts';
import type { Cause, Draft, Place, Run, Shape } from './model.ts';
import { drawObject } from './object.ts';
import { rework } from './rework.ts';
import { scalarCandidates } from './scalar.ts';
import { shapesOf } from './shapes.ts';

const MOST_SHAPES = 48;
const MOST_REPEATS = 3;
const MOST_NESTING = 64;
/** After this many values the first try at each place stands. */
const WORK_FOR_RETRIES = 10_000;

/** The fault of a valid value that a literal reading of its schemas refuses. */
const DISPUTED = 0.5;

interface Attempt {
  draft: Draft;
  shape: Shape;
}

/** A value that meets all of `schemas`, or else the nearest miss. */
export function draw(schemas: Schema[], place: Place, run: Run): Draft {
  run.work++;
  const sizeBefore = ++run.size;
  if (run.work > run.mostWork || run.size > run.budget || place.path.length > MOST_NESTING) {
    return giveUp(schemas, place, 'the smallest valid value is too large');
  }
  let best: Draft | undefined;
  let bestSize = sizeBefore;
  for (const { draft, shape } of attempts(schemas, place, run)) {
    const judged = judge(draft, shape, schemas, place, run);
    if (judged.faults === 0 || run.size > run.budget) return judged;
    if (best === undefined || judged.faults < best.faults) {
      best = judged;
      bestSize = run.size;
    }
    run.size = sizeBefore;
    if (run.work > Math.min(WORK_FOR_RETRIES, run.mostWork)) break;
  }
  run.size = bestSize;
  if (best?.faults === DISPUTED) return { value: best.value, faults: 0, disputed: true };
  return best ?? giveUp(schemas, place, 'its schema allows no value');
}

/** Every branch as it comes, then objects that a rival or a sibling matched too, reworked, and null last. */
function* attempts(schemas: Schema[], place: Place, run: Run): Iterable<Attempt> {
  const lean = place.depth > run.reach;
  const contested: Attempt[] = [];
  let nullable: Shape | undefined;
  let shapeCount = 0;
  for (const shape of shapesOf(schemas, rankBranches(place, lean))) {
    if (typesOf(shape.parts).includes('null')) nullable ??= shape;
    for (const draft of drafts(shape, place, run)) {
      yield { draft, shape };
      if (draft.faults === 0 && isObject(draft.value)) contested.push({ draft, shape });
    }
    if (++shapeCount === MOST_SHAPES) break;
  }
  for (const { draft, shape } of contested) {
    const value = rework(draft.value, shape, place, run);
    if (value !== undefined) yield { draft: { value, faults: 0 }, shape };
  }
  if (nullable && place.given === undefined) {
    yield { draft: { value: null, faults: 0 }, shape: nullable };
  }
}

function* drafts(shape: Shape, place: Place, run: Run): Iterable<Draft> {
  const { parts } = shape;
  if (place.given !== undefined) {
    const type = jsonType(place.given);
    yield isContainer(type) ? drawContainer(type, shape, place, run) : exactly(place.given);
    return;
  }
  const types = typesOf(parts, likelyType(parts, place));
  if (types.length === 0) yield giveUp(parts, place, contradiction(parts));
  const listed = parts.some((part) => part.enum);
  for (const type of listed ? types.slice(0, 1) : types) {
    if (listed || !isContainer(type)) {
      for (const value of scalarCandidates(type, parts, place, run)) yield exactly(value);
    } else {
      yield* containerDrafts(type, types, shape, place, run);
    }
  }
}

/** The type of a schema whose keywords name none: its example's, else an object for a whole body. */
function likelyType(parts: readonly Schema[], place: Place): SchemaType {
  const [example] = authoredValues(parts, place);
  if (example !== undefined) return jsonType(example);
  return place.path.length === 0 && place.name === '' ? 'object' : 'string';
}

function* containerDrafts(
  type: SchemaType,
  types: SchemaType[],
  shape: Shape,
  place: Place,
  run: Run,
): Iterable<Draft> {
  const { parts, rivals } = shape;
  if (place.depth > run.reach && type === 'object' && types.includes('null')) {
    run.truncated = true;
    if (parts.some((part) => part.type)) yield exactly(null);
  }
  for (const example of containerExamples(parts, place, run)) yield exactly(example);
  if (repeats(parts, place) >= MOST_REPEATS) {
    yield giveUp(parts, place, 'it must hold a value of its own kind, without end');
    return;
  }
  const first = drawContainer(type, shape, place, run);
  yield first;
  if (first.faults > 0 || (rivals.length === 0 && !place.taken)) return;
  // An object that a rival matches is reworked field by field, which costs less than redrawing.
  if (type === 'object' && !place.taken) return;
  for (const step of [1, 2, 3]) {
    const other = { ...place, variant: place.variant + step, ignoreExamples: true };
    yield drawContainer(type, shape, other, run);
  }
  if (type !== 'array') return;
  const oddItems = rivals.flatMap(({ items }) => (items ? { contains: { not: items } } : []));
  if (oddItems.length > 0) yield drawArray([...parts, ...oddItems], place, run);
  yield exactly([]);
}

function drawContainer(type: SchemaType, shape: Shape, place: Place, run: Run): Draft {
  return (type === 'object' ? drawObject : drawArray)(shape.parts, place, run);
}

function exactly(value: Json): Draft {
  return { value, faults: 0 };
}

function judge(draft: Draft, shape: Shape, schemas: Schema[], place: Place, run: Run): Draft {
  const { value } = draft;
  if (draft.faults > 0) return draft;
  const isOwnWork = draft.assembled && place.given === undefined;
  const isProven =
    isOwnWork &&
    shape.rivals.length === 0 &&
    shape.parts.every((part) => followsFromParts(part, value));
  if (!isProven && !accepts(schemas, value, run.direction)) {
    const reason = contradiction(shape.parts);
    return { value, faults: 1, cause: causeAt(shape.parts, place, reason) };
  }
  if (place.taken?.some((other) => jsonEqual(other, value))) return { value, faults: 1 };
  const contested = shape.rivals.some((rival) => accepts([rival], value, run.direction));
  const tagged = shape.parts.some((part) => part.discriminator);
  const isDisputed = (contested && tagged) || breaksLiterally(draft, shape, place, run);
  return isDisputed ? { value, faults: DISPUTED } : draft;
}

/** The parts of an assembled value have been judged already. What the user wrote is not judged. */
function breaksLiterally(
  { value, assembled }: Draft,
  shape: Shape,
  place: Place,
  run: Run,
): boolean {
  if (run.direction === 'request' || place.given !== undefined) return false;
  if (!assembled && isContainer(jsonType(value)))
    return findDisputes(shape.parts, value).length > 0;
  return shape.parts.some((part) => keywordDispute(part, value) !== undefined);
}

function giveUp(parts: Schema[], place: Place, reason: string | undefined): Draft {
  return { value: place.given ?? null, faults: 2, cause: causeAt(parts, place, reason) };
}

function causeAt(parts: Schema[], { path }: Place, reason: string | undefined): Cause | undefined {
  if (reason === undefined) return undefined;
  return { path, reason, origin: parts.find((part) => part.origin)?.origin };
}
