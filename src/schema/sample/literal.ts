/**
 * The reader takes some keywords as their author meant them. A client's validator may take them
 * as they are written, so a response should meet both readings where it can.
 */
import type { Origin } from '../../base/document.ts';
import { isObject, type Json, jsonEqual, type Path, valueAt } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import type { Schema } from '../model.ts';
import { startRun } from '../validate/evaluate.ts';
import { accepts, literalPattern, matchesPattern } from './accepts.ts';
import { fieldSchemas } from './fields.ts';
import { itemSchemas } from './keywords.ts';

/** A value that is valid as the schema is meant, and not as it is written. */
export interface Dispute {
  path: Path;
  reason: string;
  origin?: Origin;
}

/** The disputes at any depth of a response's value, which must be valid. */
export function findDisputes(schemas: readonly Schema[], root: Json): Dispute[] {
  const validation = startRun('response');
  const disputes: Dispute[] = [];
  const visit = (here: readonly Schema[], value: Json, path: Path): void => {
    if (here.length === 0) return;
    const applied = here.flatMap((schema) => validation.evaluatePart(schema, value).applied);
    const parts = [...new Set(applied)];
    for (const part of parts) {
      const reason = keywordDispute(part, value) ?? overlapDispute(part, value);
      if (reason !== undefined) disputes.push({ path, reason, origin: part.origin });
    }
    if (Array.isArray(value)) {
      for (const [at, item] of value.entries()) visit(itemSchemas(parts, at), item, [...path, at]);
    } else if (isObject(value)) {
      for (const [name, field] of Object.entries(value)) {
        visit(fieldSchemas(parts, name), field, [...path, name]);
      }
    }
  };
  visit(schemas, root, []);
  return disputes;
}

/** Why the schema's own keywords, as written, refuse the value. */
export function keywordDispute({ origin, pattern }: Schema, value: Json): string | undefined {
  const written = origin && valueAt(origin.document.value, origin.path);
  const members = isObject(written) && Array.isArray(written.enum) ? written.enum : [];
  if (members.length > 0 && !members.some((member) => jsonEqual(member, value))) {
    return `its enum does not list ${previewJson(value, 40)}`;
  }
  if (pattern === undefined || typeof value !== 'string') return undefined;
  const literal = literalPattern(pattern);
  if (literal === undefined || matchesPattern(literal, value)) return undefined;
  return `its pattern ${pattern} means something else in ECMAScript`;
}

function overlapDispute({ oneOf, discriminator }: Schema, value: Json): string | undefined {
  if (!oneOf || !discriminator) return undefined;
  const fitting = oneOf.filter((branch) => accepts([branch], value, 'response'));
  if (fitting.length < 2) return undefined;
  return `it fits ${fitting.length} branches of its oneOf, which only the discriminator tells apart`;
}
