import { isObject, type Json } from '../../base/json.ts';
import { tryParseJson, valueText } from '../../base/json-text.ts';
import type { RequestReference, TemplatedValue } from '../model.ts';
import { resolveReference } from '../request-reference.ts';
import { resolveParts } from '../templates.ts';
import { DYNAMIC, dynamicForm } from './dynamic.ts';
import { type Field, invalid, report } from './field.ts';
import { splitHandlebars } from './handlebars.ts';
import { readJsonPath } from './json-path.ts';

type Parts = TemplatedValue['parts'];

/** A private-use character, which stands around a reference's index while JSON text is parsed. */
const MARK = '\uf8f0';

/** The parts of a value that is made of literal text and at least one reference, and no more. */
export function templateParts(field: Field): Parts | undefined {
  const parts = splitValue(field, field.value);
  return parts?.some((part) => typeof part !== 'string') ? joinLiterals(parts) : undefined;
}

function splitValue(field: Field, value: unknown): Parts | undefined {
  if (typeof value === 'string') {
    const mayRefer = field.path[0] === 'response' && value.includes('{{');
    return mayRefer ? splitText(field, value) : [value];
  }
  const form = dynamicForm(value);
  if (form?.kind === 'fromRequest') return [form.reference];
  if (form?.kind !== 'text') return undefined;
  const pieces = form.parts.map((part) => splitValue(field, part));
  return pieces.every((piece) => piece !== undefined) ? pieces.flat() : undefined;
}

function splitText(field: Field, text: string): Parts {
  const { parts, helpers } = splitHandlebars(text);
  for (const helper of helpers) {
    const message = `${helper} is sent as it is written: it is no reference that a test can resolve.`;
    if (field.build.findings.some((finding) => finding.message === message)) continue;
    const hint = 'Write an example and a matcher, or a reference such as {{request.query.id.[0]}}.';
    report(field, { code: 'contract-template-literal', severity: 'warning', message, hint });
  }
  return parts;
}

export function joinLiterals(parts: Parts): Parts {
  const joined: Parts = [];
  for (const part of parts.filter((one) => one !== '')) {
    const last = joined.at(-1);
    if (typeof part === 'string' && typeof last === 'string') joined.splice(-1, 1, last + part);
    else joined.push(part);
  }
  return joined;
}

/** Notes the template, and gives its value for the contract's own request. */
export function readTemplate(field: Field, written: Parts): Json | undefined {
  const { request, templates } = field.build;
  if (field.path[0] !== 'response') {
    return invalid(field, 'Only a response can refer to the request.', 'Write a value here.');
  }
  const parts = written.map((part) => (typeof part === 'string' ? part : checked(field, part)));
  if (!request || !parts.every((part) => part !== undefined)) return undefined;
  templates.push({ at: field.path.slice(1), parts });
  const value = resolveParts(parts, request);
  return field.path[1] === 'body' ? value : valueText(value);
}

function checked(field: Field, written: RequestReference): RequestReference | undefined {
  let reference = written;
  if (written.from === 'jsonPath') {
    const path = readJsonPath(field, written.path);
    if (!path) return undefined;
    reference = { from: 'jsonPath', path: path.text };
  }
  const { request } = field.build;
  if (!request || resolveReference(reference, request) !== undefined) return reference;
  return report(field, {
    code: 'contract-unresolved-reference',
    message: `The response refers to ${describe(reference)}, which the contract's request lacks.`,
    hint: 'Mend the reference, or add the value to the request. Indexes count from 0.',
  });
}

function describe(reference: RequestReference): string {
  if (reference.from === 'jsonPath') return `${reference.path} in the body`;
  if (reference.from === 'path') return `path segment ${reference.index}`;
  if (!('name' in reference)) return `the ${reference.from}`;
  const noun = reference.from === 'query' ? 'query parameter' : reference.from;
  const value = reference.index > 0 ? `value ${reference.index} of ` : '';
  return `${value}the ${noun} "${reference.name}"`;
}

/**
 * JSON text with references in it, as data with dynamic values. Undefined where it is no JSON, or
 * a reference makes a key or stands outside quotes without being JSON itself.
 */
export function templatedJson(parts: Parts): unknown {
  if (parts.some((part) => typeof part === 'string' && part.includes(MARK))) return undefined;
  const references: RequestReference[] = [];
  let text = '';
  let inString = false;
  for (const part of parts) {
    if (typeof part === 'string') {
      inString = inString !== hasOddQuotes(part);
      text += part;
      continue;
    }
    if (!inString && part.from !== 'jsonPath' && part.from !== 'body') return undefined;
    const mark = `${MARK}${references.length}${MARK}`;
    references.push(!inString && part.from === 'body' ? { from: 'jsonPath', path: '$' } : part);
    text += inString ? mark : `"${mark}"`;
  }
  const json = tryParseJson(text);
  return json === undefined || hasMarkedKey(json) ? undefined : unmark(json, references);
}

function hasOddQuotes(text: string): boolean {
  return text.replace(/\\.|[^"]/gs, '').length % 2 === 1;
}

function hasMarkedKey(json: Json): boolean {
  if (Array.isArray(json)) return json.some(hasMarkedKey);
  if (!isObject(json)) return false;
  return Object.entries(json).some(([key, item]) => key.includes(MARK) || hasMarkedKey(item));
}

function unmark(json: Json, references: RequestReference[]): unknown {
  if (Array.isArray(json)) return json.map((item) => unmark(item, references));
  if (isObject(json)) {
    const members = Object.entries(json).map(([key, item]) => [key, unmark(item, references)]);
    return Object.fromEntries(members);
  }
  if (typeof json !== 'string' || !json.includes(MARK)) return json;
  const parts = json.split(MARK).map((piece, at) => {
    if (at % 2 === 0) return piece;
    return { [DYNAMIC]: { kind: 'fromRequest', reference: references[Number(piece)] } };
  });
  return { [DYNAMIC]: { kind: 'text', parts } };
}
