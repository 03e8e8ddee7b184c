import { isObject, type Json, type JsonObject, member } from '../../base/json.ts';
import type { Schema } from '../model.ts';
import { declaredProperties } from '../navigate.ts';
import { accepts } from './accepts.ts';
import { fieldPlace, fieldSchemas, isHidden, requiredNames, tagsOf } from './fields.ts';
import type { Place, Run, Shape } from './model.ts';

/** The object, changed by as few fields as it takes to match no rival and equal no sibling. */
export function rework(value: Json, shape: Shape, place: Place, run: Run): Json | undefined {
  if (!isObject(value)) return undefined;
  const siblings = place.taken ? [{ enum: [...place.taken] }] : [];
  let current = value;
  for (const rival of [...shape.rivals, ...siblings]) {
    if (!accepts([rival], current, run.direction)) continue;
    const edited = firstRefused(edits(current, rival, shape.parts, place, run), rival, run);
    if (edited === undefined) return undefined;
    current = edited;
  }
  return current === value ? undefined : current;
}

/** What a rival asks of each field. One that lists whole objects lists their fields' values. */
function fieldsOf(rival: Schema): Map<string, Schema> {
  const listed = rival.enum?.filter(isObject);
  if (!listed) return declaredProperties(rival);
  const valuesOf = (name: string): Json[] => listed.map((object) => member(object, name) ?? null);
  const names = new Set(listed.flatMap(Object.keys));
  return new Map([...names].map((name) => [name, { enum: valuesOf(name) }]));
}

function firstRefused(
  values: Iterable<JsonObject>,
  rival: Schema,
  run: Run,
): JsonObject | undefined {
  for (const value of values) if (!accepts([rival], value, run.direction)) return value;
  return undefined;
}

/** Changes that keep the object's own schemas met, the least harmful first. */
function* edits(
  value: JsonObject,
  rival: Schema,
  parts: Schema[],
  place: Place,
  run: Run,
): Iterable<JsonObject> {
  const given = new Set(isObject(place.given) ? Object.keys(place.given) : []);
  const tags = tagsOf(parts, run);
  const required = requiredNames(parts);
  const isFree = (name: string): boolean => !given.has(name) && !tags.has(name);
  const placeOf = fieldPlace(parts, place);
  const theirs = fieldsOf(rival);
  const own = new Set(parts.flatMap((part) => [...(part.properties?.keys() ?? [])]));

  function* redrawn(names: Iterable<string>): Iterable<JsonObject> {
    for (const name of [...names].filter(isFree)) {
      const schemas = fieldSchemas(parts, name);
      if (isHidden(schemas, run.direction)) continue;
      const not = theirs.get(name);
      if (not === undefined ? Object.hasOwn(value, name) : schemas.includes(not)) continue;
      const sizeBefore = run.size;
      const field = run.draw(not ? [...schemas, { not }] : schemas, placeOf(name));
      run.size = sizeBefore;
      if (field.faults === 0 && field.value !== null) yield { ...value, [name]: field.value };
    }
  }

  const without = (names: string[]): JsonObject =>
    Object.fromEntries(Object.entries(value).filter(([name]) => !names.includes(name)));
  const optional = Object.keys(value).filter((name) => isFree(name) && !required.has(name));
  yield* redrawn(own);
  if (!accepts([rival], without(optional), run.direction)) {
    for (const name of optional) yield without([name]);
    for (let kept = optional.length - 2; kept >= 0; kept--) yield without(optional.slice(kept));
  }
  // Open branches that require nothing differ only in what they refuse for their own fields.
  yield* redrawn([...theirs.keys()].filter((name) => !own.has(name)));
}
