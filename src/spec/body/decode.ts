import { messageOf } from '../../base/error.ts';
import type { Json } from '../../base/json.ts';
import { parseJson } from '../../base/json-text.ts';
import { essenceOf, mediaKind, parseMediaType } from '../../base/media-type.ts';
import { parseYaml } from '../../base/yaml.ts';
import { ANYTHING, type Schema } from '../../schema/model.ts';
import { possibleTypes } from '../../schema/navigate.ts';
import type { Content } from '../model.ts';
import { takesScalar, typeTree } from '../parameters/typed.ts';
import { decodeFields } from './form.ts';
import { decodeMultipart } from './multipart.ts';
import { isFile } from './schema-hints.ts';
import { JSON_LINES, YAML } from './text.ts';
import { decodeXml } from './xml-decode.ts';

/** An error reads after "The body cannot be read: ". An opaque body has no value to validate. */
export type DecodedBody = { value: Json } | { error: string } | { opaque: true };

/** The value of a body, typed by the content's schema where the format has no types. */
export function decodeBody(content: Content, bytes: Buffer, contentType: string): DecodedBody {
  const schema = content.schema ?? ANYTHING;
  const kind = mediaKind(contentType);
  if (kind === 'multipart') return decodeMultipart(content, bytes, contentType);
  if (kind === 'binary' || isFile(schema) || essenceOf(contentType).startsWith('image/')) {
    return { opaque: true };
  }
  const text = textOf(bytes, contentType);
  if (kind === 'json') return parsed('JSON', () => parseJson(text));
  if (kind === 'xml') return decodeXml(schema, text);
  if (kind === 'form' && possibleTypes(schema).has('object')) {
    return { value: decodeFields(content, [...new URLSearchParams(text)]) };
  }
  return decodeText(schema, text, essenceOf(contentType));
}

/** An unknown charset is read as UTF-8. A byte-order mark is dropped. */
function textOf(bytes: Buffer, contentType: string): string {
  try {
    return new TextDecoder(parseMediaType(contentType).parameters.get('charset')).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

function decodeText(schema: Schema, text: string, essence: string): DecodedBody {
  if (essence === 'text/event-stream') return { opaque: true };
  const types = possibleTypes(schema);
  if (types.has('string')) return { value: typeTree(schema, text) };
  if (YAML.test(essence)) return parsed('YAML', () => parseYaml(text)[0] ?? null);
  if (JSON_LINES.test(essence)) {
    const lines = text
      .replaceAll('\u001e', '')
      .split('\n')
      .filter((line) => line.trim() !== '');
    const records = parsed('JSON on each line', () => lines.map(parseJson));
    return types.has('array') || 'error' in records ? records : { opaque: true };
  }
  return takesScalar(schema) ? { value: typeTree(schema, text.trim()) } : { opaque: true };
}

function parsed(format: string, parse: () => Json): DecodedBody {
  try {
    return { value: parse() };
  } catch (error) {
    return { error: `it is not valid ${format}: ${messageOf(error).split('\n')[0]}` };
  }
}
