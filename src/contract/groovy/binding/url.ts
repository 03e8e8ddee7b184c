import type { Run } from '../runtime/run.ts';
import { markHoles } from '../runtime/text.ts';
import { GString, Pattern, type Value } from '../runtime/values.ts';
import type { Fields } from './block.ts';
import { formOf, Helper, Regex } from './helper.ts';
import { addNamed } from './named-blocks.ts';

interface SplitUrl {
  path: Value;
  query: [name: string, value: Value][];
}

/** Moves the query of a URL with dynamic parts to `queryParameters`, where each is matched alone. */
export function moveQuery(request: Fields, run: Run): void {
  const split = splitUrl(request.get('url') ?? null, run);
  if (!split) return;
  const place = run.placeOf(request, 'url');
  const written = request.get('queryParameters');
  const parameters: Fields = written instanceof Map ? written : new Map();
  if (!written) run.setPlace(request, 'queryParameters', place);
  for (const [name, value] of split.query) addNamed(parameters, name, value, place, run);
  request.set('url', split.path).set('queryParameters', parameters);
}

function splitUrl(url: Value, run: Run): SplitUrl | undefined {
  if (url instanceof GString) return splitText(url, run);
  if (url instanceof Pattern) return splitPattern(url);
  const form = formOf(url);
  if (form?.kind !== 'sides' || form.consumer === undefined) return undefined;
  const accepted =
    form.consumer instanceof Pattern ? splitPattern(form.consumer) : splitText(form.consumer, run);
  if (!accepted || form.producer === undefined) return accepted;
  const sent = splitText(form.producer, run);
  const names = ({ query }: SplitUrl): string => query.map(([name]) => name).join('&');
  if (!sent || names(sent) !== names(accepted)) return undefined;
  const sides = (consumer: Value, producer?: Value): Value =>
    new Helper({ kind: 'sides', consumer, producer });
  return {
    path: sides(accepted.path, sent.path),
    query: accepted.query.map(([name, value], at) => [name, sides(value, sent.query[at]?.[1])]),
  };
}

function splitText(url: Value, run: Run): SplitUrl | undefined {
  if (typeof url !== 'string' && !(url instanceof GString)) return undefined;
  const { text, restore } = markHoles(url instanceof GString ? url : new GString([url]), run);
  const start = text.indexOf('?');
  if (start < 0) return undefined;
  const pairs = [...new URLSearchParams(text.slice(start))];
  if (pairs.some(([name]) => restore(name) !== name)) return undefined;
  return {
    path: restore(text.slice(0, start)),
    query: pairs.map(([name, value]) => [name, restore(value)]),
  };
}

/** Splits a regex such as `/tasks\?page=[0-9]+&size=10`, unless a group spans its parts. */
function splitPattern({ source }: Pattern): SplitUrl | undefined {
  const [path = '', query, ...others] = source.split(/\\\?|\[\?\]/);
  if (query === undefined || others.length > 0 || !isWhole(path)) return undefined;
  const pairs = query.split(/\\?&/).map((pair) => /^([\w.-]+)\\?=(.*)$/.exec(pair) ?? []);
  if (!pairs.every(([, , value]) => value !== undefined && isWhole(value))) return undefined;
  return {
    path: new Regex(path),
    query: pairs.map(([, name = '', value = '']) => [name, new Regex(value)]),
  };
}

function isWhole(pattern: string): boolean {
  const unescaped = pattern.replace(/\\./g, '');
  const count = (character: string): number => unescaped.split(character).length;
  return count('(') === count(')') && count('[') === count(']');
}
