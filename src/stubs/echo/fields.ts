import { isObject, type Json, type JsonObject, type Path, valueAt } from '../../base/json.ts';
import { forSameValue } from '../../schema/composition.ts';
import type { Schema } from '../../schema/model.ts';
import { schemasAt } from '../../schema/navigate.ts';
import { isValid } from '../../schema/validate.ts';
import type { TemplateSegment } from '../../spec/path-template.ts';
import { type Echoable, echoable } from './echoable.ts';

/** A field of a body that shows one segment of the request's path. */
export interface EchoedField extends Echoable {
  path: Path;
  segment: number;
}

const WRAPPERS = new Set(['data', 'result', 'item', 'payload', 'response']);

export function echoedFields(
  segments: TemplateSegment[],
  schema: Schema,
  body: JsonObject,
): EchoedField[] {
  const fields = new Map<string, EchoedField>();
  const holders = [[], ...wrapperOf(body, segments)];
  // The last variable names the entity, so it has the first pick.
  for (const [segment, [part, ...others]] of [...segments.entries()].reverse()) {
    if (!part || !('variable' in part) || others.length > 0) continue;
    const names = fieldNames(part.variable, segments, segment);
    const path = names
      .flatMap((name) => holders.flatMap((holder) => findField(body, holder, name)))
      .find((candidate) => !fields.has(candidate.join('/')));
    const texts = path && echoableAt(schema, body, path);
    if (path && texts) fields.set(path.join('/'), { ...texts, path, segment });
    // An entity may carry its id twice, as `projectId` and as `id`.
    const [twin] = path && names.includes('id') ? findField(body, path.slice(0, -1), 'id') : [];
    const isCopy = twin && path && valueAt(body, twin) === valueAt(body, path);
    const twinTexts = isCopy ? echoableAt(schema, body, twin) : undefined;
    if (twin && twinTexts) fields.set(twin.join('/'), { ...twinTexts, path: twin, segment });
  }
  return [...fields.values()];
}

function normalise(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, '');
}

/** Only at the end of the path is `{projectId}` the `id` of what comes back. */
function fieldNames(variable: string, segments: TemplateSegment[], at: number): string[] {
  const name = normalise(variable);
  const isLast = segments.slice(at + 1).every((segment) => segment.length === 0);
  if (!isLast) return name === 'id' ? [] : [name];
  const [before] = segments[at - 1] ?? [];
  const entity = before && 'literal' in before ? normalise(before.literal).replace(/s$/, '') : '';
  if (name === 'id') return ['id', `${entity}id`];
  const suffix = /(?:[_-]|(?<=[a-z]))(id|Id|ID|[Nn]ame|[Nn]umber|[Ss]lug|[Kk]ey)$/.exec(variable);
  if (suffix) return [name, normalise(suffix[1] ?? '')];
  return name === entity ? [name, 'id'] : [name];
}

/** The one object that holds the entity: the only member, or one with a usual or the path's name. */
function wrapperOf(body: JsonObject, segments: TemplateSegment[]): Path[] {
  const keys = Object.keys(body);
  const last = segments.flat().findLast((part) => 'literal' in part);
  const entity = normalise(last?.literal ?? '').replace(/s$/, '');
  const isWrapper = (key: string): boolean =>
    keys.length === 1 || WRAPPERS.has(key) || normalise(key) === entity;
  const wrappers = keys.filter((key) => isObject(body[key]) && isWrapper(key));
  return wrappers.length === 1 ? [wrappers] : [];
}

function findField(body: Json, holder: Path, name: string): Path[] {
  const object = valueAt(body, holder);
  if (!isObject(object)) return [];
  const isScalar = (key: string): boolean => !isObject(object[key]) && !Array.isArray(object[key]);
  const key = Object.keys(object).find((each) => normalise(each) === name && isScalar(each));
  return key === undefined ? [] : [[...holder, key]];
}

/**
 * Where the sample and the echo both fit all that any branch says of the field, the echo cannot
 * change which branches the body takes.
 */
function echoableAt(schema: Schema, body: Json, path: Path): Echoable | undefined {
  const containers = path.flatMap((_, depth) => schemasAt(schema, path.slice(0, depth)));
  const dependsOnValue = (part: Schema): boolean =>
    Boolean(part.not || part.if || part.enum || part.dependentSchemas) ||
    part.discriminator?.propertyName === path.at(-1);
  if (containers.flatMap(forSameValue).some(dependsOnValue)) return undefined;
  const sample = valueAt(body, path) ?? null;
  const schemas = [...new Set([...schemasAt(schema, path), ...schemasAt(schema, path, body)])];
  const fitsAll = schemas.every((each) => isValid(each, sample, 'response'));
  return fitsAll ? echoable(schemas, sample) : undefined;
}
