import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeMultipart } from '../../../src/base/multipart.ts';
import { matchBody } from '../../../src/contract/match/body.ts';

const text = (value) => ({ sent: value, accepts: { type: 'equal', value } });

describe('XML', () => {
  const ORDER = '<o id="1"><i><n>a</n><q>1</q></i><i><n>b</n><q>2</q></i></o>';
  const differences = (accepts, actual, rules = [], exactArrays = false) =>
    matchBody(
      { kind: 'xml', sent: accepts, accepts, rules },
      { bytes: Buffer.from(actual) },
      { exactArrays },
    ).map(({ place, expected, actual }) => `${place}: ${expected}, not ${actual}`);

  it('lets extra nodes, white space and any order pass', () => {
    const actual = '<o x="" id="1"><i><q>2</q><n> b </n></i><z/><i><n>a</n><q>1</q></i></o>';
    expect(differences(ORDER, actual)).toEqual([]);
    expect(differences(ORDER, actual, [], true)).toHaveLength(4);
  });

  it.each([
    [ORDER.replace('"1"', '"2"'), ['/o/@id: "1", not 2']],
    [ORDER.replace('<q>2</q>', ''), ['/o/i[2]/q: 1 element <q>, not undefined']],
    [
      '<o id="1"><i><n>a</n><q>2</q></i><i><n>b</n><q>1</q></i></o>',
      ['/o/i[1]/q/text(): "1", not 2', '/o/i[2]/q/text(): "2", not 1'],
    ],
    ['<p/>', ['/: the root <o>, not <p>']],
    ['<o>', [expect.stringContaining('well-formed')]],
  ])('fails %s', (actual, expected) => expect(differences(ORDER, actual)).toEqual(expected));

  it('leaves to a rule what it selects, under any prefix', () => {
    const xml = (prefix, inner) => `<o xmlns:${prefix}="urn:a">${inner}</o>`;
    const rules = [{ path: '/o/a:q/text()', matcher: { type: 'regex', pattern: '\\d' } }];
    const against = (inner) => differences(xml('a', '<a:q>1</a:q>'), xml('b', inner), rules);
    expect(against('<b:q>7</b:q>')).toEqual([]);
    expect(against('<b:q>7</b:q><b:q>x</b:q>')).toEqual([
      '/o/b:q[2]/text(): a value matching /\\d/, not x',
    ]);
    expect(against('')).toEqual(['/o/a:q/text(): a value matching /\\d/, not undefined']);
  });

  it('accepts any document with its siblings reversed, and none with a text changed', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.tuple(
        fc.constantFrom('a', 'b'),
        fc.oneof({ maxDepth: 3 }, fc.nat(3), fc.array(tie('tree'), { minLength: 1, maxLength: 4 })),
      ),
    }));
    const write = ([name, content], order) =>
      `<${name}>${Array.isArray(content) ? order(content.map((child) => write(child, order))).join('') : content}</${name}>`;
    const property = fc.property(tree, (root) => {
      const xml = write(root, (children) => children);
      const reversed = write(root, (children) => children.reverse());
      expect(differences(xml, reversed)).toEqual([]);
      expect(differences(xml, reversed.replace(/\d/, '9'))).not.toEqual([]);
    });
    fc.assert(property, { seed: 1 });
  });

  it('hides credentials', () => {
    const [difference] = differences('<password>one</password>', '<password>two</password>');
    expect(difference).not.toMatch(/one|two/);
  });
});

it('matches a form by its fields', () => {
  const body = { kind: 'form', sent: '', fields: [{ name: 'a', ...text('x y') }] };
  expect(matchBody(body, { bytes: Buffer.from('b=1&a=x+y') })).toEqual([]);
  expect(matchBody(body, { bytes: Buffer.from('a=z') })).toMatchObject([{ path: ['a'] }]);
});

it('matches parts by name, file name and bytes', () => {
  const parts = [{ name: 'f', fileName: text('a.bin'), content: Buffer.from([0, 255]) }];
  const paths = (name, fileName, content) => {
    const sent = writeMultipart([{ name, fileName, headers: [], bytes: Buffer.from(content) }]);
    const contentType = `multipart/form-data; boundary=${sent.boundary}`;
    return matchBody({ kind: 'multipart', parts }, { ...sent, contentType }).map(
      ({ path }) => path,
    );
  };
  expect(paths('f', 'a.bin', [0, 255])).toEqual([]);
  expect(paths('f', 'b.bin', [0, 254])).toEqual([['f', 'fileName'], ['f']]);
  expect(paths('g', 'a.bin', [0, 255])).toEqual([['f']]);
});
