import { isObject, type Json, type JsonObject, member, type Path } from '../../base/json.ts';
import { suggest } from '../../base/suggest.ts';
import type { Problem } from '../problem.ts';
import { checkData } from './data.ts';
import type { Execution } from './selection.ts';
import { responseProblem, wrongValue } from './wording.ts';

const RESULT_KEYS = ['data', 'errors', 'extensions'];

const ERROR_MEMBERS: Record<string, [expected: string, accepts: (value: Json) => boolean]> = {
  message: ['a string', (value) => typeof value === 'string'],
  locations: ['a list of lines and columns from 1', (value) => isListOf(value, isLocation)],
  path: ['a list of field names and indexes', (value) => isListOf(value, isPathStep)],
  extensions: ['an object', isObject],
};

/** A response body as a GraphQL result. Its `data` is judged where the request could execute. */
export function checkGraphqlResult(body: Json, execution: Execution | undefined): Problem[] {
  if (!isObject(body)) return [wrongValue([], 'an object with "data" or "errors"', body)];
  const strays = Object.keys(body)
    .filter((key) => !RESULT_KEYS.includes(key))
    .map(
      (key): Problem => ({
        ...responseProblem([key], 'is no part of a GraphQL result', suggest(key, RESULT_KEYS)),
        part: 'key',
      }),
    );
  const errors = body.errors === undefined ? [] : checkErrors(body.errors);
  return [...strays, ...checkDataMember(body, execution), ...errors];
}

function checkDataMember({ data = null, errors }: JsonObject, execution?: Execution): Problem[] {
  if (isObject(data)) return execution ? checkData(data, execution) : [];
  if (data !== null) return [wrongValue(['data'], 'an object', data)];
  if (errors !== undefined) return [];
  return [responseProblem([], 'has no "data", and no "errors" that say why', 'Add one of them.')];
}

function checkErrors(errors: Json): Problem[] {
  if (!Array.isArray(errors) || errors.length === 0) {
    const hint = 'List the errors, or leave "errors" out.';
    return [wrongValue(['errors'], 'a list of at least one error', errors, hint)];
  }
  return errors.flatMap((error, at) => checkError(error, ['errors', at]));
}

/** Further members pass: the specification discourages them, but servers do send them. */
function checkError(error: Json, path: Path): Problem[] {
  if (!isObject(error)) return [wrongValue(path, 'an object with a "message"', error)];
  return Object.entries(ERROR_MEMBERS).flatMap(([name, [expected, accepts]]) => {
    const value = member(error, name);
    const place = [...path, name];
    if (value !== undefined) return accepts(value) ? [] : wrongValue(place, expected, value);
    if (name !== 'message') return [];
    return { ...responseProblem(place, 'is missing', 'Every error has one.'), missing: true };
  });
}

function isListOf(value: Json, accepts: (item: Json) => boolean): boolean {
  return Array.isArray(value) && value.every(accepts);
}

function isLocation(value: Json): boolean {
  return isObject(value) && isIntegerFrom(1, value.line) && isIntegerFrom(1, value.column);
}

function isPathStep(value: Json): boolean {
  return typeof value === 'string' || isIntegerFrom(0, value);
}

function isIntegerFrom(least: number, value: Json | undefined): boolean {
  return typeof value === 'number' && Number.isInteger(value) && value >= least;
}
