import type { Path } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { essenceOf } from '../../base/media-type.ts';
import { acceptsText } from '../match/value.ts';
import type { ContractPart, MultipartBody, NamedValue, TextValue } from '../model.ts';
import { fileParts, multipartBody } from '../supply.ts';
import { readCommand, supply } from './commands.ts';
import { readData } from './data.ts';
import { contentOf, readDataFile, withFileContent } from './data-file.ts';
import { DYNAMIC, dynamicForm } from './dynamic.ts';
import { warnOfUnusedMatcher } from './examples.ts';
import {
  checkKeys,
  child,
  entries,
  type Field,
  isGiven,
  isMapping,
  items,
  missing,
  oneOrMany,
} from './field.ts';
import { applyPartMatchers } from './multipart-matchers.ts';
import { readTextValue } from './named-values.ts';
import { ANY_TEXT, prefixMatcher } from './predefined.ts';
import { readString } from './scalars.ts';

/** The parts of a request: plain values first, then files. Loosens `Content-Type` in `headers`. */
export function readMultipart(request: Field, headers: NamedValue[]): MultipartBody | undefined {
  const field = child(request, 'multipart');
  if (!checkKeys(field, 'multipart')) return undefined;
  const values: ContractPart[] = [];
  const files = items(child(field, 'named')).map(({ value }) => value);
  for (const [name, entry] of entries(child(field, 'params'))) {
    for (const param of oneOrMany(entry)) {
      const form = dynamicForm(param.value);
      if (form?.kind === 'named') {
        const { fileName, content: fileContent, contentType } = form;
        files.push({ paramName: name, fileName, fileContent, contentType });
        continue;
      }
      const content = readContent(param);
      if (content) values.push({ name, content });
    }
  }
  const named = items({ ...child(field, 'named'), value: files });
  const namedParts = named.map(readFilePart);
  const parts = [...values, ...namedParts.filter((part) => part !== undefined)];
  for (const value of request.build.supplied) value.at = placeAmong(parts, namedParts, value.at);
  applyPartMatchers(child(child(request, 'matchers'), 'multipart'), parts);
  for (const header of headers) if (/^content-type$/i.test(header.name)) allowAnyBoundary(header);
  return multipartBody(parts);
}

/** A leading `named` entry with no file name or type is a plain value in the model. */
function placeAmong(parts: ContractPart[], named: (ContractPart | undefined)[], at: Path): Path {
  const [section, group, index, ...member] = at;
  const part = section === 'multipart' && group === 'named' ? named[Number(index)] : undefined;
  if (!part) return at;
  const asFile = fileParts(parts).indexOf(part);
  if (asFile >= 0) return ['multipart', 'named', asFile, ...member];
  const namesakes = parts.filter(({ name }) => name === part.name);
  return [
    'multipart',
    'params',
    part.name,
    ...(namesakes.length > 1 ? [namesakes.indexOf(part)] : []),
  ];
}

function readFilePart(field: Field): ContractPart | undefined {
  if (!checkKeys(field, 'namedPart')) return undefined;
  const name = readString(child(field, 'paramName')) ?? missing(field, 'paramName', 'file');
  const fileName = readDetail(field, 'fileName');
  const contentType = readDetail(field, 'contentType');
  const content = readFileContent(field);
  if (name === undefined || !content) return undefined;
  return { name, content, ...(fileName && { fileName }), ...(contentType && { contentType }) };
}

/** A value with only a command is anything to the stub. */
function readDetail(part: Field, key: string): TextValue | undefined {
  const field = child(part, key);
  if (isGiven(field)) return readTextValue(withCommand(part, key));
  return isGiven(child(part, `${key}Command`)) ? standIn(part, key) : undefined;
}

function withCommand(part: Field, key: string): Field {
  supply(child(part, key), readCommand(child(part, `${key}Command`)));
  return child(part, key);
}

function standIn(part: Field, key: string): TextValue {
  withCommand(part, key);
  return { sent: key === 'contentType' ? 'application/octet-stream' : 'file', accepts: ANY_TEXT };
}

function readFileContent(part: Field): ContractPart['content'] | undefined {
  const [text, bytes, file] = [
    child(part, 'fileContent'),
    child(part, 'fileContentAsBytes'),
    child(part, 'fileContentFromFileAsBytes'),
  ];
  if (![text, bytes, file].some(isGiven)) {
    return readDetail(part, 'fileContent') ?? { sent: '', accepts: ANY_TEXT };
  }
  withCommand(part, 'fileContent');
  if (isGiven(file))
    return readContent({ ...file, value: readDataFile(file, true)?.content ?? '' });
  if (!isGiven(bytes)) return readContent(text);
  return Buffer.from(bytes.value instanceof Uint8Array ? bytes.value : (readString(bytes) ?? ''));
}

function readContent(field: Field): ContractPart['content'] | undefined {
  const form = dynamicForm(field.value);
  if (form?.kind === 'sides' && form.consumer !== undefined && form.producer !== undefined) {
    const { value } = withFileContent({ ...field, value: form.producer });
    if (!Buffer.isBuffer(value)) {
      return readTextValue({ ...field, value: { [DYNAMIC]: { ...form, producer: value } } });
    }
    warnOfUnusedMatcher(field, 'the part is not text, so its bytes must be equal');
    return value;
  }
  const only = form?.kind === 'sides' ? (form.producer ?? form.consumer) : field.value;
  const content = contentOf({ ...field, value: only });
  if (Buffer.isBuffer(content)) return content;
  const value = isMapping(field.value) ? valueText(readData(field)) : field.value;
  return readTextValue({ ...field, value: content ?? value ?? '' });
}

/** Each client picks its own boundary, so a contract cannot demand one. */
function allowAnyBoundary(header: NamedValue): void {
  if (header.sent === undefined) return;
  header.sent = essenceOf(header.sent);
  if (acceptsText(header.accepts, `${header.sent}; boundary=any`)) return;
  header.accepts = prefixMatcher(header.sent);
}
