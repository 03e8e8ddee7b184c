import { isObject, type JsonObject, member, setMember } from '../../base/json.ts';
import { NOTHING, type Schema } from '../model.ts';
import { isNested, repeats } from './branches.ts';
import {
  allowsName,
  fieldPlace,
  fieldSchemas,
  freeNames,
  isHidden,
  requiredNames,
  tagsOf,
} from './fields.ts';
import { greatest, least } from './keywords.ts';
import type { Draft, Place, Run } from './model.ts';
import { mapKeysFor } from './values/map-keys.ts';

const MAP_ENTRIES = 2;
const SPARE_NAMES = 8;
const MOST_FIELDS = 10_000;

export function drawObject(parts: Schema[], outer: Place, run: Run): Draft {
  const given = isObject(outer.given) ? outer.given : {};
  const place = { ...outer, depth: depthOf(parts, outer, run) };
  const placeOf = fieldPlace(parts, place);
  const tags = tagsOf(parts, run);
  const declared = parts.flatMap((part) => [...(part.properties?.keys() ?? [])]);
  const needed = new Set([...requiredNames(parts), ...tags.keys(), ...Object.keys(given)]);
  const value: JsonObject = {};
  const draft: Draft = { value, faults: 0, assembled: true };
  let count = 0;

  const add = (name: string, schemas: Schema[]): void => {
    const written = member(given, name);
    if (written === undefined && isHidden(schemas, run.direction)) return;
    const forbidden = schemas.includes(NOTHING);
    if (!needed.has(name) && (forbidden || !allowsName(parts, name, run))) return;
    const at = { ...placeOf(name), given: written === undefined ? tags.get(name) : written };
    const field = forbidden ? drawForbidden(schemas, parts, at, run) : run.draw(schemas, at);
    if (!needed.has(name) && !isWorthKeeping(field, place)) return;
    setMember(value, name, field.value);
    count++;
    draft.faults += field.faults;
    draft.cause ??= field.cause;
    draft.disputed ||= field.disputed;
  };

  let room = least(parts, 'maxProperties') - needed.size;
  for (const name of new Set([...declared, ...needed])) {
    if (run.size > run.budget) return draft;
    const schemas = fieldSchemas(parts, name);
    if (needed.has(name) || (wantsOptional(schemas, place, run) && room-- > 0)) add(name, schemas);
  }

  const fewest = Math.min(greatest(parts, 'minProperties'), MOST_FIELDS);
  const showsEntries =
    count === 0 && isMap(parts) && hasLikelyKeys(parts, place) && wantsOptional([], place, run);
  const entries = showsEntries ? Math.min(MAP_ENTRIES, least(parts, 'maxProperties')) : 0;
  const wanted = Math.max(fewest, entries);
  if (count >= wanted) return draft;
  for (const name of [...declared, ...freeNames(parts, wanted + SPARE_NAMES, place, run)]) {
    if (count < wanted && !Object.hasOwn(value, name)) add(name, fieldSchemas(parts, name));
  }
  return draft;
}

/** A disputed field is left out, unless it is a list or an object that makes up the body. */
function isWorthKeeping({ value, faults, disputed }: Draft, owner: Place): boolean {
  if (faults > 0) return false;
  return !disputed || (owner.path.length === 0 && (isObject(value) || Array.isArray(value)));
}

/** A field that must be there and may not. It gets the value that its other schemas ask for. */
function drawForbidden(schemas: Schema[], parts: Schema[], place: Place, run: Run): Draft {
  const { value } = run.draw(
    schemas.filter((schema) => schema !== NOTHING),
    place,
  );
  const closed = parts.find((part) => part.additionalProperties === NOTHING);
  const demand = place.given === undefined ? 'it is required' : 'it is given';
  const ban = closed ? 'has "additionalProperties: false" and does not declare it' : 'forbids it';
  const reason = `${demand}, but a schema of its object ${ban}`;
  return { value, faults: 1, cause: { path: place.path, reason, origin: closed?.origin } };
}

/** What the user wrote is filled like a whole body. An object inside its own kind stays flat. */
function depthOf(parts: Schema[], place: Place, run: Run): number {
  if (place.given !== undefined) return 0;
  return repeats(parts, place) > 0 ? Math.max(place.depth, run.reach) : place.depth;
}

function wantsOptional(schemas: Schema[], { depth }: Place, run: Run): boolean {
  if (run.minimal) return false;
  if (depth < run.reach || (depth === run.reach && !isNested(schemas))) return true;
  run.truncated = true;
  return false;
}

/** Entities can be keyed by any name. Scalars under made-up keys would only mislead. */
function hasLikelyKeys(parts: Schema[], place: Place): boolean {
  if (place.path.length === 0 || mapKeysFor(place.name)) return true;
  if (parts.some((part) => part.propertyNames ?? part.patternProperties)) return true;
  return isNested(parts.flatMap((part) => part.additionalProperties ?? []));
}

/** An object that names no fields, but says what its values are. */
function isMap(parts: Schema[]): boolean {
  if (parts.some((part) => part.properties?.size)) return false;
  return parts.some(({ additionalProperties: values, patternProperties }) => {
    const described = values?.type ?? values?.properties ?? values?.allOf ?? values?.enum;
    return (described ?? values?.oneOf ?? values?.anyOf ?? patternProperties) !== undefined;
  });
}
