import { boundedCache } from '../bounded-cache.ts';

/** Code points, as sorted ranges that neither touch nor overlap. Both ends are included. */
export type CharSet = readonly (readonly [first: number, last: number])[];

export const LAST_CODE_POINT = 0x10ffff;
export const ANY: CharSet = [[0, LAST_CODE_POINT]];
export const DIGIT = charSet('0-9');
export const WORD = charSet('0-9A-Za-z_');

export function single(codePoint: number): CharSet {
  return [[codePoint, codePoint]];
}

/** The set that plain characters and ranges spell, such as `a-z_`. */
export function charSet(spelling: string): CharSet {
  const ranges = Array.from(
    spelling.matchAll(/(.)(?:-(.))?/gsu),
    ([, first = '', last = first]) => {
      return [first.codePointAt(0) as number, last.codePointAt(0) as number] as const;
    },
  );
  return union([ranges]);
}

export function union(sets: readonly CharSet[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((left, right) => left[0] - right[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

export function intersect(left: CharSet, right: CharSet): CharSet {
  const shared: [number, number][] = [];
  let leftAt = 0;
  let rightAt = 0;
  for (;;) {
    const one = left[leftAt];
    const other = right[rightAt];
    if (!one || !other) return shared;
    const first = Math.max(one[0], other[0]);
    const last = Math.min(one[1], other[1]);
    if (first <= last) shared.push([first, last]);
    if (one[1] < other[1]) leftAt++;
    else rightAt++;
  }
}

/** The set as an ECMAScript atom, for the `u` flag. */
export function printCharSet(set: CharSet): string {
  const ranges = set.map(([first, last]) =>
    first === last ? printCodePoint(first) : `${printCodePoint(first)}-${printCodePoint(last)}`,
  );
  return `[${ranges.join('')}]`;
}

function printCodePoint(codePoint: number): string {
  return `\\u{${codePoint.toString(16)}}`;
}

/** Adds the other case of each ASCII letter. */
export function foldAsciiCase(set: CharSet): CharSet {
  const shifted = (letters: CharSet, by: number): CharSet =>
    intersect(set, letters).map(([first, last]) => [first + by, last + by]);
  return union([set, shifted([[0x41, 0x5a]], 0x20), shifted([[0x61, 0x7a]], -0x20)]);
}

let casedCharacters: string | undefined;

/** Adds the other cases of each letter. */
export function foldUnicodeCase(set: CharSet): CharSet {
  casedCharacters ??= nativeSet('\\p{Changes_When_Casemapped}').map(rangeText).join('');
  const folded = casedCharacters.match(new RegExp(printCharSet(set), 'giu')) ?? [];
  return union([set, ...folded.map((character) => single(character.codePointAt(0) as number))]);
}

/** Blocks within which every code point has one width, and no two form a surrogate pair. */
const BLOCKS: CharSet = [
  [0, 0xdbff],
  [0xdc00, 0xffff],
  [0x10000, LAST_CODE_POINT],
];
let blockTexts: string[] | undefined;

/** What an ECMAScript class body such as `\p{L}` matches, by the engine's own Unicode tables. */
export const nativeSet: (classBody: string) => CharSet = boundedCache((classBody) => {
  const runs = new RegExp(`[${classBody}]{1,4096}`, 'gu');
  blockTexts ??= BLOCKS.map(rangeText);
  const sets = blockTexts.map((text): CharSet => {
    const base = text.codePointAt(0) as number;
    const width = base > 0xffff ? 2 : 1;
    return Array.from(text.matchAll(runs), ({ 0: run, index }) => [
      base + index / width,
      base + (index + run.length) / width - 1,
    ]);
  });
  return union(sets);
});

function rangeText([first, last]: CharSet[number]): string {
  const units = new DataView(new ArrayBuffer((last - first + 1) * 4));
  let size = 0;
  for (let codePoint = first; codePoint <= last; codePoint++) {
    const isPair = codePoint > 0xffff;
    units.setUint16(size, isPair ? 0xd7c0 + (codePoint >> 10) : codePoint, true);
    if (isPair) units.setUint16(size + 2, 0xdc00 + (codePoint & 0x3ff), true);
    size += isPair ? 4 : 2;
  }
  return Buffer.from(units.buffer, 0, size).toString('utf16le');
}
