import { member } from '../../base/json.ts';
import { checkDatePattern } from '../java-date-format.ts';
import { HELPERS } from './helpers/all.ts';
import { checkDateLocale } from './helpers/dates.ts';
import { checkLocale, readNumberPattern } from './helpers/number-format.ts';
import { checkFormat } from './helpers/string-format.ts';
import { checkEncoding } from './helpers/text.ts';
import type { Expression, Tag } from './parse.ts';
import { dateRegex } from './parse-date.ts';

/** WireMock's helpers that take no parameter, and so look like a missing value. */
const BARE_HELPERS = new Set(['hostname', 'systemValue', 'jwt', 'jwks']);

type Check = (text: string) => unknown;

const dateOptions = {
  format: (text: string) => /^(?:epoch|unix)$/.test(text) || checkDatePattern(text),
};
const dateStyle: Check = (text) =>
  /^(?:full|long|medium|short)$/.test(text) || checkDatePattern(text);

/** By helper, and then by a parameter's position or an option's name. Each throws to refuse. */
const LITERAL_CHECKS: Record<string, Record<string, Check>> = {
  now: dateOptions,
  date: dateOptions,
  parseDate: { format: (text) => /^(?:epoch|unix)$/i.test(text) || dateRegex(text) },
  dateFormat: { 1: dateStyle, format: dateStyle, 2: checkDateLocale, locale: checkDateLocale },
  numberFormat: { 1: readNumberPattern, 2: checkLocale },
  stringFormat: { 0: checkFormat },
  urlEncode: { encoding: checkEncoding },
  formData: { encoding: checkEncoding },
};

const LACKING_OPTIONS: Record<string, string[]> = {
  dateFormat: ['time'],
  numberFormat: ['currency'],
};

/** Throws for the first helper, option or format that we lack. */
export function checkTemplate(expressions: Expression[]): void {
  for (const expression of expressions) {
    if (expression.kind !== 'tag') continue;
    const { parameters, options, block } = expression;
    checkHelper(expression);
    checkTemplate([...parameters, ...options.map(([, value]) => value)]);
    if (block) checkTemplate([...block.body, ...block.otherwise]);
  }
}

function checkHelper({ path: { name }, parameters, options }: Tag): void {
  const given = [...Object.entries(parameters), ...options];
  if (!member(HELPERS, name) && (given.length > 0 || BARE_HELPERS.has(name))) {
    throw new Error(`the template helper "${name}" is not supported`);
  }
  for (const [key, value] of given) {
    if (member(LACKING_OPTIONS, name)?.includes(key)) {
      throw new Error(`the option "${key}" of the template helper "${name}" is not supported`);
    }
    const check = member(member(LITERAL_CHECKS, name) ?? {}, key);
    if (value.kind === 'literal' && typeof value.value === 'string') check?.(value.value);
  }
}
