import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { type HeaderList, headerValue, type WireResponse } from '../../base/http.ts';
import type { Json, Path } from '../../base/json.ts';
import { parseJson, stringifyJson } from '../../base/json-text.ts';
import { mediaKind } from '../../base/media-type.ts';
import type { ContractResponse, TemplatedValue } from '../../contract/model.ts';
import { withValueAt } from '../../contract/templates.ts';
import { inCookie, inForm, inJson, inText, inXml } from './places.ts';
import type { Bases, Parts } from './reference.ts';
import { argument, ifElse, literal } from './syntax.ts';

/** How a stub can be reached. The first arrival whose regex fits the URL counts, else the last. */
export interface Arrivals {
  written: string;
  received: { basePath: string; urlRegex: string }[];
}

type Place = (parts: Parts, bases: Bases) => string;

/** Holds a value's place while the body is printed. No input can guess it. */
const MARKER = randomUUID();
const MARKED_VALUE = new RegExp(`"${MARKER}(\\d+)"`);
const PLACE_BY_KIND: Record<string, Place> = { json: inJson, xml: inXml, form: inForm };

/** The answer with its headers and its text body as templates for `response-template`. */
export function templatedResponse(
  answer: WireResponse,
  response: ContractResponse,
  arrivals: Arrivals,
): WireResponse {
  const templates = response.templates ?? [];
  const print = (place: Place, parts: Parts): string => forEachArrival(place, parts, arrivals);
  const inBody = templates.filter(({ at }) => at[0] === 'body');
  const body = answer.body && bodyParts(answer, answer.body, response, inBody);
  const seen = new Map<string, number>();
  const headers: HeaderList = answer.headers.map(([name, value]) => {
    const key = name.toLowerCase();
    const index = seen.get(key) ?? 0;
    seen.set(key, index + 1);
    const header = templates.find(({ at }) => isHeader(at, key, index));
    if (header) return [name, print(inText, header.parts)];
    const cookie = templates.find(
      ({ at }) => key === 'set-cookie' && at[0] === 'cookies' && value.startsWith(`${at[1]}=`),
    );
    if (cookie) return [name, print(inCookie, [`${cookie.at[1]}=`, ...cookie.parts])];
    // A template is always sent as UTF-8.
    const isRecoded = key === 'content-type' && inBody.length > 0;
    return [name, literal(isRecoded ? value.replace(/iso-8859-1|latin1/i, 'utf-8') : value)];
  });
  return { ...answer, headers, body: body ? Buffer.from(print(...body)) : answer.body };
}

function isHeader([section, name, position = 0]: Path, key: string, index: number): boolean {
  return section === 'headers' && String(name).toLowerCase() === key && position === index;
}

function forEachArrival(place: Place, parts: Parts, { written, received }: Arrivals): string {
  const choices = received.map(({ basePath, urlRegex }) => ({
    condition: `(matches request.url ${argument(urlRegex)})`,
    template: place(parts, { written, received: basePath }),
  }));
  const last = choices.pop()?.template ?? '';
  return choices.reduceRight(
    (otherwise, { condition, template }) => ifElse(condition, template, otherwise),
    last,
  );
}

/** Undefined for bytes, which are no template. */
function bodyParts(
  { headers }: WireResponse,
  bytes: Buffer,
  { body }: ContractResponse,
  templates: TemplatedValue[],
): [Place, Parts] | undefined {
  const [first] = templates;
  if (!first) return isUtf8(bytes) ? [inText, [bytes.toString()]] : undefined;
  if (body?.kind === 'json') return [inJson, jsonParts(parseJson(bytes.toString()), templates)];
  const kind = mediaKind(headerValue(headers, 'content-type') ?? '');
  // A reference that is the whole body stands in no markup.
  const place = first.parts.length > 1 ? PLACE_BY_KIND[kind] : undefined;
  return [place ?? inText, first.parts];
}

function jsonParts(body: Json, templates: TemplatedValue[]): Parts {
  const marked = templates.reduce(
    (all, { at }, index) => withValueAt(all, at.slice(1), MARKER + index),
    body,
  );
  // Text stands at the even places, and the numbers of templates at the odd ones.
  return stringifyJson(marked)
    .split(MARKED_VALUE)
    .flatMap((piece, at) => (at % 2 === 0 ? [piece] : valueParts(templates[Number(piece)])));
}

function valueParts(template: TemplatedValue | undefined): Parts {
  const { at = [], parts = [] } = template ?? {};
  const [only] = parts;
  if (parts.length === 1 && typeof only === 'object') {
    if (only.from === 'jsonPath' || (only.from === 'body' && at.length === 1)) return parts;
  }
  const quoted = parts.map((part) =>
    typeof part === 'string' ? JSON.stringify(part).slice(1, -1) : part,
  );
  return ['"', ...quoted, '"'];
}
