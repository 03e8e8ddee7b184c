import { headerValue } from '../../base/http.ts';
import { type MultipartPart, parseMultipart } from '../../base/multipart.ts';
import type { ContractPart, MultipartBody, TextValue } from '../model.ts';
import { matchBytes } from './bytes.ts';
import { type Mismatch, mismatchUnless } from './mismatch.ts';
import { acceptsMediaType } from './named-values.ts';
import { pairUp } from './pairing.ts';
import { acceptsText } from './value.ts';

/** Each listed part needs a part of its own under its name. Other parts pass. */
export function matchMultipart(body: MultipartBody, bytes: Buffer, contentType = ''): Mismatch[] {
  const parsed = parseMultipart(bytes, contentType);
  if ('error' in parsed) {
    const actual = bytes.length > 0 ? `${bytes.length} bytes` : undefined;
    return [{ path: [], expected: `a multipart body (${parsed.error})`, actual }];
  }
  const paired = pairUp(body.parts.length, parsed.parts.length, (listed, at) => {
    const [expected, actual] = [body.parts[listed] as ContractPart, parsed.parts[at]];
    return actual?.name === expected.name && matchPart(expected, actual).length === 0;
  });
  const free = parsed.parts.filter((_, at) => !paired.includes(at));
  return body.parts
    .filter((_, listed) => paired[listed] === undefined)
    .flatMap((expected) => {
      const at = free.findIndex(({ name }) => name === expected.name);
      const [actual] = at < 0 ? [] : free.splice(at, 1);
      return actual ? matchPart(expected, actual) : missingPart(expected);
    });
}

function missingPart({ name, content }: ContractPart): Mismatch[] {
  const mayLack = !Buffer.isBuffer(content) && acceptsText(content.accepts, undefined);
  return mayLack ? [] : [{ path: [name], expected: 'a part', actual: undefined }];
}

function matchPart(expected: ContractPart, actual: MultipartPart): Mismatch[] {
  const { name, content, fileName, contentType } = expected;
  const compare = (
    value: TextValue | undefined,
    text: string | undefined,
    below: string[],
    accepts = acceptsText,
  ): Mismatch[] => {
    if (!value) return [];
    const place = { path: [name, ...below], actual: text, matcher: value.accepts };
    return mismatchUnless(() => accepts(value.accepts, text), place);
  };
  const mediaType = headerValue(actual.headers, 'content-type');
  return [
    ...compare(fileName, actual.fileName, ['fileName']),
    ...compare(contentType, mediaType, ['contentType'], acceptsMediaType),
    ...(Buffer.isBuffer(content)
      ? matchBytes(content, actual.bytes, [name])
      : compare(content, actual.bytes.toString(), [])),
  ];
}
