import { member, type Path, valueAt } from '../../base/json.ts';
import { jsonOffsets } from '../../base/json-positions.ts';
import { tryParseJson } from '../../base/json-text.ts';
import type { Place, Run } from './runtime/run.ts';

type Part = 'key' | 'value';

const STRING = /('''|"""|')([\s\S]*?)\1/y;
const HOLE = /\$\{(?:[^{}]|\{[^{}]*\})*\}|(?<=[\s:,[])\$[a-zA-Z_][\w.]*/g;

/** Finds where a path of a definition is written, or else its nearest ancestor. */
export function definitionOffsets(
  definition: object,
  start: number,
  script: string,
  run: Run,
): (path: Path, part: Part) => number {
  return (path, part) => {
    let place: Place = { key: start, value: start };
    let value: unknown = definition;
    for (const [depth, step] of path.entries()) {
      if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) {
        return offsetInJson(script, place.value, path.slice(depth), part) ?? place[part];
      }
      // A computed item, such as one from collect(), has no place, but its own entries may.
      const written = run.placeOf(value, step);
      const inJson = written
        ? undefined
        : offsetInJson(script, place.value, path.slice(depth), part);
      if (inJson !== undefined) return inJson;
      place = written ?? place;
      value = member(value as Record<string, unknown>, String(step));
    }
    return place[part];
  };
}

/** Goes on inside a string that holds JSON. Digits stand in for `${…}`, in quotes or not. */
function offsetInJson(script: string, start: number, path: Path, part: Part): number | undefined {
  STRING.lastIndex = start;
  const [, quote = '', written = ''] = STRING.exec(script) ?? [];
  const masked =
    quote === '"""' ? written.replace(HOLE, (hole) => '1'.padEnd(hole.length)) : written;
  const text = masked.replace(/^\\\n|\\(?=[$'])/g, (slip) => ' '.repeat(slip.length));
  if (valueAt(tryParseJson(text), path.slice(0, 1)) === undefined) return undefined;
  return start + quote.length + jsonOffsets(text)(path, part);
}
