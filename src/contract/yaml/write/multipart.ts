import type { JsonObject } from '../../../base/json.ts';
import type { ContractPart, MultipartBody, NamedValue } from '../../model.ts';
import { exampleOf, textMatcher, textOf } from './matchers.ts';
import { writeNamedValues } from './named-values.ts';
import { type Block, filled, storeFile, takeSupplied } from './writer.ts';

export function writeMultipart(
  block: Block,
  { parts }: MultipartBody,
): { keys: JsonObject; matchers: JsonObject } {
  const params = writeNamedValues(block, 'params', parts.flatMap(asParam));
  const named = parts
    .filter((part) => !asParam(part)[0])
    .map((part, index) => writePart(block, part, index));
  const matchers = named.map(({ matcher }) => matcher).filter((one) => Object.keys(one).length > 1);
  return {
    keys: { multipart: filled({ params: params.values, named: named.map(({ part }) => part) }) },
    matchers: { multipart: filled({ params: params.matchers, named: matchers }) },
  };
}

function asParam({ name, content, fileName, contentType }: ContractPart): NamedValue[] {
  return fileName || contentType || Buffer.isBuffer(content) ? [] : [{ name, ...content }];
}

function writePart(
  block: Block,
  source: ContractPart,
  index: number,
): { part: JsonObject; matcher: JsonObject } {
  const { name, fileName, content, contentType } = source;
  const part: JsonObject = { paramName: name };
  const matcher: JsonObject = { paramName: name };
  for (const [key, value] of Object.entries({ fileName, fileContent: content, contentType })) {
    if (value === undefined) continue;
    const at = ['multipart', 'named', index, key];
    const command = takeSupplied(block, at);
    if (command !== undefined) part[`${key}Command`] = command;
    if (Buffer.isBuffer(value)) {
      part.fileContentFromFileAsBytes =
        block.writer.kept?.parts.get(value) ?? storeFile(block, value);
      continue;
    }
    part[key] = textOf(exampleOf(block, at, value.sent, value.accepts)) ?? '';
    const written = textMatcher(block, at, value.accepts);
    if (written) matcher[key] = written;
  }
  return { part, matcher };
}
