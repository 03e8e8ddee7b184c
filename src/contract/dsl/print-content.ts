import type { Path } from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';
import type {
  Body,
  ContractPart,
  FormBody,
  JsonBody,
  MultipartBody,
  NamedValue,
} from '../model.ts';
import {
  type Code,
  callCode,
  listCode,
  type Members,
  mapping,
  objectCode,
  oneOrList,
  quote,
} from './code.ts';
import { helperCall, type Printer, printMatcher, printPattern, printValue } from './print-value.ts';

/** What requests, responses and messages have in common. */
export function printContent(
  printer: Printer,
  { headers, cookies = [], body }: { headers: NamedValue[]; cookies?: NamedValue[]; body?: Body },
): Members {
  const helper = body?.kind === 'xml' ? 'xPath' : 'jsonPath';
  const rules = (body && 'rules' in body ? body.rules : []).map(({ path, matcher }) =>
    helperCall(printer, helper, quote(path), printMatcher(printer, matcher, undefined)),
  );
  return {
    headers: printNamedValues(printer, headers, ['headers']),
    cookies: printNamedValues(printer, cookies, ['cookies']),
    [body?.kind === 'multipart' ? 'multipart' : 'body']: printBody(printer, body),
    matchers: rules.length > 0 ? mapping({ body: listCode(rules) }) : undefined,
  };
}

export function printNamedValues(
  printer: Printer,
  values: NamedValue[],
  at: Path,
): Code | undefined {
  return printByName(values, ({ name, accepts, sent }, index) =>
    printValue(printer, accepts, sent, [...at, name, index]),
  );
}

function printByName<Value extends { name: string }>(
  values: Value[],
  print: (value: Value, index: number) => Code,
): Code | undefined {
  const byName = new Map<string, Code[]>();
  for (const value of values) {
    const earlier = byName.get(value.name) ?? [];
    byName.set(value.name, [...earlier, print(value, earlier.length)]);
  }
  if (byName.size === 0) return undefined;
  return objectCode(Array.from(byName, ([name, parts]) => [name, oneOrList(parts)]));
}

function printBody(printer: Printer, body: Body | undefined): Code | undefined {
  const file = printer.kept?.bodies[printer.block ?? ''];
  if (file)
    return helperCall(printer, body?.kind === 'binary' ? 'fileAsBytes' : 'file', quote(file));
  switch (body?.kind) {
    case undefined: {
      const supplied = printer.supplied?.find(({ at }) => at[0] === 'body');
      return supplied && helperCall(printer, 'execute', quote(supplied.code));
    }
    case 'binary':
      return printBytes(printer, body.sent);
    case 'text':
      return printValue(printer, body.accepts, body.sent, ['body']);
    case 'xml':
      return printValue(printer, { type: 'equal', value: body.accepts }, body.sent, ['body']);
    case 'form':
      return printForm(printer, body);
    case 'multipart':
      return printMultipart(printer, body);
    case 'json':
      return printJson(printer, body);
  }
}

function printBytes(printer: Printer, bytes: Buffer): Code {
  const file = printer.kept?.parts.get(bytes);
  if (file) return helperCall(printer, 'fileAsBytes', quote(file));
  return callCode('Buffer.from', [quote(bytes.toString('base64')), quote('base64')]);
}

function printJson(printer: Printer, { sent, accepts }: JsonBody): Code | undefined {
  if (sent === undefined) return undefined;
  const code = printPattern(printer, accepts, sent, ['body']);
  // A bare string would be read as the body's text, and a bare null as no body.
  const isAmbiguous = code === 'null' || (typeof sent === 'string' && code === quote(sent));
  return isAmbiguous ? quote(stringifyJson(sent)) : code;
}

/** Text keeps the encoding and the order that were written, but cannot hold a matcher. */
function printForm(printer: Printer, { sent, fields }: FormBody): Code {
  const isPlain = fields.every(
    ({ sent: example, accepts }) =>
      accepts.type === 'equal' && !accepts.optional && accepts.value === example,
  );
  const isSupplied = printer.supplied?.some(({ at }) => at[0] === 'body');
  if (fields.length > 0 && isPlain && !isSupplied) return quote(sent);
  return printNamedValues(printer, fields, ['body']) ?? mapping({});
}

function printMultipart(printer: Printer, { parts }: MultipartBody): Code {
  const print = (value: ContractPart['content'], ...at: Path): Code =>
    Buffer.isBuffer(value)
      ? printBytes(printer, value)
      : printValue(printer, value.accepts, value.sent, ['multipart', ...at]);
  const firstFile = parts.findIndex((part) => part.fileName ?? part.contentType);
  const values = firstFile < 0 ? parts : parts.slice(0, firstFile);
  const files = parts.slice(values.length).map(({ name, fileName, content, contentType }, index) =>
    mapping({
      paramName: quote(name),
      fileName: fileName && print(fileName, 'named', index, 'fileName'),
      fileContent: print(content, 'named', index, 'fileContent'),
      contentType: contentType && print(contentType, 'named', index, 'contentType'),
    }),
  );
  return mapping({
    params: printByName(values, ({ name, content }, index) =>
      print(content, 'params', name, index),
    ),
    named: files.length > 0 ? listCode(files) : undefined,
  });
}
