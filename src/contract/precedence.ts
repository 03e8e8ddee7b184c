import { posix } from 'node:path';
import { hashText } from '../base/random.ts';
import { selectXPath } from '../base/xpath.ts';
import type {
  Body,
  ContractRequest,
  HttpContract,
  JsonPattern,
  Matcher,
  TextValue,
  XmlBody,
} from './model.ts';

const UNSET_PRIORITY = 5;
const EXACT_PRIORITIES = { from: -30, to: 1000 };
const PRIORITY_BANDS = 1100;
const SPECIFICITY_BANDS = 400;
const EXACT_SPECIFICITIES = 300;
const TIE_BANDS = 334;
const EXACT_WEIGHT = 4;
/** A literal path outweighs a few matchers elsewhere. */
const LITERAL_PATH_BONUS = 10;

/** How many values `precedence` can take. */
export const PRECEDENCES = PRIORITY_BANDS * SPECIFICITY_BANDS * TIE_BANDS;

/**
 * Of two contracts that accept a request, the lower answers: by declared priority, then the more
 * specific, then a success before an error, then by a hash. It depends on the contract alone.
 */
export function precedence(contract: HttpContract): number {
  const specific = compress(specificity(contract.request), EXACT_SPECIFICITIES, SPECIFICITY_BANDS);
  const general = SPECIFICITY_BANDS - 1 - specific;
  const half = TIE_BANDS / 2;
  const hash = hashText(contractKey(contract)) % half;
  const tie = (contract.response.status < 400 ? 0 : half) + hash;
  return (priorityBand(contract) * SPECIFICITY_BANDS + general) * TIE_BANDS + tie;
}

/** What tells a contract from all others. It holds when the contract's file changes its format. */
export function contractKey({ relativeFile, name }: HttpContract): string {
  return JSON.stringify([posix.dirname(relativeFile), name]);
}

function priorityBand({ priority = UNSET_PRIORITY }: HttpContract): number {
  const { from, to } = EXACT_PRIORITIES;
  return compress(Math.max(Math.round(priority) - from, 0), to - from, PRIORITY_BANDS);
}

/** Keeps values up to `exact`, and fits larger ones below `bands` on a logarithmic scale. */
function compress(value: number, exact: number, bands: number): number {
  if (value <= exact) return value;
  return Math.min(exact + Math.ceil(8 * Math.log2(value / exact)), bands - 1);
}

/** Grows with every demand that a request adds or tightens. */
function specificity({ path, query, headers, cookies, body }: ContractRequest): number {
  const named = [...query, ...headers, ...cookies].map(({ accepts }) => matcherWeight(accepts));
  return (path.accepts.type === 'equal' ? LITERAL_PATH_BONUS : 0) + sum(named) + bodyWeight(body);
}

function bodyWeight(body: Body | undefined): number {
  if (!body) return 0;
  if (body.kind === 'binary') return EXACT_WEIGHT;
  if (body.kind === 'text') return matcherWeight(body.accepts);
  if (body.kind === 'form') return 1 + sum(body.fields.map(valueWeight));
  if (body.kind === 'multipart') {
    const values = body.parts.flatMap((part) => [part.content, part.fileName, part.contentType]);
    return 1 + sum(values.map(valueWeight));
  }
  const rules = sum(body.rules.map(({ matcher }) => matcherWeight(matcher)));
  return rules + (body.kind === 'xml' ? xmlWeight(body) : patternWeight(body.accepts));
}

function valueWeight(value: TextValue | Buffer | undefined): number {
  if (!value) return 0;
  return Buffer.isBuffer(value) ? EXACT_WEIGHT : matcherWeight(value.accepts);
}

/** Each element counts a little, and each text or attribute that no rule takes over as a value. */
function xmlWeight({ accepts, rules }: XmlBody): number {
  const count = (path: string): number => selectXPath(path, accepts)?.length ?? 0;
  const released = sum(rules.map(({ path }) => count(path)));
  const values = count('//text()[normalize-space()] | //@*');
  return count('//*') + EXACT_WEIGHT * Math.max(values - released, 0);
}

function patternWeight(pattern: JsonPattern): number {
  if (pattern.kind === 'anything') return 0;
  if (pattern.kind === 'value') return matcherWeight(pattern.matcher);
  const parts = pattern.kind === 'array' ? pattern.items : [...pattern.members.values()];
  // A container that is written empty must be empty, which is as strict as a value.
  if (parts.length === 0) return EXACT_WEIGHT;
  return 1 + sum(parts.map(patternWeight));
}

function matcherWeight(matcher: Matcher): number {
  const exact = ['equal', 'equalJson', 'equalXml', 'null', 'absent'].includes(matcher.type);
  if (matcher.optional) return exact ? 2 : 1;
  return exact ? EXACT_WEIGHT : 3;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
