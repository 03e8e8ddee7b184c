import { isNumber } from '../../../base/json.ts';
import { checkLength } from '../budget.ts';
import { javaString } from '../values.ts';
import { digitsAt, grouped, parseDecimal } from './decimal.ts';

const SPECIFIER = /%(?:(\d+)\$)?([-+,0]*)([1-9]\d*)?(?:\.(\d+))?(.?)/gs;

export function checkFormat(format: string): void {
  for (const [specifier, , , , , conversion = ''] of format.matchAll(SPECIFIER)) {
    if (!/[sSdfbn%]/.test(conversion))
      throw new Error(`the format "${specifier}" is not supported`);
  }
}

/** Java's `String.format`. */
export function stringFormat(format: string, values: unknown[]): string {
  checkFormat(format);
  let next = 0;
  let length = 0;
  return format.replace(SPECIFIER, (specifier, position, flags, width, precision, conversion) => {
    if (conversion === '%') return '%';
    if (conversion === 'n') return '\n';
    const at = position ? Number(position) - 1 : next++;
    if (at >= values.length) throw new Error(`there is no value for ${specifier}`);
    const text = convert(values[at], conversion, flags, precision && Number(precision));
    const size = Math.max(Number(width ?? 0), text.length);
    length = checkLength(length + size);
    if (flags.includes('-')) return text.padEnd(size);
    if (!flags.includes('0')) return text.padStart(size);
    const sign = /^[+-]?/.exec(text)?.[0] ?? '';
    return sign + text.slice(sign.length).padStart(size - sign.length, '0');
  });
}

function convert(value: unknown, conversion: string, flags: string, precision?: number): string {
  if (conversion === 'b') return String(value != null && value !== false);
  const text = javaString(value);
  if (conversion === 'S') return text.slice(0, precision).toUpperCase();
  if (conversion === 's' || value == null) return text.slice(0, precision);
  const decimal = isNumber(value) ? parseDecimal(text) : undefined;
  if (!decimal || /^-?\d+$/.test(text) !== (conversion === 'd')) {
    throw new Error(`${JSON.stringify(text)} does not fit %${conversion}`);
  }
  const [whole, fraction] = digitsAt(decimal, conversion === 'd' ? 0 : (precision ?? 6));
  const plus = flags.includes('+') ? '+' : '';
  const digits = (flags.includes(',') ? grouped(whole) : whole) + (fraction && `.${fraction}`);
  return (decimal.units < 0n ? '-' : plus) + digits;
}
