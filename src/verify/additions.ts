import { isCredentialName } from '../base/credentials.ts';
import { type HeaderList, splitUrl, type WireRequest } from '../base/http.ts';
import { isObject, type JsonObject } from '../base/json.ts';
import type { Case } from './case.ts';
import { runHook } from './hooks.ts';
import type { LoadedSetup } from './load-setup.ts';
import type { CaseContext } from './setup.ts';

/** What the setup module adds to one request. */
export interface Additions {
  headers: HeaderList;
  query: HeaderList;
}

export async function readAdditions(setup: LoadedSetup, context: CaseContext): Promise<Additions> {
  const read = (name: keyof Additions): Promise<HeaderList> => {
    const given = setup.hooks[name];
    const call = async (): Promise<HeaderList> =>
      toPairs(typeof given === 'function' ? await given(context) : given);
    return runHook(setup, { name, call });
  };
  return { headers: await read('headers'), query: await read('query') };
}

export function readParameters(setup: LoadedSetup, context: CaseContext): Promise<JsonObject> {
  const given = setup.hooks.parameters;
  const call = async (): Promise<JsonObject> =>
    toObject(typeof given === 'function' ? await given(context) : given);
  return runHook(setup, { name: 'parameters', call });
}

function toObject(values: unknown = {}): JsonObject {
  if (!isObject(values)) throw new Error('it must give an object of names and values.');
  return values;
}

function toPairs(values: unknown): HeaderList {
  return Object.entries(toObject(values)).map(([name, value]) => {
    // Most often an environment variable that is not set.
    if (typeof value !== 'string') throw new Error(`the value of "${name}" is not a string.`);
    return [name, value];
  });
}

/** The case's request with real credentials in the place of its sample ones. */
export function applyAdditions(testCase: Case, additions: Additions): WireRequest {
  const { request, omitted } = testCase;
  return {
    ...request,
    url: withQuery(request.url, testCase, additions.query),
    headers: withHeaders(
      request.headers,
      allowed(additions.headers, testCase, names(request.headers), omitted.headers),
    ),
  };
}

/** A case that expects a refusal is about the credentials that it has or lacks, so those stay. */
function allowed(added: HeaderList, testCase: Case, own: string[], omitted: string[]): HeaderList {
  const { status } = testCase.expected;
  const kept = status === 401 || status === 403 ? [...own, ...omitted] : omitted;
  return added.filter(
    ([name]) =>
      !kept.some((other) => sameName(other, name)) && !(status === 401 && isCredentialName(name)),
  );
}

function withHeaders(own: HeaderList, added: HeaderList): HeaderList {
  const isCookie = ([name]: [string, string]): boolean => sameName(name, 'Cookie');
  const kept = own.filter(([name]) => !added.some(([other]) => sameName(other, name)));
  const merged = added.map(([name, value]): [string, string] => {
    if (!isCookie([name, value])) return [name, value];
    const cookies = [...own.filter(isCookie).map(([, text]) => text), value].join(';').split(';');
    const byName = new Map(cookies.map((cookie) => [cookie.split('=')[0]?.trim(), cookie.trim()]));
    return [name, [...byName.values()].join('; ')];
  });
  return [...kept, ...merged];
}

function withQuery(url: string, testCase: Case, additions: HeaderList): string {
  const { path, query } = splitUrl(url);
  const own = names([...new URLSearchParams(query)]);
  const added = allowed(additions, testCase, own, testCase.omitted.query);
  if (added.length === 0) return url;
  const isReplaced = (pair: string): boolean =>
    added.some(([name]) => new URLSearchParams(pair).has(name));
  const kept = query.split('&').filter((pair) => pair !== '' && !isReplaced(pair));
  const encoded = added.map((pair) => pair.map(encodeURIComponent).join('='));
  return `${path}?${[...kept, ...encoded].join('&')}`;
}

function names(pairs: HeaderList): string[] {
  return pairs.map(([name]) => name);
}

function sameName(left: string, right: string): boolean {
  return left.toLowerCase() === right.toLowerCase();
}
