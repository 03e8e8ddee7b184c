import { randomUUID } from 'node:crypto';
import { isObject, type Json, type JsonObject, type Path, valueAt } from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';
import type { Schema } from '../../schema/model.ts';
import type { Route } from '../operation/routes.ts';
import { type EchoedField, echoedFields } from './fields.ts';

type Paths = Pick<Route, 'segments' | 'prefixes'>;

/** Holds a field's place while the body is printed. No input can guess it. */
const MARKER = randomUUID();
const MARKED_FIELD = new RegExp(`"${MARKER}(\\d+)"(?=(\\})?)`, 'g');

/** A JSON body as a template that shows the path's values. Undefined where no field can. */
export function echoTemplate(route: Paths, schema: Schema, body: Json): string | undefined {
  if (!isObject(body)) return undefined;
  const fields = echoedFields(route.segments, schema, body);
  if (fields.length === 0) return undefined;
  const marked = fields.reduce((all, { path }, at) => replaced(all, path, MARKER + at), body);
  return literalJson(marked).replace(MARKED_FIELD, (_, at, closingBrace) => {
    const field = fields[Number(at)] as EchoedField;
    const choice = fieldTemplate(route, field, valueAt(body, field.path) ?? null);
    // Three closing braces in a row are a parse error.
    return closingBrace ? `${choice} ` : choice;
  });
}

/** Copies on the way, as samples are shared. */
function replaced(object: JsonObject, [key = '', ...rest]: Path, value: Json): JsonObject {
  const member = rest.length > 0 ? replaced(object[key] as JsonObject, rest, value) : value;
  return { ...object, [key]: member };
}

/** Two opening braces can only be in a string, where JSON has another spelling for them. */
function literalJson(value: Json): string {
  return stringifyJson(value).replace(/(?<=\{)\{/g, '\\u007b');
}

/** The whole decoded path is matched, so an encoded slash cannot shift the segments. */
function fieldTemplate({ segments, prefixes }: Paths, field: EchoedField, sample: Json): string {
  const fallback = literalJson(sample);
  const quote = typeof sample === 'string' ? '"' : '';
  const route = segments.map(([part, ...others], at) => {
    if (at === field.segment) return field.outline;
    if (!part) return '';
    return 'literal' in part && others.length === 0 ? segmentRegex(part.literal) : '[^/]+';
  });
  return prefixes.reduce((otherwise, prefix) => {
    const whole = [...prefix.split('/').map(segmentRegex), ...route];
    const before = whole.slice(0, whole.length - route.length + field.segment).filter(Boolean);
    const value = `request.path.[${before.length}]`;
    const echo = `${quote}{{${value}}}${quote}`;
    const checked = field.pattern ? ifMatches(value, field.pattern, echo, fallback) : echo;
    return ifMatches('request.path', whole.join('/'), checked, otherwise);
  }, fallback);
}

function segmentRegex(literal: string): string {
  return /^[\w.-]*$/.test(literal) ? literal.replaceAll('.', '[.]') : '[^/]+';
}

function ifMatches(subject: string, regex: string, then: string, otherwise: string): string {
  return `{{#if (matches ${subject} '${regex}')}}${then}{{else}}${otherwise}{{/if}}`;
}
