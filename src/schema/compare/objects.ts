import type { Json } from '../../base/json.ts';
import { seededRandom } from '../../base/random.ts';
import { sampleRegex } from '../../base/regex/sample.ts';
import { type Direction, NOTHING } from '../model.ts';
import type { Alternative } from './alternatives.ts';
import {
  type Claim,
  type Difference,
  type Link,
  mapSides,
  partsOf,
  type Side,
  type Sides,
  type Site,
  siteOf,
  siteOfKeywords,
  WAYS,
  type Way,
} from './claim.ts';
import { compareCounts, type Span, writtenSpan } from './counts.ts';
import { acceptsAll, type Member, memberOf, namesOf } from './members.ts';
import { allOf, containersWith, samplesOf, schemaOf } from './probe.ts';

/** One property name in both versions. */
interface Property {
  sides: Sides<Alternative>;
  key: string;
  members: Sides<Member>;
  direction: Direction;
}

export function compareObjects(sides: Sides<Alternative>, direction: Direction): Difference {
  const names = new Set([...namesOf(sides.after), ...namesOf(sides.before)]);
  const propertyOf = (key: string): Property => {
    const members = mapSides(sides, (side) => memberOf(side, key, direction));
    return { sides, key, members, direction };
  };
  const named = [...names].map(propertyOf);
  const spans = { before: spanOf(sides, named, 'before'), after: spanOf(sides, named, 'after') };
  const patterns = mapSides(sides, patternsOf);
  const others = otherKeys([...patterns.after, ...patterns.before], names).map(propertyOf);
  const found = [...named.map(compareNamed), ...others.map(compareOther)];
  const claims = found.flatMap((each) => each.claims);
  claims.push(...compareCounts(sides, 'object', spans, direction));
  if (patterns.before.join() !== patterns.after.join()) {
    const site = siteOfKeywords(partsOf(sides), 'patternProperties');
    const detail = 'the patterns of patternProperties changed';
    claims.push({ ...site, kind: 'additional-properties', effect: 'undecided', detail });
  }
  return { claims, links: found.flatMap((each) => each.links) };
}

function spanOf(sides: Sides<Alternative>, named: Property[], side: Side): Span {
  const { min, max } = writtenSpan(sides[side], 'object');
  const required = named.filter(({ members }) => members[side].isRequired);
  return { min: Math.max(min, required.length), max };
}

function patternsOf({ parts }: Alternative): string[] {
  return [...new Set(parts.flatMap((part) => [...(part.patternProperties?.keys() ?? [])]))].sort();
}

/** Undeclared keys: one for each pattern, and some that are likely to match none. */
function otherKeys(patterns: string[], names: Set<string>): string[] {
  const matching = patterns.flatMap((pattern) =>
    [1, 8].flatMap((minLength) => {
      const random = seededRandom(pattern);
      return sampleRegex(pattern, { dialect: 'schema', random, minLength }) ?? [];
    }),
  );
  let plain = 'extra';
  while (names.has(plain)) plain += 'x';
  const unmatched = patterns.length > 0 ? [plain, '0', '~ ~'] : [plain];
  return [...new Set([...unmatched, ...matching])].filter((key) => !names.has(key));
}

function compareNamed(property: Property): Difference {
  const { sides, key, members } = property;
  const isShown = mapSides(members, (member) => member.isDeclared && !member.isHidden);
  const isHidden = members.before.isHidden || members.after.isHidden;
  const site = siteOf(partsOf(sides), (part) => part.properties?.has(key));
  const links = isHidden ? [] : [linkTo(property, site)];
  const lacking = isShown.after ? members.before : members.after;
  if (isShown.before === isShown.after || lacking.isRequired) {
    return { claims: compareRequired(property), links };
  }
  // A map that restricts all of its values said something of this one too.
  const isMapped = !lacking.isForbidden && !lacking.schemas.every(acceptsAll);
  const claims = declarationClaims(property, isShown.after ? 'after' : 'before', site);
  return { claims, links: isMapped ? links : [] };
}

function linkTo({ sides, key, members }: Property, { schemaName }: Site): Link {
  return { containers: sides, key, schemas: mapSides(members, (each) => each.schemas), schemaName };
}

function compareRequired(property: Property): Claim[] {
  const { sides, key, members } = property;
  const ways = WAYS.filter(({ from, to }) => members[to].isRequired && !members[from].isRequired);
  return ways.map((way) => ({
    ...siteOf(partsOf(sides), (part) => part.required?.includes(key)),
    keyword: 'required',
    kind: 'required',
    effect: way.effect,
    key,
    detail: members.after.isRequired ? 'became required' : 'is no longer required',
    candidates: () => objectsWithout(property, way),
  }));
}

/** The claims for a property that only the version `owner` declares. */
function declarationClaims(property: Property, owner: Side, site: Site): Claim[] {
  const { sides, key, members, direction } = property;
  const isAdded = owner === 'after';
  const lacking = members[isAdded ? 'before' : 'after'];
  const required = members[owner].isRequired;
  const closed = lacking.isForbidden;
  const flag = direction === 'request' ? 'readOnly' : 'writeOnly';
  const hiding = isAdded ? `is no longer ${flag}` : `became ${flag}`;
  const event = lacking.isHidden ? hiding : `was ${isAdded ? 'added' : 'removed'}`;
  const declared = sides.after.parts
    .find((part) => part.properties?.has(key))
    ?.properties?.get(key);
  const claim: Claim = {
    ...site,
    origin: (declared?.name === undefined ? declared?.origin : undefined) ?? site.origin,
    kind: isAdded ? 'property-added' : 'property-removed',
    effect: 'neutral',
    key,
    detail: required ? `${event}, and ${isAdded ? 'is' : 'was'} required` : event,
    property: { required, closed },
  };
  const effects = WAYS.filter((way) => (way.to === owner ? required : closed)).map((way) => {
    const objects = way.to === owner ? objectsWithout : objectsWith;
    return { ...claim, effect: way.effect, candidates: () => objects(property, way) };
  });
  return effects.length > 0 ? effects : [claim];
}

function compareOther(property: Property): Difference {
  const { sides, members } = property;
  const keywords = ['additionalProperties', 'unevaluatedProperties', 'patternProperties'] as const;
  const site = siteOfKeywords(partsOf(sides), ...keywords);
  const way = WAYS.find(({ from, to }) => members[to].isForbidden && !members[from].isForbidden);
  if (!way) return { claims: [], links: [{ ...linkTo(property, site), isAnyKey: true }] };
  const claim: Claim = {
    ...site,
    kind: 'additional-properties',
    effect: way.effect,
    detail: `${members.after.isForbidden ? 'no longer' : 'now'} allows undeclared properties`,
    candidates: () => objectsWith(property, way),
  };
  return { claims: [claim], links: [] };
}

function objectsWithout({ sides, key, direction }: Property, { from }: Way): Iterable<Json> {
  const properties = new Map([[key, NOTHING]]);
  return samplesOf(schemaOf(sides[from], { type: ['object'], properties }), direction);
}

function* objectsWith({ sides, key, members, direction }: Property, { from }: Way): Iterable<Json> {
  const [value] = samplesOf(allOf(members[from].schemas), direction);
  if (value !== undefined) yield* containersWith(sides[from], key, value, direction);
}
