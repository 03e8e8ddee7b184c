import { locate } from '../base/document.ts';
import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { formatPath, isObject, type Json, type Path } from '../base/json.ts';
import { tryParseJson } from '../base/json-text.ts';
import { mediaKind } from '../base/media-type.ts';
import { ANYTHING, type Direction, type Schema } from '../schema/model.ts';
import { declaredProperties, itemSchema, possibleTypes } from '../schema/navigate.ts';
import { type Sample, sample } from '../schema/sample/sample.ts';
import { settleExample } from '../schema/sample/settle.ts';
import { validate } from '../schema/validate.ts';
import { concreteMediaType } from './body/concrete-type.ts';
import { decodeBody } from './body/decode.ts';
import { isFile } from './body/schema-hints.ts';
import type { Api, Content, Example, Operation, Parameter } from './model.ts';

/** An example as it would be sent, and what is wrong with it. */
interface Judged {
  example: Example;
  flaw?: { path: Path; message: string };
}

/**
 * The first valid example that shows something, else a sample. `status` shapes error bodies.
 * The value may be shared with other callers, so it must not be changed.
 */
export function contentValue(
  content: Content,
  direction: Direction,
  seed: string,
  status?: number,
): Sample {
  const schema = content.schema ?? schemaByType(content.mediaType);
  for (const written of content.examples) {
    const { example, flaw } = judgeBody(content, written, direction);
    if (flaw || isHollow(schema, example.value)) continue;
    const isJsonResponse = direction === 'response' && mediaKind(content.mediaType) === 'json';
    if (!isJsonResponse) return { value: example.value };
    return settleExample(schema, example.value, { direction, seed, status });
  }
  if (direction === 'response' && schema.name !== undefined) return sharedSample(schema, status);
  return sample(schema, { direction, seed, status });
}

const sharedSamples = new WeakMap<Schema, Map<number | undefined, Sample>>();

/** Operations that answer with one named schema show the same entity, which is drawn once. */
function sharedSample(schema: Schema, status: number | undefined): Sample {
  const byStatus = sharedSamples.get(schema) ?? new Map<number | undefined, Sample>();
  sharedSamples.set(schema, byStatus);
  const options = { direction: 'response', seed: schema.name ?? '', status } as const;
  const drawn = byStatus.get(status) ?? sample(schema, options);
  byStatus.set(status, drawn);
  return drawn;
}

export function parameterValue(
  parameter: Parameter,
  seed: string,
  direction: Direction = 'request',
): Sample {
  const { schema, name, examples } = parameter;
  const usable = examples.find(
    (example) =>
      example.value !== '' && example.value !== null && !judge(schema, example, direction).flaw,
  );
  return usable ? { value: usable.value } : sample(schema, { direction, seed, name });
}

/** JSON that was written as text comes back parsed. */
export function validExamples(content: Content, direction: Direction): Example[] {
  const judged = content.examples.map((example) => judgeBody(content, example, direction));
  return judged.filter(({ flaw }) => !flaw).map(({ example }) => example);
}

/** A warning for each example that breaks its schema. One that operations share is named once. */
export function checkExamples(api: Api): Finding[] {
  const findings = new Map<string, Finding>();
  for (const operation of api.operations) {
    for (const [subject, { example, flaw }] of judgeOperation(operation)) {
      if (!flaw) continue;
      const { document, path } = example.origin;
      const key = JSON.stringify([document.file, path, flaw]);
      if (findings.has(key)) continue;
      const title = example.name === undefined ? 'The example' : `The example "${example.name}"`;
      findings.set(key, {
        code: 'example-invalid',
        severity: 'warning',
        message: `${title} of ${subject} breaks its schema: ${flaw.message}.`,
        ...locate(example.origin, ...flaw.path),
        operation: operation.key,
        hint: 'Mend the example or the schema. Until then, the example is not used.',
      });
    }
  }
  return [...findings.values()];
}

function* judgeOperation(operation: Operation): Iterable<[subject: string, Judged]> {
  for (const { name, in: place, schema, examples } of operation.parameters) {
    const subject = `the ${place} parameter "${name}"`;
    for (const example of examples) yield [subject, judge(schema, example, 'request')];
  }
  yield* judgeContents('the request body', operation.requestBody?.content ?? [], 'request');
  for (const { status, headers, content } of operation.responses) {
    for (const { name, schema, examples } of headers) {
      const subject = `the header "${name}" of response ${status}`;
      for (const example of examples) yield [subject, judge(schema, example, 'response')];
    }
    yield* judgeContents(`response ${status}`, content, 'response');
  }
}

function judgeContents(
  subject: string,
  contents: Content[],
  direction: Direction,
): [string, Judged][] {
  return contents.flatMap((content) =>
    content.examples.map((example): [string, Judged] => [
      `${subject} (${content.mediaType})`,
      judgeBody(content, example, direction),
    ]),
  );
}

function judge(
  schema: Schema,
  example: Example,
  direction: Direction,
  value = example.value,
): Judged {
  try {
    const [first, ...others] = validate(schema, value, direction);
    if (first === undefined) return { example };
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    const message = `${formatPath(first.path)} ${first.message}${more}`;
    return { example, flaw: { path: first.path, message } };
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    const message = `it cannot be checked (${error.finding.message})`;
    return { example, flaw: { path: [], message } };
  }
}

/** A string may be the body's own text, and is then judged by what it decodes to. */
function judgeBody(content: Content, example: Example, direction: Direction): Judged {
  const schema = content.schema ?? ANYTHING;
  const text = example.value;
  if (typeof text !== 'string') return judge(schema, example, direction);
  const mediaType = concreteMediaType(content.mediaType, isFile(schema));
  const kind = mediaKind(mediaType);
  if (kind === 'json') {
    const parsed = /^\s*[{[]/.test(text) ? tryParseJson(text) : undefined;
    if (parsed === undefined) return judge(schema, example, direction);
    const asJson = judge(schema, { ...example, value: parsed }, direction);
    const isString = asJson.flaw && possibleTypes(schema).has('string');
    return isString ? judge(schema, example, direction) : asJson;
  }
  const isBareValue = kind === 'xml' && !text.trimStart().startsWith('<');
  if (isBareValue || kind === 'multipart') return judge(schema, example, direction);
  const decoded = decodeBody(content, Buffer.from(text), mediaType.split(';', 1)[0] ?? '');
  if ('error' in decoded) return { example, flaw: { path: [], message: decoded.error } };
  return 'value' in decoded ? judge(schema, example, direction, decoded.value) : { example };
}

/** `{}` or `[]` where the schema has fields to show. */
function isHollow(schema: Schema, value: Json): boolean {
  if (Array.isArray(value)) {
    const items = itemSchema(schema);
    return items !== undefined && value.every((item) => isHollow(items, item));
  }
  const isEmpty = value === null || (isObject(value) && Object.keys(value).length === 0);
  return isEmpty && declaredProperties(schema).size > 0;
}

/** A body with no schema is an empty object where it has structure, and else text. */
function schemaByType(mediaType: string): Schema {
  const kind = mediaKind(concreteMediaType(mediaType, false));
  return kind === 'text' || kind === 'binary' ? { type: ['string'] } : ANYTHING;
}
