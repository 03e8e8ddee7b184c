import { conjuncts, forSameValue, isLeftOut } from '../composition.ts';
import type { Direction, Schema } from '../model.ts';
import { namedPropertySchemas } from '../pattern.ts';
import type { Alternative } from './alternatives.ts';

/** What an alternative says of one property name. */
export interface Member {
  schemas: Schema[];
  /** It stands under `properties`, and may have a value. */
  isDeclared: boolean;
  /** `readOnly` in a request, or `writeOnly` in a response. */
  isHidden: boolean;
  isRequired: boolean;
  isForbidden: boolean;
}

export function namesOf({ parts }: Alternative): string[] {
  return parts.flatMap((part) => [...(part.properties?.keys() ?? []), ...(part.required ?? [])]);
}

export function memberOf({ parts }: Alternative, name: string, direction: Direction): Member {
  const declared = parts.flatMap((part) => part.properties?.get(name) ?? []);
  const schemas = parts.flatMap((part) => schemasFor(part, name, parts));
  const isHidden = declared.some((schema) => isLeftOut(schema, direction));
  const isForbidden = schemas.flatMap(conjuncts).some(rejectsAll);
  const isRequired = !isHidden && parts.some((part) => part.required?.includes(name));
  const isDeclared = declared.length > 0 && !isForbidden;
  return { schemas, isDeclared, isHidden, isRequired, isForbidden };
}

function schemasFor(part: Schema, name: string, parts: Schema[]): Schema[] {
  const named = namedPropertySchemas(part, name);
  if (named.length > 0) return named;
  if (part.additionalProperties) return [part.additionalProperties];
  if (!part.unevaluatedProperties) return [];
  const evaluates = (inner: Schema): boolean =>
    inner !== part && parts.includes(inner) && schemasFor(inner, name, [inner]).length > 0;
  return forSameValue(part).some(evaluates) ? [] : [part.unevaluatedProperties];
}

export function rejectsAll(schema: Schema): boolean {
  return schema.not !== undefined && acceptsAll(schema.not);
}

const DESCRIPTIVE = new Set(['name', 'origin', 'title', 'examples', 'xml', 'default']);

export function acceptsAll(schema: Schema): boolean {
  return Object.keys(schema).every((key) => DESCRIPTIVE.has(key));
}
