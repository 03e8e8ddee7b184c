import { messageOf } from '../../base/error.ts';
import { parseJson, tryParseJson, valueText } from '../../base/json-text.ts';
import type { MediaKind } from '../../base/media-type.ts';
import { parseXml } from '../../base/xml.ts';
import type { Body, JsonBody, TemplatedValue } from '../model.ts';
import { type Field, report } from './field.ts';
import { parseForm } from './form.ts';
import { readTemplate, templatedJson } from './templated.ts';
import { readTwoSided } from './two-sided.ts';

/** A body that is written as text, read as what its media type, or else its look, says. */
export function readBodyText(field: Field, text: string, kind: MediaKind | undefined): Body {
  const mayBeJson = kind === undefined ? /^\s*[{[]/.test(text) : kind === 'json' && text !== '';
  if (mayBeJson) {
    try {
      return jsonBody(field, parseJson(text));
    } catch (error) {
      const isMeant = kind === 'json' || /^[\s[]*\{\s*"/.test(text);
      if (isMeant) warnOfBrokenText(field, 'JSON', messageOf(error));
    }
  }
  return (kind === 'form' ? parseForm(text) : undefined) ?? xmlOrText(field, text, kind);
}

export function readTemplatedBody(
  field: Field,
  parts: TemplatedValue['parts'],
  kind: MediaKind | undefined,
): Body | undefined {
  const value = readTemplate(field, parts);
  if (value === undefined) return undefined;
  const text = valueText(value);
  const mayBeJson = (kind === undefined || kind === 'json') && /^\s*[{[]/.test(text);
  if (!mayBeJson) return xmlOrText(field, text, kind);
  const structure = templatedJson(parts);
  const echoesText = parts.length === 1 && tryParseJson(text) === undefined;
  if (structure !== undefined && !echoesText) {
    // Each value is a template of its own, so that the stub can escape what it puts there.
    field.build.templates.pop();
    return jsonBody(field, structure);
  }
  const json = tryParseJson(text);
  if (json === undefined) return readBodyText(field, text, kind);
  return { kind: 'text', sent: text, accepts: { type: 'equalJson', value: json } };
}

export function isXml(text: string, kind: MediaKind | undefined): boolean {
  const looksLikeXml = /^\s*<(?!!doctype html|html)/i.test(text);
  return (kind === undefined ? looksLikeXml : kind === 'xml') && 'document' in parseXml(text);
}

function jsonBody(field: Field, value: unknown): JsonBody {
  return { kind: 'json', ...readTwoSided({ ...field, value }), rules: [] };
}

function xmlOrText(field: Field, text: string, kind: MediaKind | undefined): Body {
  if (isXml(text, kind)) return { kind: 'xml', sent: text, accepts: text, rules: [] };
  const parsed = kind === 'xml' && text !== '' ? parseXml(text) : undefined;
  if (parsed && 'error' in parsed) warnOfBrokenText(field, 'XML', parsed.error);
  return { kind: 'text', sent: text, accepts: { type: 'equal', value: text } };
}

/** No error, since a contract may send a broken body on purpose, to get a 400. */
function warnOfBrokenText(field: Field, format: 'JSON' | 'XML', cause: string): void {
  report(field, {
    code: format === 'JSON' ? 'contract-body-not-json' : 'contract-body-not-xml',
    severity: 'warning',
    message: `The body is not valid ${format}, so it is compared as text: ${cause}`,
    hint: `Mend the ${format}${format === 'JSON' ? ' (a lone string needs its own quotes)' : ''}, or give the body another Content-Type.`,
  });
}
