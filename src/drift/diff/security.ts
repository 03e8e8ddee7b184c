import type { Operation, SecurityRequirement, SecurityScheme } from '../../spec/model.ts';
import type { Pair, Scope } from './model.ts';

type Credentials = SecurityRequirement[];

export function diffSecurity(scope: Scope, operations: Pair<Operation>): void {
  const before = alternativesOf(operations.before);
  const after = alternativesOf(operations.after);
  const { origin } = operations.after;
  const lost = before.filter((held) => !after.some((needed) => suffices(held, needed)));
  const gained = after.filter((held) => !before.some((needed) => suffices(held, needed)));
  if (lost.length > 0) {
    const message = `A request with ${describe(lost)} is no longer allowed: it needs ${describe(after)}.`;
    scope.report({ code: 'security-narrowed', message, origin, identity: message });
  } else if (gained.length > 0) {
    const message = `A request with ${describe(gained)} is now allowed.`;
    scope.report({ code: 'security-widened', message, origin, identity: message });
  }
}

export function allowsAnyone(operation: Operation): boolean {
  return alternativesOf(operation).some((credentials) => credentials.length === 0);
}

function alternativesOf({ security }: Operation): Credentials[] {
  return security.length > 0 ? security : [[]];
}

function suffices(held: Credentials, needed: Credentials): boolean {
  return needed.every(({ scheme, scopes }) => {
    const alike = held.filter((each) => meaningOf(each.scheme) === meaningOf(scheme));
    const granted = alike.flatMap((each) => each.scopes);
    return alike.length > 0 && scopes.every((name) => granted.includes(name));
  });
}

/** What the client sends, whatever the spec calls the scheme. */
function meaningOf(scheme: SecurityScheme): string {
  if (scheme.type === 'http') return `HTTP ${scheme.scheme}`;
  if (scheme.type !== 'apiKey') return scheme.type;
  const name = scheme.in === 'header' ? scheme.name.toLowerCase() : scheme.name;
  return `an API key in the ${scheme.in} "${name}"`;
}

function describe(alternatives: Credentials[]): string {
  const describeOne = ({ scheme, scopes }: SecurityRequirement): string =>
    meaningOf(scheme) + (scopes.length > 0 ? ` (${scopes.toSorted().join(', ')})` : '');
  return alternatives
    .map((credentials) => credentials.map(describeOne).sort().join(' and ') || 'no credentials')
    .sort()
    .join(', or ');
}
