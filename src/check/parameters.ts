import { isCredentialName, maskComplaint } from '../base/credentials.ts';
import { formatPath, isObject, type Path } from '../base/json.ts';
import { previewJson } from '../base/json-text.ts';
import { nearest, suggest } from '../base/suggest.ts';
import { validate } from '../schema/validate.ts';
import type { Parameter, ParameterLocation } from '../spec/model.ts';
import { decodeParameter } from '../spec/parameters/decode.ts';
import { delimiterOf, spreadsOverPairs } from '../spec/parameters/style.ts';
import { takesScalar } from '../spec/parameters/typed.ts';
import { directionOf, type Problem, type Side } from './problem.ts';
import { isStandardHeader } from './standard-headers.ts';
import { violationHint } from './value.ts';

/** What a message holds in one location, and what the spec declares there. */
export interface ParameterGroup {
  side: Side;
  location: ParameterLocation;
  /** Decoded names and values. */
  pairs: [name: string, value: string][];
  declared: Parameter[];
  /** Further names that the spec accounts for, such as those of API keys. */
  alsoKnown?: string[];
}

const NOUNS: Record<ParameterLocation, string> = {
  path: 'path parameter',
  query: 'query parameter',
  header: 'header',
  cookie: 'cookie',
};
const CONTRACT_KEYS = { query: 'queryParameters', header: 'headers', cookie: 'cookies' } as const;

export function checkParameters(group: ParameterGroup): Problem[] {
  const problems = group.declared.flatMap((parameter) => checkParameter(parameter, group));
  if (group.location === 'path') return problems;
  return [...problems, ...findRepeatedLists(group), ...findUndeclared(group)];
}

export function parameterPath(side: Side, location: ParameterLocation, name: string): Path {
  return location === 'path' ? [side, 'url'] : [side, CONTRACT_KEYS[location], name];
}

export function describeParameter(side: Side, location: ParameterLocation, name: string): string {
  return `${location === 'header' ? `${side} ` : ''}${NOUNS[location]} "${name}"`;
}

export function sameName(location: ParameterLocation, left: string, right: string): boolean {
  return location === 'header' ? left.toLowerCase() === right.toLowerCase() : left === right;
}

function checkParameter(parameter: Parameter, group: ParameterGroup): Problem[] {
  const { side, location, pairs } = group;
  const sent = pairs.find(([name]) => sameName(location, name, parameter.name));
  const path = parameterPath(side, location, sent?.[0] ?? parameter.name);
  const subject = describeParameter(side, location, parameter.name);
  const kind = location === 'header' ? 'header' : 'parameter';
  const value = decodeParameter(parameter, pairsFor(parameter, group));

  if (value === undefined) {
    if (!parameter.required) return [];
    const misspelt = nearest(parameter.name, undeclaredNames(group));
    const hint = misspelt ? `Is "${misspelt}" meant to be "${parameter.name}"?` : undefined;
    const message = `The spec requires the ${subject}, which is missing.`;
    return [{ code: `${kind}-missing`, severity: 'error', message, hint, path, missing: true }];
  }
  if (parameter.allowEmptyValue && sent?.[1] === '') return [];
  return validate(parameter.schema, value, directionOf(side)).map((violation) => {
    const inside = violation.path.length > 0 ? ` at ${formatPath(violation.path)}` : '';
    return {
      code: `${kind}-invalid`,
      severity: 'error',
      message: `The ${subject}${inside} ${maskComplaint(violation.message, [location, parameter.name])}.`,
      hint: violationHint(violation, value),
      path,
    };
  });
}

/** A client that follows the spec joins such a list, and would miss a stub that repeats it. */
function findRepeatedLists({ side, location, pairs, declared }: ParameterGroup): Problem[] {
  if (location !== 'query') return [];
  return declared.flatMap((parameter): Problem[] => {
    const { name, schema } = parameter;
    const texts = pairs.filter(([key]) => key === name).map(([, text]) => text);
    if (texts.length < 2 || spreadsOverPairs(parameter) || takesScalar(schema)) return [];
    return [
      {
        code: 'parameter-repeated',
        severity: 'warning',
        message: `The ${describeParameter(side, location, name)} is repeated, but the spec joins its items into one value.`,
        hint: isCredentialName(name)
          ? `Join the items with ${previewJson(delimiterOf(parameter))}.`
          : `Write ${previewJson(texts.join(delimiterOf(parameter)))}.`,
        path: parameterPath(side, location, name),
      },
    ];
  });
}

/** An exploded object spreads over many names, but never takes those of other parameters. */
function pairsFor(parameter: Parameter, group: ParameterGroup): ParameterGroup['pairs'] {
  const others = group.declared.filter((other) => other !== parameter).map(({ name }) => name);
  const taken = [...others, ...(group.alsoKnown ?? [])].filter((name) => name !== parameter.name);
  return group.pairs.filter(([name]) => !taken.includes(name));
}

function undeclaredNames(group: ParameterGroup): string[] {
  const { location, pairs, declared, alsoKnown = [] } = group;
  const known = [...declared.map(({ name }) => name), ...alsoKnown];
  const unknown = pairs.filter(
    ([name]) =>
      !known.some((each) => sameName(location, each, name)) &&
      !(location === 'header' && isStandardHeader(name)),
  );
  const isPartOfObject = (pair: [string, string]): boolean =>
    declared.some((parameter) => isObject(decodeParameter(parameter, [pair])));
  return [...new Set(unknown.filter((pair) => !isPartOfObject(pair)).map(([name]) => name))];
}

function findUndeclared(group: ParameterGroup): Problem[] {
  const { side, location, declared } = group;
  const declaredNames = declared.map(({ name }) => name);
  return undeclaredNames(group).map((name) => ({
    code: location === 'header' ? 'header-undeclared' : 'parameter-undeclared',
    severity: 'warning',
    message: `The spec does not declare the ${describeParameter(side, location, name)}.`,
    hint: suggest(name, declaredNames) ?? 'Declare it in the spec, or remove it.',
    path: parameterPath(side, location, name),
    part: 'key',
  }));
}
