import { isNumber, type JsonNumber, numberFromText } from '../../../base/json.ts';
import { calculate } from './decimal.ts';
import type { Run } from './run.ts';
import { joinText, plainText } from './text.ts';
import { areEqual, Bytes, describe, GString, isTruthy, Pattern, type Value } from './values.ts';

export function applyUnary(operator: string, value: Value, run: Run): Value {
  if (operator === '!') return !isTruthy(value);
  if (operator === '~') return new Pattern(plainText(value, run));
  return applyBinary(operator, 0, value, run);
}

export function applyBinary(operator: string, left: Value, right: Value, run: Run): Value {
  const result = tryBinary(operator, left, right, run);
  if (result !== undefined) return result;
  throw run.unsupported(`"${operator}" between ${describe(left)} and ${describe(right)}`);
}

function tryBinary(operator: string, left: Value, right: Value, run: Run): Value | undefined {
  if (operator === '==' || operator === '!=')
    return areEqual(left, right, run) === (operator === '==');
  if (operator === 'in' && Array.isArray(right))
    return right.some((item) => areEqual(item, left, run));
  if (isNumber(left) && isNumber(right)) return applyToNumbers(operator, left, right, run);
  if (operator === '+') return add(left, right, run);
  if (operator === '<<' && Array.isArray(left)) {
    left.push(right);
    return left;
  }
  if (operator === '<<' && left instanceof Map && right instanceof Map)
    return putAll(left, right, run);
  if (operator !== '*' || typeof right !== 'number' || !Number.isInteger(right) || right < 0)
    return undefined;
  if (typeof left === 'string') {
    run.spendOnText(left.length * right);
    return left.repeat(right);
  }
  if (!Array.isArray(left)) return undefined;
  run.spend((left.length + 1) * right);
  return Array.from({ length: right }, () => left).flat();
}

function add(left: Value, right: Value, run: Run): Value | undefined {
  if (Array.isArray(left)) {
    run.spend(left.length + (Array.isArray(right) ? right.length : 1));
    return left.concat(right);
  }
  if (left instanceof Map) {
    return right instanceof Map ? putAll(putAll(new Map(), left, run), right, run) : undefined;
  }
  const isText = [left, right].some((side) => typeof side === 'string' || side instanceof GString);
  return isText ? joinText([left, right], run) : undefined;
}

export function putAll(
  target: Map<string, Value>,
  source: Map<string, Value>,
  run: Run,
): Map<string, Value> {
  run.spend(source.size);
  for (const [key, value] of source) {
    target.set(key, value);
    run.setPlace(target, key, run.placeOf(source, key));
  }
  return target;
}

function applyToNumbers(
  operator: string,
  left: JsonNumber,
  right: JsonNumber,
  run: Run,
): Value | undefined {
  if (operator.startsWith('..')) return range(Number(left), Number(right), operator === '..', run);
  if (!/^[<>]=?$/.test(operator)) return calculate(operator, left, right, run);
  const difference = Number(calculate('-', left, right, run));
  if (difference === 0) return operator.endsWith('=');
  return difference < 0 === operator.startsWith('<');
}

export function range(from: number, to: number, hasEnd: boolean, run: Run): Value[] | undefined {
  if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to)) return undefined;
  const length = Math.abs(to - from) + (hasEnd ? 1 : 0);
  run.spend(length);
  return Array.from({ length }, (_, step) => (to < from ? from - step : from + step));
}

const WHOLE_TYPES = /^(?:int|long|short|byte|Integer|Long|Short|Byte|BigInteger)$/;
const FRACTION_TYPES = /^(?:float|double|Float|Double|BigDecimal)$/;

/** `value as Type`. A cast to any other type, such as `List` or `String[]`, changes nothing. */
export function convert(value: Value, qualifiedType: string, run: Run): Value {
  const type = qualifiedType.slice(qualifiedType.lastIndexOf('.') + 1);
  if (value === null) return null;
  if (type === 'String') return joinText([value], run);
  if (type === 'boolean' || type === 'Boolean') return isTruthy(value);
  if (type === 'Set' && Array.isArray(value)) return distinct(value, run);
  if (type === 'byte[]' && Array.isArray(value)) {
    return new Bytes(Buffer.from(value.map((item) => Number(convert(item, 'byte', run)))));
  }
  if (!WHOLE_TYPES.test(type) && !FRACTION_TYPES.test(type)) return value;
  const [, sign, whole, fraction] =
    /^(-?)(\d{1,1000})(\.\d+)?$/.exec(plainText(value, run).trim()) ?? [];
  if (whole === undefined) {
    throw run.invalid(`This cannot be converted to ${type}.`, 'Write a decimal number.');
  }
  if (WHOLE_TYPES.test(type)) return numberFromText(String(BigInt(sign + whole)));
  return numberFromText(
    `${sign}${BigInt(whole)}${fraction ?? (type === 'BigDecimal' ? '' : '.0')}`,
  );
}

export function distinct(list: Value[], run: Run): Value[] {
  return list.filter((item, at) => list.findIndex((other) => areEqual(item, other, run)) === at);
}
