import { isObject, type Json, type JsonObject, type Path, valueAt } from '../../../base/json.ts';

/** Our own keys, and those of an input message, which Spring Cloud Contract 4 dropped. */
const UNKNOWN_KEYS: Path[] = [
  ['consumer'],
  ['given'],
  ['response', 'fillFromSchema'],
  ...[
    'messageFrom',
    'messageHeaders',
    'messageBody',
    'messageBodyFromFile',
    'messageBodyFromFileAsBytes',
    'matchers',
  ].map((key) => ['input', key]),
];

/** Moves what Spring Cloud Contract would refuse under `metadata.stubwright`, in the same shape. */
export function toPortable(definition: JsonObject): JsonObject {
  const own: JsonObject = {};
  for (const path of UNKNOWN_KEYS) move(definition, own, path);
  const matchersPath = ['request', 'matchers', 'body'];
  const matchers = valueAt(definition, matchersPath);
  if (Array.isArray(matchers) && !matchers.every(hasPath)) move(definition, own, matchersPath);
  if (Object.keys(own).length === 0) return definition;
  const metadata = isObject(definition.metadata) ? definition.metadata : {};
  return { ...definition, metadata: { ...metadata, stubwright: own } };
}

function hasPath(matcher: Json): boolean {
  return isObject(matcher) && matcher.path !== undefined;
}

function move(from: JsonObject, to: JsonObject, [step, ...rest]: Path): void {
  const key = String(step);
  const value = from[key];
  if (value === undefined || valueAt(value, rest) === undefined) return;
  if (rest.length > 0 && isObject(value)) {
    const target = isObject(to[key]) ? to[key] : {};
    to[key] = target;
    move(value, target, rest);
    if (Object.keys(value).length > 0) return;
  } else {
    to[key] = value;
  }
  delete from[key];
}
