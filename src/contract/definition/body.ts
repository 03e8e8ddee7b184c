import { tryParseJson, valueText } from '../../base/json-text.ts';
import { type MediaKind, mediaKind } from '../../base/media-type.ts';
import type { Body, NamedValue } from '../model.ts';
import { applyBodyMatchers } from './body-matchers.ts';
import { isXml, readBodyText, readTemplatedBody } from './body-text.ts';
import { readCommand, supply } from './commands.ts';
import { readDataFile } from './data-file.ts';
import { dynamicForm } from './dynamic.ts';
import {
  child,
  type Field,
  invalid,
  isGiven,
  isMapping,
  producerSends,
  unsupported,
} from './field.ts';
import { readForm } from './form.ts';
import { BODY_KEYS } from './keys.ts';
import { readMultipart } from './multipart.ts';
import { templateParts } from './templated.ts';
import { readTwoSided } from './two-sided.ts';

/** The body of a request, a response or a message, with its matchers. */
export function readBody(message: Field, headers: NamedValue[]): Body | undefined {
  const { findings } = message.build;
  const findingsBefore = findings.length;
  const isHttp = message.path[0] === 'request' || message.path[0] === 'response';
  const typeHeader = isHttp ? /^content-type$/i : /^content-?type$/i;
  const contentType = headers.find(({ name }) => typeHeader.test(name))?.sent;
  const kind = contentType === undefined ? undefined : mediaKind(contentType);
  const keys = message.path[0] === 'request' ? [...BODY_KEYS, 'multipart'] : BODY_KEYS;
  const read = (field: Field): Body | undefined =>
    field.path.at(-1) === 'multipart' ? readMultipart(message, headers) : readExample(field, kind);
  const [field, ...others] = keys.map((key) => child(message, key)).filter(isGiven);
  const body = field && read(field);
  for (const other of others) {
    const text = `The ${message.path[0]} has more than one body.`;
    invalid(other, text, `Keep one of ${keys.join(', ')}.`);
    read(other);
  }
  const isFaulty = findings.slice(findingsBefore).some(({ severity }) => severity === 'error');
  return applyBodyMatchers(message, body, isFaulty);
}

function readExample(field: Field, kind: MediaKind | undefined): Body | undefined {
  const key = field.path.at(-1);
  if (key !== 'body') return readFile(field, key === 'bodyFromFileAsBytes', kind);
  const form = dynamicForm(field.value);
  if (form?.kind === 'file') return readFile({ ...field, value: form.path }, form.asBytes, kind);
  if (form?.kind === 'execute' && producerSends(field)) {
    supply(field, readCommand({ ...field, value: form.code }));
    return undefined;
  }
  if (field.value instanceof Uint8Array) return { kind: 'binary', sent: Buffer.from(field.value) };
  const parts = templateParts(field);
  if (parts) return readTemplatedBody(field, parts, kind);
  if (typeof field.value === 'string') return readBodyText(field, field.value, kind);
  return kind === 'form' && isMapping(field.value) ? readForm(field) : readStructure(field, kind);
}

function readFile(field: Field, asBytes: boolean, kind: MediaKind | undefined): Body | undefined {
  const read = readDataFile(field, asBytes);
  if (!read) return undefined;
  const side = String(field.path[0]);
  field.build.bodyFiles.set(side, read.file);
  const body = { ...field, value: read.content, path: [side, 'body'] };
  return readExample(body, kind ?? (/\.json$/i.test(read.file) ? 'json' : undefined));
}

function readStructure(field: Field, kind: MediaKind | undefined): Body | undefined {
  const { sent, accepts } = readTwoSided(field);
  if (accepts.kind === 'anything') return undefined;
  if (sent === undefined)
    return invalid(field, 'The body has no example.', 'Write one, or leave "body" out.');
  const isStructure = typeof sent === 'object' && /^[{[]/.test(valueText(sent));
  if (isStructure && (kind === 'form' || kind === 'xml' || kind === 'multipart')) {
    const hint = kind === 'multipart' ? 'Use "multipart".' : 'Write the text that is sent.';
    return unsupported(field, `Turning this structure into ${kind} data`, { hint });
  }
  const isJson =
    typeof sent === 'string'
      ? kind === 'json' && tryParseJson(sent) === undefined
      : isStructure || kind === undefined || kind === 'json';
  if (isJson || accepts.kind !== 'value') return { kind: 'json', sent, accepts, rules: [] };
  const { matcher } = accepts;
  const text = valueText(sent);
  if (matcher.type !== 'equal') return { kind: 'text', sent: text, accepts: matcher };
  const value = valueText(matcher.value);
  if (!matcher.optional && isXml(text, kind) && isXml(value, kind)) {
    return { kind: 'xml', sent: text, accepts: value, rules: [] };
  }
  return { kind: 'text', sent: text, accepts: { ...matcher, value } };
}
