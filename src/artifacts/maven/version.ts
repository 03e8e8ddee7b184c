import { StubwrightError } from '../../base/error.ts';
import { ascending } from '../../base/order.ts';

/** A number, a qualifier, or all that follows a hyphen or a change between digits and letters. */
type Item = bigint | string | Item[];

export interface Interval {
  lowest?: string;
  highest?: string;
  includesLowest: boolean;
  includesHighest: boolean;
}

/** The empty qualifier is a release. Unknown ones follow these, in alphabetical order. */
const QUALIFIERS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp'];
const ALIASES = new Map(Object.entries({ ga: '', final: '', release: '', cr: 'rc' }));
const INITIALS = new Map(Object.entries({ a: 'alpha', b: 'beta', m: 'milestone' }));

/** Maven's order: negative where `left` is the lower, and 0 for `1.0` and `1`. */
export function compareVersions(left: string, right: string): number {
  return compareItems(parseVersion(left), parseVersion(right));
}

export function isSnapshot(version: string): boolean {
  return version.endsWith('SNAPSHOT');
}

export function isRange(version: string): boolean {
  return /^[[(]/.test(version);
}

/** Whether it names one version, and leaves no choice. */
export function isConcreteVersion(version: string): boolean {
  return !isRange(version) && !/^(?:\+|latest|release)$/i.test(version);
}

/** The versions that `wanted` admits, the highest first. */
export function matchingVersions(wanted: string, versions: Iterable<string>): string[] {
  return [...new Set(versions)].filter(admits(wanted)).sort((a, b) => compareVersions(b, a));
}

function admits(wanted: string): (version: string) => boolean {
  if (isConcreteVersion(wanted)) return (version) => version === wanted;
  if (/^release$/i.test(wanted)) return (version) => !isSnapshot(version);
  if (!isRange(wanted)) return () => true;
  const intervals = parseRange(wanted);
  return (version) => intervals.some((interval) => contains(interval, version));
}

/** Reads `[1.0,2.0)`, `(,1.0]`, `[1.5]`, or several of them with commas between. */
export function parseRange(range: string): Interval[] {
  const pieces = range.replace(/\s/g, '').split(/(?<=[\])]),?(?=[[(])/);
  return pieces.map((piece) => {
    const [, open, lowest, upper, close] =
      /^([[(])([\w.+~-]+)?(,[\w.+~-]*)?([\])])$/.exec(piece) ?? [];
    const highest = upper === undefined ? lowest : upper.slice(1) || undefined;
    const interval = {
      lowest,
      highest,
      includesLowest: open === '[',
      includesHighest: close === ']',
    };
    if (open === undefined || (lowest ?? upper) === undefined || isEmpty(interval)) {
      throw new StubwrightError({
        code: 'stub-id-invalid',
        message: `${JSON.stringify(range)} is not a range that a version can lie in.`,
        hint: 'Write one like [1.0,2.0), [1.5,) or (,2.0], with the lower bound first.',
      });
    }
    return interval;
  });
}

function isEmpty({ lowest, highest, includesLowest, includesHighest }: Interval): boolean {
  if (lowest === undefined || highest === undefined) return false;
  const order = compareVersions(lowest, highest);
  return order > 0 || (order === 0 && !(includesLowest && includesHighest));
}

function contains(interval: Interval, version: string): boolean {
  const above = interval.lowest === undefined ? 1 : compareVersions(version, interval.lowest);
  const below = interval.highest === undefined ? 1 : compareVersions(interval.highest, version);
  return (
    (above > 0 || (above === 0 && interval.includesLowest)) &&
    (below > 0 || (below === 0 && interval.includesHighest))
  );
}

function parseVersion(version: string): Item[] {
  const root: Item[] = [];
  let list = root;
  const descend = (): void => {
    const inner: Item[] = [];
    list.push(inner);
    list = inner;
  };
  const text = version.toLowerCase();
  for (const match of text.matchAll(/(\d+|[^\d.-]+|(?=[.-]))([.-]?)/g)) {
    const [whole, token = '', separator] = match;
    const runsOn = separator === '' && match.index + whole.length < text.length;
    if (/^\d*$/.test(token)) list.push(BigInt(token));
    else {
      // `1.0.RC1` is read as `1.0-RC1`.
      if (separator === '' && list.length > 0) descend();
      list.push((runsOn ? INITIALS.get(token) : undefined) ?? ALIASES.get(token) ?? token);
    }
    if (separator === '-' || runsOn) descend();
  }
  return withoutPadding(root);
}

/** Drops the zeros and release qualifiers that end each list. */
function withoutPadding(list: Item[]): Item[] {
  const last = list.at(-1);
  const inner = Array.isArray(last) ? withoutPadding(last) : [];
  const end = list.findLastIndex((item) => !Array.isArray(item) && item !== 0n && item !== '');
  const items = list.slice(0, end + 1);
  return inner.length > 0 ? [...items, inner] : items;
}

function compareItems(left: Item | undefined, right: Item | undefined): number {
  if (left === undefined) return right === undefined ? 0 : 0 - compareItems(right, undefined);
  if (right !== undefined && typeof left !== typeof right) return kindRank(left) - kindRank(right);
  if (typeof left === 'bigint') return ascending(left, typeof right === 'bigint' ? right : 0n);
  if (typeof left === 'string') {
    return ascending(qualifierKey(left), qualifierKey(typeof right === 'string' ? right : ''));
  }
  const others = Array.isArray(right) ? right : [];
  for (let index = 0; index < Math.max(left.length, others.length); index++) {
    const result = compareItems(left[index], others[index]);
    if (result !== 0) return result;
  }
  return 0;
}

function kindRank(item: Item): number {
  return ['string', 'object', 'bigint'].indexOf(typeof item);
}

function qualifierKey(qualifier: string): string {
  const rank = QUALIFIERS.indexOf(qualifier);
  return rank < 0 ? `${QUALIFIERS.length}-${qualifier}` : String(rank);
}
