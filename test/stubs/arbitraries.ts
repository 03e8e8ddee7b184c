import fc from 'fast-check';
import { ExactNumber } from '../../src/base/json.ts';
import { steps } from '../../src/stubs/contract/json-filter.ts';

const key = fc.constantFrom('a', 'b', 'c.d', "it's", 'q"]', '$ref');
const scalar = fc.constantFrom(
  1,
  2,
  12,
  2.5,
  new ExactNumber('1.0'),
  '1',
  'x',
  'a/b',
  true,
  null,
  '${json-unit.ignore}',
);
const anyValue = fc.oneof(
  { arbitrary: scalar, weight: 4 },
  { arbitrary: fc.constantFrom([], {}, [1], { a: 1 }), weight: 1 },
);

/** A matcher, with a value that it accepts. */
const leaf = fc.oneof(
  anyValue.map((sent) => ({ sent, matcher: { type: 'equal', value: sent } })),
  anyValue.map((sent) => ({ sent, matcher: { type: 'sameType', example: sent } })),
  fc
    .tuple(
      fc.constantFrom(['\\d', 1], ['\\d{2}', '12'], ['[a-z/]+', 'a/b'], ["true|\\)'", true]),
      fc.boolean(),
    )
    .map(([[pattern, sent], optional]) => ({
      sent,
      matcher: { type: 'regex', pattern, optional },
    })),
);

const mapValues = (object, change) =>
  Object.entries(object).map(([name, part]) => [name, change(part)]);

function shape(depth) {
  const value = leaf.map(({ sent, matcher }) => ({ sent, accepts: { kind: 'value', matcher } }));
  return depth === 0 ? value : fc.oneof(value, container(depth));
}

function container(depth) {
  const inner = shape(depth - 1);
  return fc.oneof(
    fc.array(inner, { maxLength: 3 }).map((items) => ({
      sent: items.map(({ sent }) => sent),
      accepts: { kind: 'array', items: items.map(({ accepts }) => accepts) },
    })),
    fc.dictionary(key, inner, { maxKeys: 3 }).map((members) => ({
      sent: Object.fromEntries(mapValues(members, ({ sent }) => sent)),
      accepts: { kind: 'object', members: new Map(mapValues(members, ({ accepts }) => accepts)) },
    })),
  );
}

const ruled = fc.tuple(key, leaf, fc.nat(3)).map(([name, { sent, matcher }, form]) => {
  const [path, value] = [
    ['', sent],
    ['[0]', [sent]],
    ['[*]', [sent, sent]],
    ['[*].b', [{ b: sent }, { b: sent }]],
  ][form];
  const rules = [{ path: `$${steps([name])}${path}`, matcher }];
  return { sent: { [name]: value }, accepts: { kind: 'anything' }, rules };
});

export const jsonBody = fc
  .oneof(container(3), container(2), ruled)
  .map((body) => ({ kind: 'json', rules: [], ...body }));

/** The value with one part replaced, dropped, doubled or added. */
export function changed(value) {
  const isContainer = Array.isArray(value) || value?.constructor === Object;
  const entries = isContainer ? Object.entries(value) : [];
  const rebuild = (parts) =>
    Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
  if (!isContainer) return anyValue;
  const added = fc.tuple(key, anyValue).map((entry) => rebuild([entry, ...entries]));
  if (entries.length === 0) return fc.oneof(anyValue, added);
  const at = fc.nat(entries.length - 1);
  const replaced = at.chain((index) =>
    changed(entries[index][1]).map((part) =>
      rebuild(entries.with(index, [entries[index][0], part])),
    ),
  );
  const dropped = at.map((index) => rebuild(entries.toSpliced(index, 1)));
  const doubled = at.map((index) =>
    rebuild(entries.with(index, [entries[index][0], entries[0][1]]).toReversed()),
  );
  return fc.oneof(replaced, replaced, replaced, dropped, doubled, added);
}
