import { isObject, type Json, type JsonType } from '../../base/json.ts';
import { ANYTHING, type Direction, type Schema } from '../model.ts';
import { isValid } from '../validate.ts';
import type { Alternative } from './alternatives.ts';
import { type Claim, type Context, mapSides, partsOf, type Sides, siteOf, WAYS } from './claim.ts';
import { acceptsAll } from './members.ts';
import { filter, first, ODD_VALUES, ofType, samplesOf, schemaOf, withMember } from './probe.ts';

/** A rule that cannot be merged with others, as a schema that holds nothing else. */
interface Condition {
  keyword: keyof Schema;
  rule: Schema;
  holder: Schema;
}

/** Compares `not`, `if` and their like. Where they differ, only a value can say in which way. */
export function compareConditions(
  sides: Sides<Alternative>,
  type: JsonType,
  context: Context,
): Claim[] {
  const { direction } = context;
  const all = mapSides(sides, ({ parts }) => parts.flatMap((part) => conditionsOf(part, type)));
  return WAYS.flatMap(({ effect, from, to }) => {
    const isNew = ({ rule }: Condition): boolean =>
      !all[from].some((known) => isEquivalent(known.rule, rule, context));
    return all[to].filter(isNew).map(({ keyword, rule }): Claim => {
      const has = mapSides(all, (list) => list.filter((each) => each.keyword === keyword));
      const isOn = (part: Schema): boolean =>
        [...has.before, ...has.after].some(({ holder }) => holder === part);
      const event = has.before.length === 0 ? 'was added' : 'was removed';
      const detail = `the rule under "${keyword}" ${has[from].length > 0 ? 'changed' : event}`;
      const kind = keyword === 'dependentRequired' ? 'required' : 'other';
      const claim = { ...siteOf(partsOf(sides), isOn), kind, detail } as const;
      const own = schemaOf(sides[from], ofType(type));
      const separates = (value: Json): boolean =>
        !isValid(rule, value, direction) && isValid(own, value, direction);
      const candidates = (): Iterable<Json> =>
        filter(valuesAgainst(own, rule, direction), separates);
      if (first(candidates()) === undefined)
        return { ...claim, effect: 'undecided', suspected: effect };
      return { ...claim, effect, candidates };
    });
  });
}

function conditionsOf(holder: Schema, type: JsonType): Condition[] {
  const found: Condition[] = [];
  const add = (keyword: keyof Schema, rule: Schema): void => {
    found.push({ keyword, rule, holder });
  };
  const { not, then = ANYTHING, else: otherwise = ANYTHING, contains, propertyNames } = holder;
  if (not) add('not', { not });
  if (holder.if && !acceptsAll(then)) add('if', { if: holder.if, then });
  if (holder.if && !acceptsAll(otherwise)) add('if', { if: holder.if, else: otherwise });
  if (type === 'array' && contains) {
    const { minContains = 1, maxContains } = holder;
    add('contains', { contains, minContains, maxContains });
  }
  if (type !== 'object') return found;
  if (propertyNames && !acceptsAll(propertyNames)) add('propertyNames', { propertyNames });
  for (const entry of holder.dependentSchemas ?? []) {
    add('dependentSchemas', { dependentSchemas: new Map([entry]) });
  }
  for (const [trigger, names] of holder.dependentRequired ?? []) {
    for (const name of names) {
      add('dependentRequired', { dependentRequired: new Map([[trigger, [name]]]) });
    }
  }
  return found;
}

const SUBSCHEMAS = ['not', 'if', 'then', 'else', 'contains', 'propertyNames'] as const;

function isEquivalent(left: Schema, right: Schema, context: Context): boolean {
  if (context.isSame(left, right)) return true;
  const [one, other] = [takeApart(left), takeApart(right)];
  if (one.outline !== other.outline || one.children.length === 0) return false;
  return one.children.every((child, at) => {
    const schemas = { before: [child], after: other.children.slice(at, at + 1) };
    return context.claimsWithin(context.differenceOf(schemas))?.length === 0;
  });
}

function takeApart(rule: Schema): { outline: string; children: Schema[] } {
  const { dependentSchemas = new Map<string, Schema>(), minContains, maxContains } = rule;
  return {
    outline: [...Object.keys(rule), ...dependentSchemas.keys(), minContains, maxContains].join(),
    children: [...SUBSCHEMAS.flatMap((key) => rule[key] ?? []), ...dependentSchemas.values()],
  };
}

/** Values of `own`, or near them, that are likely to break `rule`. */
function* valuesAgainst(own: Schema, rule: Schema, direction: Direction): Iterable<Json> {
  const triggers = [...((rule.dependentRequired ?? rule.dependentSchemas)?.keys() ?? [])];
  const applies = rule.not ?? (rule.then && rule.if) ?? { required: triggers };
  const { children } = takeApart(rule);
  const keys = children.flatMap((child) => [...(child.properties?.keys() ?? [])]);
  for (const aim of [applies, { not: rule }]) {
    for (const value of samplesOf({ allOf: [own, aim] }, direction)) {
      yield value;
      yield* edits(value, keys);
    }
  }
}

function* edits(value: Json, keys: string[]): Iterable<Json> {
  if (Array.isArray(value)) {
    for (const item of [...value, ...ODD_VALUES]) yield* [[item], [...value, item]];
  } else if (isObject(value)) {
    for (const key of Object.keys(value)) {
      yield Object.fromEntries(Object.entries(value).filter(([name]) => name !== key));
    }
    for (const odd of ODD_VALUES) {
      for (const key of keys) yield withMember(value, key, odd);
      if (typeof odd === 'string') yield withMember(value, odd, Object.values(value)[0] ?? odd);
    }
  }
}
