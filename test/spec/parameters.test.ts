import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ExactNumber } from '../../src/base/json.ts';
import { decodeParameter } from '../../src/spec/parameters/decode.ts';
import { encodeParameter } from '../../src/spec/parameters/encode.ts';

const integer = { type: ['integer'] };
const text = { type: ['string'] };
const list = { type: ['array'], items: integer };
const objectOf = (members) => ({ type: ['object'], properties: new Map(Object.entries(members)) });
const point = objectOf({ x: integer, y: integer });
const query = (schema, rest) => ({
  name: 'p',
  in: 'query',
  style: 'form',
  explode: true,
  schema,
  ...rest,
});
const pairsOf = (written) => [...new URLSearchParams(written)];

describe.each([
  ['path', 'simple', false, 'p=1,2', 'p=x,1,y,2'],
  ['header', 'simple', true, 'p=1,2', 'p=x=1,y=2'],
  ['path', 'label', false, 'p=.1,2', 'p=.x,1,y,2'],
  ['path', 'label', true, 'p=.1.2', 'p=.x=1.y=2'],
  ['path', 'matrix', false, 'p=;p=1,2', 'p=;p=x,1,y,2'],
  ['path', 'matrix', true, 'p=;p=1;p=2', 'p=;x=1;y=2'],
  ['cookie', 'form', false, 'p=1,2', 'p=x,1,y,2'],
  ['query', 'form', true, 'p=1&p=2', 'x=1&y=2'],
  ['query', 'spaceDelimited', false, 'p=1 2', 'p=x 1 y 2'],
  ['query', 'pipeDelimited', false, 'p=1|2', 'p=x|1|y|2'],
  ['query', 'deepObject', true, 'p[0]=1&p[1]=2', 'p[x]=1&p[y]=2'],
])('%s %s, explode %s', (place, style, explode, listText, pointText) => {
  const styled = (schema) => query(schema, { in: place, style, explode });

  it('writes lists and objects', () => {
    expect(encodeParameter(styled(list), [1, 2])).toEqual(pairsOf(listText));
    expect(encodeParameter(styled(point), { x: 1, y: 2 })).toEqual(pairsOf(pointText));
  });

  it('reads back what it wrote', () => {
    const cases = fc.oneof(
      fc.tuple(fc.constant(text), fc.string()),
      fc.tuple(fc.constant(list), fc.array(fc.integer(), { minLength: 1 })),
      fc.tuple(fc.constant(point), fc.record({ x: fc.integer(), y: fc.integer() })),
    );
    const roundTrip = ([schema, value]) => {
      fc.pre(style !== 'matrix' || !String(JSON.stringify(value)).includes(';'));
      const parameter = styled(schema);
      expect(decodeParameter(parameter, encodeParameter(parameter, value))).toEqual(value);
    };
    fc.assert(fc.property(cases, roundTrip), { seed: 1 });
  });
});

describe('decodeParameter', () => {
  const nested = objectOf({ at: point, ids: list });
  it.each([
    ['other=1', query(integer), undefined],
    ['other=1', query(point), undefined],
    ['other=1', query({}), undefined],
    ['p=seven', query(integer), 'seven'],
    ['p=007', query(text), '007'],
    ['p=1&p=2', query(integer), ['1', '2']],
    ['p=9007199254740993', query(integer), new ExactNumber('9007199254740993')],
    ['p=1', query({ anyOf: [list, { type: ['null'] }] }), [1]],
    ['p=5', query({ anyOf: [{ ...text, enum: ['all'] }, integer] }), 5],
    ['p[]=1', query(list, { name: 'p[]' }), [1]],
    [
      'p[at][x]=1&p[ids][]=2&p[ids][]=3',
      query(nested, { style: 'deepObject' }),
      { at: { x: 1 }, ids: [2, 3] },
    ],
    ['p={"x":1}', query(point, { mediaType: 'application/json' }), { x: 1 }],
    ['P=1, 2&p=3', query(list, { in: 'header', style: 'simple' }), [1, 2, 3]],
  ])('reads %s', (written, parameter, value) => {
    expect(decodeParameter(parameter, pairsOf(written))).toEqual(value);
  });
});
