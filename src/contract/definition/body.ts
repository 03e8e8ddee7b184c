import { dirname, resolve } from 'node:path';
import { messageOf, StubwrightError } from '../../base/error.ts';
import { parseJson, tryParseJson, valueText } from '../../base/json-text.ts';
import { type MediaKind, mediaKind } from '../../base/media-type.ts';
import { readBytes, readText } from '../../base/text-file.ts';
import type { Body, NamedValue, TextBody } from '../model.ts';
import { applyBodyMatchers } from './body-matchers.ts';
import { dynamicForm } from './dynamic.ts';
import { child, type Field, invalid, isGiven, report, unsupported } from './field.ts';
import { BODY_KEYS } from './keys.ts';
import { readString } from './scalars.ts';
import { readTwoSided } from './two-sided.ts';

/** The body of a request or a response, with its matchers. */
export function readBody(message: Field, headers: NamedValue[]): Body | undefined {
  const { findings } = message.build;
  const findingsBefore = findings.length;
  const contentType = headers.find(({ name }) => name.toLowerCase() === 'content-type')?.sent;
  const kind = contentType === undefined ? undefined : mediaKind(contentType);
  const [field, ...others] = BODY_KEYS.map((key) => child(message, key)).filter(isGiven);
  const body = field && readExample(field, kind);
  for (const other of others) {
    invalid(
      other,
      `The ${message.path[0]} has more than one body.`,
      `Keep one of ${BODY_KEYS.join(', ')}.`,
    );
    readExample(other, kind);
  }
  const isFaulty = findings.slice(findingsBefore).some(({ severity }) => severity === 'error');
  return applyBodyMatchers(message, body, isFaulty);
}

function readExample(field: Field, kind: MediaKind | undefined): Body | undefined {
  const key = field.path.at(-1);
  if (key !== 'body') return readFile(field, key === 'bodyFromFileAsBytes', kind);
  const form = dynamicForm(field.value);
  if (form?.kind === 'file') return readFile({ ...field, value: form.path }, form.asBytes, kind);
  if (field.value instanceof Uint8Array) return { kind: 'binary', sent: Buffer.from(field.value) };
  if (typeof field.value === 'string') return readWrittenText(field, field.value, kind);
  return readStructure(field, kind);
}

function readFile(field: Field, asBytes: boolean, kind: MediaKind | undefined): Body | undefined {
  const name = readString(field);
  if (name === undefined) return undefined;
  const file = resolve(dirname(field.build.source.file), name.replaceAll('\\', '/'));
  field.build.bodyFiles.set(String(field.path[0]), file);
  try {
    if (asBytes) return { kind: 'binary', sent: readBytes(file) };
    const text = readText(file).replace(/\n$/, '');
    return readWrittenText(field, text, kind ?? (/\.json$/i.test(file) ? 'json' : undefined));
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    const { code, message } = error.finding;
    const hint =
      code === 'file-encoding'
        ? `Save ${name} as UTF-8, or use bodyFromFileAsBytes.`
        : "Check the file; its path starts at the contract's folder.";
    return report(field, { code, message, hint });
  }
}

function readWrittenText(field: Field, text: string, kind: MediaKind | undefined): Body {
  const mayBeJson = kind === undefined ? /^\s*[{[]/.test(text) : kind === 'json' && text !== '';
  if (!mayBeJson) return textBody(text);
  try {
    return { kind: 'json', ...readTwoSided({ ...field, value: parseJson(text) }), rules: [] };
  } catch (error) {
    // No error, since a contract may send broken JSON on purpose, to get a 400.
    if (kind === 'json' || /^[\s[]*\{\s*"/.test(text)) {
      const message = `The body is not valid JSON, so it is compared as text: ${messageOf(error)}`;
      const hint = 'Mend the JSON, or give the body another Content-Type.';
      report(field, { code: 'contract-body-not-json', severity: 'warning', message, hint });
    }
    return textBody(text);
  }
}

function textBody(text: string): TextBody {
  return { kind: 'text', sent: text, accepts: { type: 'equal', value: text } };
}

function readStructure(field: Field, kind: MediaKind | undefined): Body | undefined {
  const { sent, accepts } = readTwoSided(field);
  if (accepts.kind === 'anything') return undefined;
  if (sent === undefined)
    return invalid(field, 'The body has no example.', 'Write one, or leave "body" out.');
  const isStructure = typeof sent === 'object' && /^[{[]/.test(valueText(sent));
  if (isStructure && (kind === 'form' || kind === 'xml' || kind === 'multipart')) {
    const hint = 'Write the body as the text that is sent.';
    return unsupported(field, `Turning a mapping or a list into ${kind} data`, { hint });
  }
  const isJson =
    typeof sent === 'string'
      ? kind === 'json' && tryParseJson(sent) === undefined
      : isStructure || kind === undefined || kind === 'json';
  if (isJson || accepts.kind !== 'value') return { kind: 'json', sent, accepts, rules: [] };
  const { matcher } = accepts;
  const asText =
    matcher.type === 'equal' ? { ...matcher, value: valueText(matcher.value) } : matcher;
  return { kind: 'text', sent: valueText(sent), accepts: asText };
}
