import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { schemaCompiler } from './ajv-schemas.ts';
import { asRaw, declaredFields, follow, isRaw, type Raw, type RawOperation } from './raw-spec.ts';

export interface Answer {
  status: number;
  contentType: string;
  body: string;
}

export interface Verdict {
  /** `unjudged`: the status and media type are right, and Ajv cannot speak on the body. */
  outcome: 'valid' | 'invalid' | 'unjudged';
  reason?: string;
  fields?: { declared: number; present: number };
}

export type Judge = (operation: RawOperation, answer: Answer) => Verdict;

const VALID: Verdict = { outcome: 'valid' };
const BODILESS = [204, 205, 304];

export function invalid(reason: string): Verdict {
  return { outcome: 'invalid', reason };
}

export function createJudge(spec: Raw): Judge {
  const compile = schemaCompiler(spec);

  const judgeValue = (schema: unknown, value: unknown): Verdict => {
    const validate = compile(schema);
    const fields = fieldCoverage(spec, schema, value);
    if (validate(value)) return { ...VALID, fields };
    const error = validate.errors?.at(-1);
    return { ...invalid(`${error?.instancePath || '/'} ${error?.message}`), fields };
  };

  const judgeBody = (schema: unknown, type: string, body: string): Verdict => {
    if (/[/+]json$/.test(type)) {
      const value = parseJson(body);
      if (value === undefined) return invalid('the body is not JSON');
      return schema === undefined ? VALID : judgeValue(schema, value);
    }
    if (schema === undefined) return VALID;
    if (/[/+]xml$/.test(type) && !isXml(body)) return invalid('the body is not XML');
    if (follow(spec, schema).type === 'string') return judgeValue(schema, body);
    return { outcome: 'unjudged', reason: 'a structured body that is not JSON' };
  };

  return ({ key, responses }, { status, contentType, body }) => {
    const statuses = Object.keys(responses).filter((name) => !name.startsWith('x-'));
    if (statuses.length === 0) return { outcome: 'unjudged', reason: 'no declared response' };
    const response = responses[status] ?? responses[`${String(status)[0]}XX`] ?? responses.default;
    if (response === undefined) return invalid(`the status ${status} is not declared`);
    const owesSuccess = statuses.some((name) => /^(?:2|default)/.test(name));
    if (owesSuccess && status >= 300) return invalid(`the status ${status} is no success`);
    try {
      const content = asRaw(follow(spec, response).content);
      if (BODILESS.includes(status) || Object.keys(content).length === 0) {
        return body === '' ? VALID : invalid('a body is sent, and none is declared');
      }
      const declared = declaredType(Object.keys(content), contentType);
      if (declared === undefined) return invalid(`the type "${contentType}" is not declared`);
      if (key.startsWith('HEAD ')) return VALID;
      return judgeBody(asRaw(content[declared]).schema, essence(contentType), body);
    } catch (error) {
      return { outcome: 'unjudged', reason: `Ajv refuses the schema: ${(error as Error).message}` };
    }
  };
}

function essence(mediaType: string): string {
  return mediaType.replace(/;.*/s, '').trim().toLowerCase();
}

function declaredType(declared: string[], sent: string): string | undefined {
  const covers = (range: string): boolean => {
    const pattern = essence(range).replace(/[^\w/*]/g, '\\$&');
    return new RegExp(`^${pattern.replaceAll('*', '.+')}$`).test(essence(sent));
  };
  const same = declared.find((type) => essence(type) === essence(sent));
  return declared.includes(sent) ? sent : (same ?? declared.find(covers));
}

/** Of an object, or of the first item of a list. */
function fieldCoverage(spec: Raw, schema: unknown, value: unknown): Verdict['fields'] {
  const isList = Array.isArray(value);
  const names = declaredFields(spec, isList ? follow(spec, schema).items : schema);
  const object = isList ? value[0] : value;
  const present = names.filter((name) => isRaw(object) && Object.hasOwn(object, name));
  return { declared: names.length, present: present.length };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isXml(text: string): boolean {
  try {
    new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, 'text/xml');
    return true;
  } catch {
    return false;
  }
}
