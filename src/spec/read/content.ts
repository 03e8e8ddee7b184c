import type { Json } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { essenceOf, mediaKind } from '../../base/media-type.ts';
import type { Schema } from '../../schema/model.ts';
import type { Content, FieldEncoding } from '../model.ts';
import { childOf, originOf, type SourceNode } from '../source/node.ts';
import { isExtension, textOf } from './context.ts';
import type { OperationContext } from './deferred.ts';
import { readExamples, unquoteJson } from './examples.ts';
import { readStyle } from './style.ts';

const MEDIA_TYPE = /^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+$/;

/** The `content` of a request body, a response or a parameter. */
export function readContents(context: OperationContext, owner: SourceNode): Content[] {
  return context.entries(childOf(owner, 'content')).flatMap(([key, node]) => {
    if (isExtension(key) && !key.includes('/')) return [];
    const mediaTypes = readMediaTypes(context, key, node, 'key');
    return mediaTypes.map((mediaType) => readContent(context, mediaType, context.open(node)));
  });
}

/** The media types in a text: mostly one, but `a/b, c/d` has one obvious meaning. */
export function readMediaTypes(
  context: OperationContext,
  text: string,
  node: SourceNode,
  part?: 'key',
): string[] {
  const isValid = (mediaType: string): boolean => MEDIA_TYPE.test(essenceOf(mediaType));
  if (isValid(text)) return [text.trim()];
  const listed = text.split(',').map((piece) => piece.trim());
  const mended = listed.every(isValid) ? listed : [guessMediaType(text)];
  const message = `"${text}" is not a media type. It is read as ${mended.join(' and ')}.`;
  const hint = 'Write one type and subtype, such as application/json.';
  context.warn(node, { code: 'invalid-media-type', message, hint }, part);
  return mended;
}

function guessMediaType(text: string): string {
  if (/json/i.test(text)) return 'application/json';
  return /xml/i.test(text) ? 'application/xml' : '*/*';
}

function readContent(context: OperationContext, mediaType: string, node: SourceNode): Content {
  const schema = context.defer(() => readBodySchema(context, node));
  const deserialise = (text: string): Json | undefined =>
    mediaKind(mediaType) === 'json' ? tryParseJson(text) : undefined;
  const examples = readExamples(context, node, deserialise);
  const encoding = context
    .entries(childOf(node, 'encoding'))
    .map(([name, field]) => [name, readEncoding(context, context.open(field))] as const);
  return {
    mediaType,
    get schema() {
      return schema();
    },
    examples: examples.map((example) => unquoteJson(example, mediaType, schema)),
    encoding: new Map(encoding),
    origin: originOf(node),
  };
}

/** A stream with an `itemSchema` is a list of its items. */
export function readBodySchema(context: OperationContext, owner: SourceNode): Schema | undefined {
  const [whole, items] = ['schema', 'itemSchema'].map((key) => {
    const node = childOf(owner, key);
    return node && node.value !== null ? context.schema(node) : undefined;
  });
  if (!items) return whole;
  const list: Schema = { type: ['array'], items, origin: originOf(owner) };
  return whole ? { ...list, allOf: [whole] } : list;
}

function readEncoding(context: OperationContext, node: SourceNode): FieldEncoding {
  const contentType = textOf(node, 'contentType');
  return { ...(contentType && { contentType }), ...readStyle(context, node, 'query') };
}
