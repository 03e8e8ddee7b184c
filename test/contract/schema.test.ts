import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { toPlain } from '../../src/base/json.ts';
import { parseYaml } from '../../src/base/yaml.ts';
import {
  BODY_MATCHER_TYPES,
  KEYS,
  QUERY_MATCHER_TYPES,
  REGEX_TYPES,
} from '../../src/contract/definition/keys.ts';
import { PREDEFINED_NAMES } from '../../src/contract/definition/predefined.ts';
import { EVERY_KEY } from './support.ts';

const schema = JSON.parse(
  readFileSync(new URL('../../contract.schema.json', import.meta.url), 'utf8'),
);
const { definitions } = schema;

it.each(Object.keys(KEYS))('describes exactly the keys that the reader knows in %s', (section) => {
  const { properties, additionalProperties } = definitions[section];
  const described = Object.keys(properties).filter((key) => properties[key].description);
  expect(described.sort()).toEqual([...KEYS[section]].sort());
  expect(additionalProperties).toBe(false);
});

it('lists the choices that the reader knows', () => {
  expect(definitions.predefined.enum).toEqual(PREDEFINED_NAMES);
  expect(definitions.regexType.enum).toEqual(REGEX_TYPES);
  expect(definitions.bodyMatcher.properties.type.enum).toEqual(BODY_MATCHER_TYPES);
  expect(definitions.queryMatcher.properties.type.enum).toEqual(QUERY_MATCHER_TYPES);
});

it('accepts a contract or a list, and refuses a misspelt key', () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
  const contract = toPlain(parseYaml(EVERY_KEY)[0]);
  expect(
    [contract, [contract], { ...contract, nmae: 'a' }].map((value) => validate(value)),
  ).toEqual([true, true, false]);
});
