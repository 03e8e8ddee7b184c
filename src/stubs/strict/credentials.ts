import { member, setMember } from '../../base/json.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { Operation, SecurityRequirement, SecurityScheme } from '../../spec/model.ts';
import type { RequestPattern } from '../../wiremock/model.ts';
import { ABSENT, type Breach, type NoteUnchecked, PLACE_KEYS } from './model.ts';

const MOST_COMBINATIONS = 32;

interface Credential {
  in: keyof typeof PLACE_KEYS;
  name: string;
  /** Regexes, one of which the value must match. */
  forms: string[];
  /** OAuth lets a token travel in the query instead. */
  mayBeInQuery?: boolean;
}

/** A request is refused where it lacks one credential of every alternative. */
export function credentialBreaches({ security }: Operation, note: NoteUnchecked): Breach[] {
  if (security.flat().some(({ scheme }) => scheme.type === 'mutualTLS')) {
    note('the client certificate');
  }
  const distinct = new Map(security.map(credentialsOf).map((all) => [JSON.stringify(all), all]));
  if (distinct.size === 0) return [];
  let combinations: Credential[][] = [[]];
  for (const credentials of distinct.values()) {
    combinations = combinations.flatMap((missing) => credentials.map((one) => [...missing, one]));
    if (combinations.length > MOST_COMBINATIONS) {
      note('the credentials');
      return [];
    }
  }
  return combinations.map((missing, at) => ({
    key: `credentials-${at + 1}`,
    request: lacking(missing),
  }));
}

/** Schemes that share a header cannot all be sent, so any one of them will do. */
function credentialsOf(requirements: SecurityRequirement[]): Credential[] {
  const byPlace = new Map<string, Credential>();
  for (const credential of requirements.flatMap(({ scheme }) => credentialOf(scheme) ?? [])) {
    const place = `${credential.in} ${credential.name}`;
    const known = byPlace.get(place);
    const forms = [...(known?.forms ?? []), ...credential.forms];
    byPlace.set(place, { ...known, ...credential, forms });
  }
  return [...byPlace.values()];
}

function credentialOf(scheme: SecurityScheme): Credential | undefined {
  if (scheme.type === 'mutualTLS') return undefined;
  if (scheme.type === 'apiKey') {
    const name = scheme.in === 'header' ? scheme.name.toLowerCase() : scheme.name;
    return { in: scheme.in, name, forms: ['.+'] };
  }
  const header = { in: 'header', name: 'authorization' } as const;
  if (scheme.type === 'http') return { ...header, forms: [`${escapeRegex(scheme.scheme)} .+`] };
  return { ...header, forms: ['bearer .+', 'dpop .+'], mayBeInQuery: true };
}

function lacking(missing: Credential[]): RequestPattern {
  const request: RequestPattern = {};
  if (missing.some(({ mayBeInQuery }) => mayBeInQuery)) {
    request.queryParameters = { access_token: ABSENT };
  }
  for (const { in: place, name } of missing) {
    const patterns = request[PLACE_KEYS[place]] ?? {};
    request[PLACE_KEYS[place]] = patterns;
    if (member(patterns, name)) continue;
    const sharing = missing.filter((other) => other.in === place && other.name === name);
    const forms = [...new Set(sharing.flatMap((other) => other.forms))];
    const unfit = { or: [ABSENT, { doesNotMatch: `(?i)${forms.join('|')}` }] };
    // In WireMock a missing cookie fits nothing but a bare `absent`.
    setMember(patterns, name, place === 'cookie' ? ABSENT : unfit);
  }
  return request;
}
