import type { Direction } from '../../schema/model.ts';
import type { Parameter } from '../../spec/model.ts';
import type { MessageSite, Pair, Scope, Side } from './model.ts';
import type { RuleCode } from './rules.ts';
import { diffSchemas } from './schemas.ts';
import { itemInPlaceOfScalar, wireFormChange } from './wire-form.ts';

const PRESENCE_RULES = {
  request: {
    'is new': 'request-parameter-added',
    'is new and required': 'request-parameter-required',
    'became required': 'request-parameter-required',
    'became optional': 'request-parameter-optional',
    'is gone': 'request-parameter-removed',
    'was required and is gone': 'request-parameter-removed',
  },
  response: {
    'is new': 'response-header-added',
    'is new and required': 'response-header-added',
    'became required': 'response-header-required',
    'became optional': 'response-header-optional',
    'is gone': 'response-header-removed',
    'was required and is gone': 'response-header-optional',
  },
} as const satisfies Record<Direction, Record<string, RuleCode>>;

type Presence = keyof (typeof PRESENCE_RULES)[Direction];

/** Parameters or response headers, each under the name that the wire knows it by. */
export function diffNamedValues(
  scope: Scope,
  { before, after }: Pair<Map<string, Parameter>>,
  side: Side,
): void {
  const report = (value: Parameter, presence: Presence): void =>
    scope.report({
      code: PRESENCE_RULES[side.direction][presence],
      message: `${titleOf(value, side)} ${presence}.`,
      origin: value.origin,
      site: siteOf(value, side),
    });
  for (const [key, old] of before) {
    const value = after.get(key);
    if (!value) {
      report(old, old.required ? 'was required and is gone' : 'is gone');
      continue;
    }
    if (old.required !== value.required) {
      report(value, value.required ? 'became required' : 'became optional');
    }
    diffValue(scope, { before: old, after: value }, side);
  }
  for (const [key, value] of after) {
    if (!before.has(key)) report(value, value.required ? 'is new and required' : 'is new');
  }
}

export function diffDeprecation(
  scope: Scope,
  { before, after }: Pair<Pick<Parameter, 'deprecated' | 'origin'>>,
  title: string,
): void {
  if (before.deprecated === after.deprecated) return;
  const message = `${title} is ${after.deprecated ? 'now' : 'no longer'} deprecated.`;
  scope.report({ code: 'deprecation-changed', message, origin: after.origin });
}

function diffValue(scope: Scope, values: Pair<Parameter>, side: Side): void {
  const { before, after } = values;
  const { origin } = after;
  const title = titleOf(after, side);
  const site = siteOf(after, side);
  diffDeprecation(scope, values, title);
  const rewritten = wireFormChange(values);
  if (rewritten) {
    const message = `${title} ${rewritten}.`;
    scope.report({ code: `${side.direction}-encoding-changed`, message, origin, site });
  }
  if (after.in === 'query' && before.allowEmptyValue !== after.allowEmptyValue) {
    const code = after.allowEmptyValue ? 'request-widened' : 'request-narrowed';
    const message = `${title} may ${after.allowEmptyValue ? 'now' : 'no longer'} be empty.`;
    scope.report({ code, message, origin, site });
  }
  const place = { title, origin, site, isText: after.mediaType === undefined };
  const item = side.direction === 'request' ? itemInPlaceOfScalar(values) : undefined;
  if (item) {
    scope.report({ code: 'request-widened', message: `${title} now takes a list.`, origin, site });
  }
  diffSchemas(scope, { before: before.schema, after: item ?? after.schema }, place);
}

function titleOf({ name, in: place }: Parameter, { direction }: Side): string {
  return `The ${direction === 'request' ? `${place} parameter` : 'response header'} "${name}"`;
}

function siteOf({ name }: Parameter, side: Side): MessageSite {
  return { ...side, part: 'value', name };
}
