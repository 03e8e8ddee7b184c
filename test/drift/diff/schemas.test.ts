import { describe, expect, it } from 'vitest';
import { answers, codesOf, findingsOf, json, object, post, text } from './specs.ts';

const takes = (schema) => post({ requestBody: json(schema) });
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

describe('a changed keyword', () => {
  const fitting = (pattern) => takes({ ...text, pattern });

  it.each([
    ['^[0-9]{5}$', '^\\d{5}$', []],
    ['^[A-Z]{3}$', '^[A-Z]{3,4}$', ['request-widened']],
    ['^[a-z_]+$', '^[a-z]+$', ['request-narrowed']],
    ['^[a-z]+$', '^[0-9]+$', ['request-narrowed']],
  ])('from %s to %s gives %j', async (before, after, codes) => {
    expect(await codesOf(fitting(before), fitting(after))).toEqual(codes);
  });

  it('has a shortest witness', async () => {
    const findings = await findingsOf(fitting('^[a-z]+$'), fitting('^([^q]|q+[^qz])*q*$'));
    expect(findings).toMatchObject([{ code: 'request-narrowed', witness: 'qz' }]);
  });

  it('is reported on its own line', async () => {
    const limited = (maxLength) => JSON.stringify(takes({ ...text, maxLength }), null, 1);
    const [{ line }] = await findingsOf(limited(9), limited(5));
    expect(limited(5).split('\n')[line - 1]).toContain('maxLength');
  });
});

describe('xml hints', () => {
  const gives = (schemas, type = 'application/xml') =>
    post(answers({ content: { [type]: { schema: ref(Object.keys(schemas)[0]) } } }), {
      components: { schemas },
    });
  const pet = ({ root, id, tags, tag } = {}) => ({
    Pet: {
      ...object({
        id: { ...text, xml: id },
        tags: { type: 'array', items: { ...text, xml: tag }, xml: tags },
        young: { type: 'array', items: ref('Pet'), xml: { wrapped: true } },
      }),
      xml: root,
    },
  });

  it.each([
    [{ root: { name: 'animal' } }, '<Pet>, and is now written as <animal>'],
    [{ root: { namespace: 'urn:a' } }, 'in no namespace, and is now written as <Pet> in urn:a'],
    [{ id: { attribute: true } }, '$.id was written as <id>, and is now written as @id'],
    [{ tags: { wrapped: true } }, '<tags>, and is now written as <tags><tags>'],
    [{ tag: { name: 'tag' } }, '<tags>, and is now written as <tag>'],
  ])('break with %j', async (hints, words) => {
    const before = pet({ root: { name: 'Pet' } });
    const [first] = await findingsOf(
      gives(before),
      gives(pet({ ...hints, root: { name: 'Pet', ...hints.root } })),
    );
    expect(first.code).toBe('response-encoding-changed');
    expect(first.message).toContain(words);
  });

  it('are no change where the markup stays, or the body is JSON', async () => {
    const root = { namespace: 'urn:a' };
    const spelled = pet({ root, id: { name: 'id', ...root }, tags: { name: 'unused' } });
    expect(await codesOf(gives(pet({ root })), gives(spelled))).toEqual([]);
    expect(await codesOf(gives({ A: object({}) }), gives({ B: object({}) }))).toEqual([]);
    const type = 'application/json';
    expect(await codesOf(gives(pet(), type), gives(spelled, type))).toEqual([]);
  });
});

it('takes tags that move from an enum to a union of consts for no change', async () => {
  const tagged = (list) => {
    const kind = (...tags) => object({ kind: list(tags), [tags[0]]: text }, ['kind']);
    return takes({ oneOf: [kind('cat', 'kitten'), kind('dog', 'pup')] });
  };
  const asEnum = tagged((tags) => ({ enum: tags }));
  const asConsts = tagged((tags) => ({ oneOf: tags.map((tag) => ({ const: tag })) }));
  expect(await codesOf(asEnum, asConsts)).toEqual([]);
});
