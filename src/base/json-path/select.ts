import { isObject, type Json, type Path } from '../json.ts';
import {
  childrenOf,
  isContainer,
  itemOf,
  memberOf,
  type Place,
  type Selected,
  sliceIndexes,
} from './children.ts';
import { callFunction } from './functions.ts';
import type { Condition, JsonPath, Operand, PathOperand, Step } from './model.ts';
import { compare, matchesRegex, negate, type Verdict } from './operators.ts';

interface Walk {
  root: Json;
  /** The places that the steps so far reach, gaps included. */
  places: Place[];
  /** No step so far could give several values. */
  definite: boolean;
  /** Jayway's "path not found": a step that the path depends on did not apply. */
  notFound: boolean;
  /** An object lacked a member, which fails a test for existence even after a wildcard. */
  lacksMember: boolean;
}

export function selectJsonPath(path: JsonPath, root: Json): Selected[] {
  return placesOf(path, root).filter(isPresent);
}

/** What the path selects, and also each gap: `$.items[*].id` names an `id` in every item. */
export function placesOf(path: JsonPath, root: Json): Place[] {
  return walkPath(path, root, root).places;
}

function isPresent(place: Place): place is Selected {
  return place.value !== undefined;
}

function walkPath({ steps }: JsonPath, start: Json, root: Json): Walk {
  const places = [{ path: [], value: start }];
  const walk: Walk = { root, places, definite: true, notFound: false, lacksMember: false };
  let scanned = false;
  steps.forEach((step, at) => {
    const isLast = at === steps.length - 1;
    if (step.kind === 'function' && isLast && steps[0]?.kind === 'scan') gather(step, walk);
    if (steps[at - 1]?.kind === 'scan') {
      walk.places = walk.places.filter((place) => scanStopsAt(step, place.value, isLast, root));
    }
    walk.places = walk.places.flatMap((place) =>
      isPresent(place) ? applyStep(step, place, isLast, walk) : widenGap(place.path, step),
    );
    // A scan takes what it finds, so nothing below it is a gap.
    scanned ||= step.kind === 'scan';
    if (scanned) walk.places = walk.places.filter(isPresent);
    walk.definite &&= keepsDefinite(step);
  });
  return walk;
}

function keepsDefinite(step: Step): boolean {
  if (step.kind === 'property') return step.names.length === 1;
  return step.kind === 'index' ? step.indexes.length === 1 : step.kind === 'function';
}

function widenGap(path: Path, step: Step): Place[] {
  const isName = step.kind === 'property' && step.names.length === 1;
  return [{ path: isName ? [...path, ...step.names] : path, value: undefined }];
}

/** `$..price.sum()` adds all the prices, and `$..book.length()` counts all the books. */
function gather({ name }: Step & { kind: 'function' }, walk: Walk): void {
  const found = walk.places.filter(isPresent);
  const counted = name === 'length' || name === 'size' ? found.flatMap(childrenOf) : found;
  walk.places = [{ path: [], value: counted.map(({ value }) => value) }];
}

function scanStopsAt(step: Step, value: Json | undefined, isLast: boolean, root: Json): boolean {
  if (value === undefined) return false;
  if (step.kind === 'filter') return judge(step.condition, value, root) === true;
  if (step.kind !== 'property') return true;
  if (!isObject(value)) return false;
  if (step.names.length > 1 && !isLast) return true;
  return step.names.every((name) => Object.hasOwn(value, name));
}

function applyStep(step: Step, place: Selected, isLast: boolean, walk: Walk): Place[] {
  const { path, value } = place;
  if (!appliesTo(step, value)) {
    walk.notFound ||= walk.definite;
    return widenGap(path, step);
  }
  switch (step.kind) {
    case 'property':
      return selectMembers(step.names, place, isLast, walk);
    case 'index':
      return step.indexes.map((index) => itemOf(place, index));
    case 'slice':
      return sliceIndexes(step, (value as Json[]).length).map((index) => itemOf(place, index));
    case 'wildcard':
      return isContainer(value) ? childrenOf(place) : widenGap(path, step);
    case 'scan':
      return containersIn(place);
    case 'filter': {
      const candidates = Array.isArray(value) ? childrenOf(place) : [place];
      return candidates.filter((item) => judge(step.condition, item.value, walk.root));
    }
    case 'function': {
      const given = step.parameters.map((operand) => evaluate(operand, value, walk.root) ?? null);
      return [{ path, value: callFunction(step.name, value, given) }];
    }
  }
}

function appliesTo(step: Step, value: Json): boolean {
  if (step.kind === 'property') return isObject(value);
  if (step.kind === 'index' || step.kind === 'slice') return Array.isArray(value);
  return step.kind !== 'filter' || isContainer(value);
}

function containersIn(place: Selected): Selected[] {
  return isContainer(place.value) ? [place, ...childrenOf(place).flatMap(containersIn)] : [];
}

function selectMembers(names: string[], place: Selected, isLast: boolean, walk: Walk): Place[] {
  const members = names.map((name) => memberOf(place, name));
  if (!members.every(isPresent)) {
    walk.lacksMember = true;
    walk.notFound ||= walk.definite && names.length === 1;
  }
  if (names.length === 1 || !isLast) return members;
  const entries = members.filter(isPresent).map(({ path, value }) => [path.at(-1), value]);
  return [{ path: place.path, value: Object.fromEntries(entries) }];
}

function judge(condition: Condition, current: Json, root: Json): Verdict {
  switch (condition.kind) {
    case 'and':
    case 'or': {
      const undecided = condition.kind === 'and';
      for (const part of condition.conditions) {
        const verdict = judge(part, current, root);
        if (verdict !== undecided) return verdict;
      }
      return undecided;
    }
    case 'not':
      return negate(judge(condition.condition, current, root));
    case 'exists': {
      // An indefinite path gives a list, and Jayway takes even an empty list for something.
      const { value, lacksMember } = follow(condition.operand, current, root);
      return value !== undefined && !lacksMember;
    }
    case 'matches':
      return matchesRegex(evaluate(condition.operand, current, root), condition.regex);
    case 'compare': {
      const { operator, left, right } = condition;
      return compare(operator, evaluate(left, current, root), evaluate(right, current, root));
    }
  }
}

function evaluate(operand: Operand, current: Json, root: Json): Json | undefined {
  return operand.kind === 'literal' ? operand.value : follow(operand, current, root).value;
}

function follow(
  { from, path }: PathOperand,
  current: Json,
  root: Json,
): { value: Json | undefined; lacksMember: boolean } {
  const { places, notFound, lacksMember } = walkPath(path, from === '$' ? root : current, root);
  if (notFound) return { value: undefined, lacksMember };
  const values = places.filter(isPresent).map(({ value }) => value);
  return { value: path.definite ? values[0] : values, lacksMember };
}
