import { StubwrightError } from '../../base/error.ts';
import { essenceOf, mediaKind } from '../../base/media-type.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import { conjuncts } from '../../schema/composition.ts';
import { isExcused } from '../../schema/direction.ts';
import { ANYTHING, type Schema } from '../../schema/model.ts';
import { declaredProperties, possibleTypes } from '../../schema/navigate.ts';
import { isFile } from '../../spec/body/schema-hints.ts';
import { preferredContent } from '../../spec/lookup.ts';
import type { Content, Operation } from '../../spec/model.ts';
import type { ValuePattern } from '../../wiremock/model.ts';
import { requestSchema } from './body-schema.ts';
import { ABSENT, allOf, anyOf, type Breach, type NoteUnchecked, PRESENT } from './model.ts';

const CHECKED_KINDS = ['json', 'form', 'multipart'];

export function bodyBreaches({ method, requestBody }: Operation, note: NoteUnchecked): Breach[] {
  if (!requestBody) return [];
  const { required, content } = requestBody;
  const breaches: Breach[] = [];
  // Many clients cannot send a body with these methods.
  if (required && method !== 'GET' && method !== 'HEAD') {
    breaches.push({ key: 'body-missing', request: {}, body: () => [missingBody(content)] });
  }
  const essences = [...new Set(content.map(({ mediaType }) => essenceOf(mediaType)))];
  if (essences.length > 0 && !essences.some((essence) => essence.startsWith('*'))) {
    const undeclared = { and: [PRESENT, { doesNotMatch: typesRegex(essences) }] };
    const request = { headers: { 'Content-Type': undeclared } };
    breaches.push({ key: 'media-type', request, body: () => [PRESENT] });
  }
  for (const essence of essences) {
    if (mediaKind(essence) === 'xml') note(`the ${essence} body`);
    if (!CHECKED_KINDS.includes(mediaKind(essence))) continue;
    const sharing = content.filter(({ mediaType }) => essenceOf(mediaType) === essence);
    const isPreferred = sharing.some((each) => each === preferredContent(content));
    const type = typePattern(essence, essences);
    // A body that names no type is judged as JSON, where the spec takes that.
    const orNone = isPreferred && mediaKind(essence) === 'json' ? { or: [ABSENT, type] } : type;
    breaches.push({
      key: `body-${essence}`,
      request: { headers: { 'Content-Type': orNone, 'Content-Encoding': ABSENT } },
      body: () => [PRESENT, allOf(sharing.map((each) => invalidBody(each, note))) ?? ABSENT],
    });
  }
  return breaches;
}

/** A form with no fields has no bytes, and is a body all the same. */
function missingBody(contents: Content[]): ValuePattern {
  const mayBeEmpty = ({ mediaType, schema = ANYTHING }: Content): boolean =>
    mediaKind(mediaType) === 'form' && requiredFields(schema).length === 0;
  return contents.some(mayBeEmpty) ? { and: [ABSENT, PRESENT] } : ABSENT;
}

function typesRegex(essences: string[]): string {
  const names = essences.map((essence) => essence.split('*').map(escapeRegex).join('[^;]*'));
  return `(?i)(?:${names.join('|')})[ \\t]*(?:;.*)?`;
}

/** A range leaves the types that are declared by name to their own schemas. */
function typePattern(essence: string, declared: string[]): ValuePattern {
  const own = { matches: typesRegex([essence]) };
  const named = essence.includes('*') ? declared.filter((other) => !other.includes('*')) : [];
  return named.length > 0 ? { and: [own, { doesNotMatch: typesRegex(named) }] } : own;
}

/** For a body that is there. So `ABSENT` refuses none. */
function invalidBody({ mediaType, schema }: Content, note: NoteUnchecked): ValuePattern {
  if (!schema || isFile(schema)) return ABSENT;
  const kind = mediaKind(mediaType);
  if (kind !== 'json') {
    note(`the values in the ${essenceOf(mediaType)} body`);
    const lacks = kind === 'form' ? lacksFormField : lacksPart;
    return anyOf(requiredFields(schema).map(lacks)) ?? ABSENT;
  }
  try {
    return { not: { matchesJsonSchema: requestSchema(schema) } };
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    note(`the ${essenceOf(mediaType)} body (${error.finding.message})`);
    return ABSENT;
  }
}

/** Leaves out objects, which may be spread under other names, and names that have many spellings. */
function requiredFields(schema: Schema): string[] {
  const declared = declaredProperties(schema);
  const names = new Set(conjuncts(schema).flatMap((part) => part.required ?? []));
  return [...names].filter(
    (name) =>
      /^[\w.-]+$/.test(name) &&
      !isExcused(name, { schema, outer: undefined }, 'request') &&
      !possibleTypes(declared.get(name) ?? { type: ['string'] }).has('object'),
  );
}

function lacksFormField(name: string): ValuePattern {
  return { doesNotMatch: `(?s)(?:.*&)?${escapeRegex(name)}(?:[=&\\[%].*)?` };
}

function lacksPart(name: string): ValuePattern {
  return { and: [`name="${name}`, `name=${name}`].map((text) => ({ doesNotContain: text })) };
}
