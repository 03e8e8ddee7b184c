import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pick, seededRandom } from '../../../src/base/random.ts';
import { createComparer } from '../../../src/schema/compare/compare.ts';
import { sample } from '../../../src/schema/sample/sample.ts';
import { readComponents } from '../read-components.ts';
import { judge } from './support.ts';

const count = fc.nat(3);
const key = fc.constantFrom('a', 'b', 'c');
const scalar = fc.constantFrom(null, true, 0, 1, 2, 3, 1.5, -1, '', 'a', 'ab', 'B', '2024-01-31');
const typed = (type, keywords) =>
  fc.record({ type: fc.constant(type), ...keywords }, { requiredKeys: ['type'] });
const sometimes = (arbitrary) =>
  fc.oneof(arbitrary, fc.constant(undefined), fc.constant(undefined));

const leaf = fc.oneof(
  typed('string', {
    minLength: count,
    maxLength: sometimes(count),
    pattern: sometimes(fc.constantFrom('^a', '[A-Z]')),
  }),
  typed('string', { format: fc.constant('date'), nullable: fc.boolean() }),
  typed('integer', {
    minimum: count,
    exclusiveMaximum: sometimes(count),
    multipleOf: fc.constantFrom(1, 2),
  }),
  typed('number', { exclusiveMinimum: count, maximum: count }),
  typed('boolean', {}),
  fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }) }),
);
const level = (child, part = child) => {
  const list = fc.array(child, { minLength: 1, maxLength: 3 });
  const object = typed('object', {
    properties: fc.dictionary(key, part, { minKeys: 1 }),
    required: fc.uniqueArray(key, { maxLength: 1 }),
    additionalProperties: sometimes(fc.oneof(fc.boolean(), leaf)),
  });
  return fc.oneof(
    leaf,
    object,
    object,
    typed('array', {
      items: part,
      minItems: fc.nat(1),
      maxItems: sometimes(count),
      uniqueItems: fc.boolean(),
    }),
    ...['allOf', 'anyOf', 'oneOf'].map((keyword) => fc.record({ [keyword]: list })),
    fc.oneof(fc.record({ not: leaf }), fc.record({ if: leaf, else: child })),
  );
};
const recursive = fc.oneof(leaf, leaf, fc.constant({ $ref: '#/Root' }));
const plain = (value) => JSON.parse(JSON.stringify(value));
const schemas = level(level(leaf, recursive)).map(plain);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
  ),
}));
const VALUES = fc.sample(value, { seed: 1, numRuns: 250 });

function subschemas(schema) {
  if (typeof schema !== 'object' || schema.$ref) return [];
  const {
    properties = {},
    allOf = [],
    anyOf = [],
    oneOf = [],
    items,
    not,
    else: otherwise,
  } = schema;
  const children = [
    ...Object.values(properties),
    ...allOf,
    ...anyOf,
    ...oneOf,
    items,
    not,
    otherwise,
  ];
  return [schema, ...children.flatMap(subschemas)];
}

function replace(schema, replacement) {
  for (const keyword of Object.keys(schema)) delete schema[keyword];
  Object.assign(schema, replacement);
}

const REFACTORINGS = [
  (schema) => replace(schema, { allOf: [{ ...schema }] }),
  (schema) => replace(schema, { oneOf: [{ ...schema }] }),
  (schema) => (schema.enum ?? schema.oneOf ?? schema.anyOf ?? schema.allOf)?.reverse(),
  (schema) =>
    schema.enum && replace(schema, { anyOf: schema.enum.map((each) => ({ const: each })) }),
  (schema) => {
    const { required, ...rest } = schema;
    if (required) replace(schema, { allOf: [{ required }, rest] });
  },
  (schema) => {
    const { minimum, ...rest } = schema;
    if (minimum !== undefined) replace(schema, { ...rest, exclusiveMinimum: minimum - 1 });
  },
  (schema, components) => {
    const name = `Part${Object.keys(components).length}`;
    components[name] = { ...schema };
    replace(schema, { $ref: `#/${name}` });
  },
];

const MUTATIONS = [
  (schema, other) => replace(schema, other),
  (schema, other) => (schema.oneOf ?? schema.anyOf ?? schema.allOf)?.push(other),
  (schema, _, random) => delete schema[pick(random, Object.keys(schema))],
  (schema, other, random) => {
    const keyword = pick(random, Object.keys(other));
    schema[keyword] = other[keyword];
  },
  (schema) => schema.anyOf && replace(schema, { oneOf: schema.anyOf }),
];

/** Pairs of a schema and a copy of it after a few edits. */
function pairs(edit, edits) {
  return fc.tuple(schemas, level(leaf).map(plain), fc.nat()).map(([Root, other, seed]) => {
    const random = seededRandom(`${seed}`);
    const components = { Root: plain(Root) };
    for (let done = 0; done < edits; done++) {
      const target = pick(random, Object.values(components).flatMap(subschemas));
      edit(target, { components, other: plain(other), random });
    }
    return [{ Root }, components];
  });
}

const refactored = pairs(
  (schema, { components, random }) => pick(random, REFACTORINGS)(schema, components),
  4,
);
const mutated = pairs(
  (schema, { other, random }) => pick(random, MUTATIONS)(schema, other, random),
  1,
);
const compare = (before, after) => createComparer().compare(before, after, 'request');

function holds(arbitrary, numRuns, check) {
  const property = fc.property(arbitrary, (pair) => {
    check(...pair.map((components) => readComponents(components).read('Root')));
  });
  fc.assert(property, { seed: 1, numRuns });
}

describe('on random schemas', { timeout: 60_000 }, () => {
  it('finds no change in a refactoring', () => {
    holds(refactored, 300, (before, after) => expect(compare(before, after)).toEqual([]));
  });

  it('reports a change wherever a value tells the versions apart', () => {
    holds(mutated, 250, (before, after) => {
      if (compare(before, after).length > 0) return;
      const samples = [before, after].flatMap((schema) =>
        ['a', 'b', 'c'].map((seed) => sample(schema, { direction: 'request', seed }).value),
      );
      const [old, current] = [judge(before, 'request'), judge(after, 'request')];
      expect([...VALUES, ...samples].filter((each) => old(each) !== current(each))).toEqual([]);
    });
  });

  it('mirrors the effects where the versions are swapped', () => {
    const mirror = { narrowed: 'widened', widened: 'narrowed' };
    holds(mutated, 150, (before, after) => {
      const forth = compare(before, after).map(({ effect }) => mirror[effect] ?? effect);
      const back = compare(after, before).map(({ effect }) => effect);
      expect(new Set(forth)).toEqual(new Set(back));
    });
  });

  it('gives witnesses that only one version accepts', () => {
    const found = [];
    holds(mutated, 150, (before, after) => {
      const [old, current] = [judge(before, 'request'), judge(after, 'request')];
      for (const { effect, witness } of compare(before, after).filter((each) => each.witness)) {
        found.push(witness() !== undefined);
        if (witness() === undefined) continue;
        expect([old(witness()), current(witness())]).toEqual([
          effect === 'narrowed',
          effect === 'widened',
        ]);
      }
    });
    expect(found.filter(Boolean).length).toBeGreaterThan(0.8 * found.length);
  });
});
