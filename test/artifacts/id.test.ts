import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatStubId, parseStubId, parseStubIds } from '../../src/artifacts/id.ts';
import { jarPath } from '../../src/artifacts/maven/layout.ts';
import { StubwrightError } from '../../src/base/error.ts';

it.each([
  ['a.b:c', 'a.b:c:+:stubs', undefined],
  ['a.b:c:8080', 'a.b:c:+:stubs', 8080],
  ['a.b:c:1.0', 'a.b:c:1.0:stubs', undefined],
  ['a.b:c:1.0:8080', 'a.b:c:1.0:stubs', 8080],
  ['a.b:c:2:stubs', 'a.b:c:2:stubs', undefined],
  ['a.b:c::tests:0', 'a.b:c:+:tests', undefined],
  ['a.b:c:1.0::8080', 'a.b:c:1.0:', 8080],
  ['a.b:c:[1.0,2.0):9', 'a.b:c:[1.0,2.0):stubs', 9],
])('reads %s', (text, formatted, port) => {
  const id = parseStubId(text);
  expect([formatStubId(id), id.port]).toEqual([formatted, port]);
});

it.each([
  ['orders', 'needs a group'],
  [':orders', 'group is empty'],
  ['a:b:1.0:stubs:http', 'too many parts'],
  ['a:b:70000', 'above 65535'],
  ['a:..', 'artifact may hold'],
  ['a:b:../1', 'version may hold'],
  ['a:b:1.0:x/y', 'classifier may hold'],
  ['a:b:[2,1]', 'not a range'],
  ['a:b:(1.0)', 'not a range'],
  ['a:b:[1,2', 'not a range'],
])('refuses %s', (text, reason) => {
  expect(() => parseStubId(text)).toThrow(reason);
});

it('splits a list at the commas outside ranges', () => {
  const ids = parseStubIds('a:b:[1,2):81, c:d:(,1],[3,),e:f,');
  expect(ids.map(({ version }) => version)).toEqual(['[1,2)', '(,1],[3,)', '+']);
});

it('never gives a path that leaves its folder', () => {
  const part = fc.string({ unit: fc.constantFrom(...'aaaa11../\\-'), minLength: 1, maxLength: 4 });
  let accepted = 0;
  const property = fc.property(fc.array(part, { minLength: 2, maxLength: 4 }), (parts) => {
    let path;
    try {
      path = jarPath(parseStubId(parts.join(':')));
    } catch (error) {
      return error instanceof StubwrightError;
    }
    accepted++;
    return posix.normalize(path) === path && !/^[./]|\\/.test(path);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(accepted).toBeGreaterThan(50);
});
