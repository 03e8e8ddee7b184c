export * from './generators.ts';
export {
  absent,
  anyOf,
  containing,
  contract,
  equalToJson,
  equalToXml,
  exactNumber,
  execute,
  file,
  fileAsBytes,
  filePart,
  fromRequest,
  jsonPath,
  like,
  notMatching,
  optional,
  regex,
  text,
  value,
  xPath,
} from './helpers.ts';
export type { BodyValue, ContractDefinition, MessageDefinition, ValueMatcher } from './types.ts';
