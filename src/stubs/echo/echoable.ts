import { isNumber, type Json } from '../../base/json.ts';
import { schemaPatternToJava } from '../../base/regex/dialect.ts';
import { branchesOf, conjuncts } from '../../schema/composition.ts';
import type { Schema } from '../../schema/model.ts';
import { possibleTypes } from '../../schema/navigate.ts';
import { fitsStringFormat, INTEGER_RANGES } from '../../schema/validate/formats.ts';

/** The texts that may stand in a field as they are. Both are Java regexes. */
export interface Echoable {
  /** Matches no slash, and nothing that JSON would escape. */
  outline: string;
  pattern?: string;
}

const LARGEST_INTEGER = 2n ** 63n - 1n;
const LONGEST_TEXT = 200;
/** Of an upper bound, this many digits are followed exactly. The rest count as zeros. */
const EXACT_DIGITS = 3;
const DEEPEST_BRANCH = 3;
const PLAIN_CHARACTER = '[A-Za-z0-9_.~@:=, -]';
const BY_FORMAT = new Map([
  ['uuid', '[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}'],
  ['email', '[A-Za-z0-9_-]+(?:[.][A-Za-z0-9_-]+)*@[A-Za-z0-9]+(?:[.][A-Za-z0-9]+)+'],
]);
/** What a quoted argument in a template cannot hold. */
const UNQUOTABLE = /['\n\r]|\{\{|\}\}|\\$/;

/** Texts that all the schemas accept in place of `sample`. Undefined where that is not certain. */
export function echoable(schemas: Schema[], sample: Json): Echoable | undefined {
  if (typeof sample !== 'string' && !isNumber(sample)) return undefined;
  const type = typeof sample === 'string' ? 'string' : 'integer';
  const parts = schemas.flatMap((schema) => rulesFor(schema, type, 0));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return type === 'string' ? texts(parts) : integers(parts);
}

/** Gives undefined for a rule that no regex here follows. */
function rulesFor(
  schema: Schema,
  type: 'string' | 'integer',
  depth: number,
): (Schema | undefined)[] {
  return conjuncts(schema).flatMap((part) => {
    if (part.not || part.if || (part.oneOf && part.anyOf)) return [undefined];
    if (!part.oneOf && !part.anyOf) return [part];
    const [branch, ...others] = branchesOf(part).filter((each) => possibleTypes(each).has(type));
    if (!branch || (part.oneOf && others.length > 0) || depth >= DEEPEST_BRANCH) return [undefined];
    return [part, ...rulesFor(branch, type, depth + 1)];
  });
}

function texts(parts: Schema[]): Echoable | undefined {
  if (parts.some((part) => part.enum)) return listed(parts);
  const shortest = Math.max(1, ...parts.map((part) => part.minLength ?? 0));
  const longest = Math.min(LONGEST_TEXT, ...parts.map((part) => part.maxLength ?? LONGEST_TEXT));
  const formats = new Set(parts.flatMap(({ format }) => (isRule(format) ? [format] : [])));
  const patterns = new Set(parts.flatMap((part) => part.pattern ?? []));
  if (shortest > longest || formats.size + patterns.size > 1) return undefined;
  const outline = `${PLAIN_CHARACTER}{${shortest},${longest}}`;
  const [[format], [source]] = [formats, patterns];
  if (format === undefined && source === undefined) return { outline };
  const pattern = source === undefined ? BY_FORMAT.get(format ?? '') : javaForm(source);
  return pattern === undefined || UNQUOTABLE.test(pattern) ? undefined : { outline, pattern };
}

/** Every format that is checked refuses this text, and an unknown one refuses nothing. */
function isRule(format: string | undefined): format is string {
  return format !== undefined && (BY_FORMAT.has(format) || !fitsStringFormat(format, '( \\'));
}

function listed(parts: Schema[]): Echoable | undefined {
  const [only, ...others] = parts.filter(
    (part) => part.enum || part.pattern || part.format || part.minLength || part.maxLength,
  );
  if (!only || others.length > 0 || only.pattern || only.format) return undefined;
  const { minLength = 0, maxLength = LONGEST_TEXT } = only;
  const words = (only.enum ?? [])
    .filter((item) => typeof item === 'string')
    .filter(
      (word) => /^[\w-]+$/.test(word) && word.length >= minLength && word.length <= maxLength,
    );
  return words.length > 1 ? { outline: `(?:${words.join('|')})` } : undefined;
}

function javaForm(pattern: string): string | undefined {
  try {
    return schemaPatternToJava(pattern);
  } catch {
    // The check of the schema reports it.
    return undefined;
  }
}

function integers(parts: Schema[]): Echoable | undefined {
  let least = 0;
  let most = LARGEST_INTEGER;
  for (const part of parts) {
    if (part.enum || (part.multipleOf ?? 1) !== 1) return undefined;
    const { minimum = 0, exclusiveMinimum = -1, maximum, exclusiveMaximum } = part;
    least = Math.max(least, Math.ceil(minimum), Math.floor(exclusiveMinimum) + 1);
    const byFormat = Number(INTEGER_RANGES.get(part.format ?? '')?.[1] ?? Infinity);
    const belowExclusive = Math.ceil(exclusiveMaximum ?? Infinity) - 1;
    const bound = Math.min(byFormat, Math.floor(maximum ?? Infinity), belowExclusive);
    if (bound < most) most = BigInt(bound);
  }
  if (least > most || most < 1n || !Number.isSafeInteger(least)) return undefined;
  const outline = `(?:${[...(least === 0 ? ['0'] : []), ...upTo(String(most))].join('|')})`;
  return least > 1 ? { outline, pattern: from(String(least)) } : { outline };
}

function upTo(most: string): string[] {
  const forms = most.length > 1 ? [`[1-9][0-9]{0,${most.length - 2}}`] : [];
  for (const [at, digit] of [...most.slice(0, EXACT_DIGITS)].entries()) {
    const lowest = at === 0 ? 1 : 0;
    if (Number(digit) <= lowest) continue;
    const rest = `[0-9]{${most.length - at - 1}}`;
    forms.push(`${most.slice(0, at)}[${lowest}-${Number(digit) - 1}]${rest}`);
  }
  return most.length > EXACT_DIGITS ? forms : [...forms, most];
}

function from(least: string): string {
  const above = [...least].flatMap((digit, at) => {
    const rest = `[0-9]{${least.length - at - 1}}`;
    return digit === '9' ? [] : [`${least.slice(0, at)}[${Number(digit) + 1}-9]${rest}`];
  });
  return [`[0-9]{${least.length + 1},}`, ...above, least].join('|');
}
