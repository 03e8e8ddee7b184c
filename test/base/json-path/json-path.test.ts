import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatPath, valueAt } from '../../../src/base/json.ts';
import { parseJsonPath } from '../../../src/base/json-path/parse.ts';
import { selectJsonPath } from '../../../src/base/json-path/select.ts';
import { parseJson, stringifyJson } from '../../../src/base/json-text.ts';

const SHOP = parseJson(`{"limit": 10, "a.b": 1, "items": [
  {"id": 9007199254740993, "price": 8.50, "tags": ["new"]},
  {"id": 9007199254740992, "price": 12, "tags": []},
  {"id": 3}]}`);
const select = (text, root = SHOP) => selectJsonPath(parseJsonPath(text), root);

it.each([
  ["$['a.b']", '[1]'],
  ['items[-1].id', '[3]'],
  ['$.items[1:].price', '[12]'],
  ['$.items[2,1].id', '[3,9007199254740992]'],
  ['$..price', '[8.50,12]'],
  ['$..price.sum()', '[20.5]'],
  ['$.items.length()', '[3]'],
  ["$.items[1]['price','tags']", '[{"price":12,"tags":[]}]'],
  ['$.items[?(@.price < $.limit)].tags[*]', '["new"]'],
  ['$.items[?(@.price == 8.5)].price', '[8.50]'],
  ['$.items[?(@.id > 9007199254740992)].price', '[8.50]'],
  ['$.items[?(!@.price)].id', '[3]'],
  ['$.constructor', '[]'],
  ['$.items.length', '[]'],
])('selects %s', (text, expected) => {
  expect(stringifyJson(select(text).map(({ value }) => value))).toBe(expected);
});

it.each([
  ['', 'empty'],
  ['$.a b', 'spaces'],
  ['$.a.exit()', 'exit() is unknown'],
  ['$[(@.length-1)]', 'at character 3'],
  ['$[?(@.a = 1)]', 'operator "=" is unknown'],
  [`$[?(${'('.repeat(9999)}`, 'nesting'],
  [`$${'[?(@'.repeat(9999)}`, 'nesting'],
])('says why a path is refused (%#)', (text, reason) => {
  expect(() => parseJsonPath(text)).toThrow(SyntaxError);
  expect(() => parseJsonPath(text)).toThrow(reason);
});

it('finds each value again by the path that a scan gave for it', () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 3 }), (root) => {
    for (const { path, value } of select('$..*', root)) {
      expect(valueAt(root, path)).toBe(value);
      expect(select(formatPath(path), root)).toEqual([{ path, value }]);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

it('throws nothing but a SyntaxError, whatever the path', () => {
  const unit = fc.constantFrom(..."$@.*[]()':,-1 !", '..', 'items', '[?(', ')]', '==', '.sum()');
  const property = fc.property(fc.string({ unit, maxLength: 8 }), (text) => {
    try {
      select(text);
    } catch (error) {
      expect(error).toBeInstanceOf(SyntaxError);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
