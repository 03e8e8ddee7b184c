import type { Json } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { seededRandom } from '../../base/random.ts';
import { isLeftOut } from '../composition.ts';
import type { Direction, Schema } from '../model.ts';
import { accepts, matchesPattern } from './accepts.ts';
import type { Place, Run } from './model.ts';
import { patternSample } from './string.ts';
import { snakeCase } from './values/field.ts';
import { mapKeysFor } from './values/map-keys.ts';
import { THEMES } from './values/world.ts';

/** The schemas that the field `name` must meet. */
export function fieldSchemas(parts: readonly Schema[], name: string): Schema[] {
  const schemas: Schema[] = [];
  for (const part of parts) {
    const countBefore = schemas.length;
    const declared = part.properties?.get(name);
    if (declared) schemas.push(declared);
    for (const [pattern, schema] of part.patternProperties ?? []) {
      if (matchesPattern(pattern, name)) schemas.push(schema);
    }
    if (schemas.length === countBefore && part.additionalProperties) {
      schemas.push(part.additionalProperties);
    }
  }
  return schemas.length > 0 ? schemas : parts.flatMap((part) => part.unevaluatedProperties ?? []);
}

/** Whether a field does not travel in this direction. */
export function isHidden(schemas: readonly Schema[], direction: Direction): boolean {
  return schemas.some((schema) => isLeftOut(schema, direction));
}

export function requiredNames(parts: readonly Schema[]): Set<string> {
  return new Set(parts.flatMap((part) => part.required ?? []));
}

export function allowsName(parts: readonly Schema[], name: string, run: Run): boolean {
  return parts.every(
    ({ propertyNames }) => !propertyNames || accepts([propertyNames], name, run.direction),
  );
}

/** For each discriminator, a tag that names the most specific subtype among the parts. */
export function tagsOf(parts: readonly Schema[], run: Run): Map<string, Json> {
  const tags = new Map<string, Json>();
  for (const holder of parts) {
    if (!holder.discriminator || tags.has(holder.discriminator.propertyName)) continue;
    const { propertyName, mapping } = holder.discriminator;
    const subtypes = [...parts.filter((part) => part !== holder), holder];
    const names = subtypes.flatMap((subtype) =>
      [...mapping].filter(([, target]) => target === subtype).map(([tag]) => tag),
    );
    const schemas = fieldSchemas(parts, propertyName);
    const tag = names
      .flatMap((name): Json[] => [name, tryParseJson(name) ?? name])
      .find((value) => accepts(schemas, value, run.direction));
    if (tag !== undefined) tags.set(propertyName, tag);
  }
  return tags;
}

/** Up to `count` tries at keys for an object that does not name all of its own. */
export function* freeNames(
  parts: readonly Schema[],
  count: number,
  place: Place,
  run: Run,
): Iterable<string> {
  const nameSchemas = parts.flatMap((part) => part.propertyNames ?? []);
  const patterns = parts.flatMap((part) => [...(part.patternProperties?.keys() ?? [])]);
  const likely = mapKeysFor(place.name) ?? THEMES.map((theme) => theme.toLowerCase());
  const taken: string[] = [];
  for (let index = 0; index < count; index++) {
    const plain = likely[index] ?? `key${index + 1}`;
    const pattern = patterns[index % patterns.length];
    if (pattern !== undefined) {
      const random = seededRandom(`${place.ownerSeed}/${index}`);
      yield matchesPattern(pattern, plain) ? plain : (patternSample(pattern, { random }) ?? plain);
    }
    if (allowsName(parts, plain, run)) {
      yield plain;
      continue;
    }
    const keyPlace = { ...place, name: 'key', variant: index, given: undefined, taken };
    const key = String(run.draw([{ type: ['string'] }, ...nameSchemas], keyPlace).value);
    taken.push(key);
    yield key;
  }
}

/** The place of a field of the object at `place`. */
export function fieldPlace(parts: readonly Schema[], place: Place): (name: string) => Place {
  const schemaName = parts.find((part) => part.name)?.name ?? '';
  const owner = snakeCase(`${place.name}_${schemaName}`);
  const ownerSeed = `${place.ownerSeed}/${place.name}`;
  const ancestors = [...place.ancestors, ...parts.filter(holdsFields)];
  const { variant, ignoreExamples } = place;
  const depth = place.depth + 1;
  return (name) => {
    const path = [...place.path, name];
    return { path, name, owner, ownerSeed, variant, depth, ancestors, ignoreExamples };
  };
}

/** A base type that many objects extend is no sign of recursion, unless it can nest. */
function holdsFields(part: Schema): boolean {
  const fields = [
    ...(part.properties?.values() ?? []),
    ...(part.patternProperties?.values() ?? []),
  ];
  if (part.additionalProperties) fields.push(part.additionalProperties);
  return fields.some(({ type }) => !type || type.includes('object') || type.includes('array'));
}
