import { type Json, type JsonType, jsonType } from '../../base/json.ts';
import type { Direction, Schema } from '../model.ts';
import type { Alternative } from './alternatives.ts';
import { arraySpan } from './arrays.ts';
import { writtenSpan } from './counts.ts';
import { memberOf, rejectsAll } from './members.ts';
import { listNumbers, rangeOf } from './range.ts';

export const JSON_TYPES = ['string', 'number', 'boolean', 'object', 'array', 'null'] as const;

/** The values of one type that some alternatives may accept. */
export interface ValueSet {
  /** From the alternatives that have few values. Other keywords may yet reject them. */
  listed: Json[];
  /** The alternatives that have too many to list. */
  open: Alternative[];
}

export function valueSetOf(
  alternatives: Alternative[],
  type: JsonType,
  direction: Direction,
): ValueSet {
  const allowing = alternatives.filter(({ parts }) => parts.every((part) => allows(part, type)));
  const lists = allowing.map((alternative) => listValues(alternative, type, direction));
  return {
    listed: lists.flatMap((list) => list ?? []),
    open: allowing.filter((_, at) => lists[at] === undefined),
  };
}

function allows(part: Schema, wanted: JsonType): boolean {
  if (rejectsAll(part)) return false;
  return part.type?.some((type) => (type === 'integer' ? 'number' : type) === wanted) ?? true;
}

function listValues(
  alternative: Alternative,
  type: JsonType,
  direction: Direction,
): Json[] | undefined {
  const { parts } = alternative;
  const members = parts.find((part) => part.enum)?.enum;
  if (members) return members.filter((value) => jsonType(value) === type);
  if (type === 'null') return [null];
  if (type === 'boolean') return [true, false];
  if (type === 'number') return listNumbers(rangeOf(alternative));
  const { min, max } = type === 'array' ? arraySpan(alternative) : writtenSpan(alternative, type);
  if (min > max) return [];
  if (max === 0) return [{ string: '', array: [], object: {} }[type]];
  if (type !== 'object') return undefined;
  const isImpossible = (name: string): boolean => {
    const { isRequired, isForbidden } = memberOf(alternative, name, direction);
    return isRequired && isForbidden;
  };
  return parts.some((part) => part.required?.some(isImpossible)) ? [] : undefined;
}
