import { parseMediaType } from '../../base/media-type.ts';
import type { Matcher, NamedValue } from '../model.ts';
import { type Mismatch, mismatchUnless } from './mismatch.ts';
import { pairUp } from './pairing.ts';
import { acceptsText } from './value.ts';

type Kind = 'header' | 'query' | 'cookie';

/** Each expected entry needs a value of its own under its name. Other names and values pass. */
export function matchNamedValues(
  expected: NamedValue[],
  actual: [string, string][],
  kind: Kind,
): Mismatch[] {
  const keyOf = (name: string): string => (kind === 'header' ? name.toLowerCase() : name);
  const keys = new Set(expected.map(({ name }) => keyOf(name)));
  return [...keys].flatMap((key) => {
    const entries = expected.filter(({ name }) => keyOf(name) === key);
    const values = actual.filter(([name]) => keyOf(name) === key).map(([, value]) => value);
    const accepts = kind === 'header' && key === 'content-type' ? acceptsMediaType : acceptsText;
    const mismatches = matchEntries(entries, values, accepts);
    if (kind !== 'header' || key === 'set-cookie' || mismatches.length === 0) return mismatches;
    // HTTP lets any sender fold the lines of a header into one list, or split one.
    const refolded = entries.length === 1 ? [values.join(', ')] : values.flatMap(splitList);
    const passes = values.length > 0 && matchEntries(entries, refolded, accepts).length === 0;
    return passes ? [] : mismatches;
  });
}

function splitList(value: string): string[] {
  return value.split(',').map((item) => item.trim());
}

function matchEntries(
  entries: NamedValue[],
  values: string[],
  accepts: typeof acceptsText,
): Mismatch[] {
  const compare = ({ name, accepts: matcher }: NamedValue, actual?: string): Mismatch[] =>
    mismatchUnless(() => accepts(matcher, actual), { path: [name], actual, matcher });
  // Entries that must be there choose first.
  const ordered = entries.toSorted((left, right) => mayLack(left) - mayLack(right));
  const paired = pairUp(
    ordered.length,
    values.length,
    (entry, at) => compare(ordered[entry] as NamedValue, values[at]).length === 0,
  );
  const free = values.filter((_, at) => !paired.includes(at));
  return ordered
    .filter((_, entry) => paired[entry] === undefined)
    .flatMap((entry, at) => compare(entry, free[at]));
}

function mayLack({ accepts }: NamedValue): number {
  return Number(acceptsText(accepts, undefined));
}

/** Parameters that the contract does not name, such as a charset, may be added. */
export function acceptsMediaType(matcher: Matcher, text: string | undefined): boolean {
  if (acceptsText(matcher, text)) return true;
  if (text === undefined) return false;
  const actual = parseMediaType(text);
  if (matcher.type === 'regex') return acceptsText(matcher, actual.essence);
  if (matcher.type !== 'equal' || typeof matcher.value !== 'string') return false;
  const expected = parseMediaType(matcher.value);
  const hasParameter = ([name, value]: [string, string]): boolean => {
    const given = actual.parameters.get(name);
    return name === 'charset' ? given?.toLowerCase() === value.toLowerCase() : given === value;
  };
  return expected.essence === actual.essence && [...expected.parameters].every(hasParameter);
}
