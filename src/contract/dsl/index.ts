export * from './generators.ts';
export {
  absent,
  anyOf,
  containing,
  contract,
  equalToJson,
  equalToXml,
  exactNumber,
  file,
  fileAsBytes,
  jsonPath,
  like,
  notMatching,
  optional,
  regex,
  text,
  value,
} from './helpers.ts';
export type { BodyValue, ContractDefinition, ValueMatcher } from './types.ts';
