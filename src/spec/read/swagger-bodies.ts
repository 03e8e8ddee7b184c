import { coversMediaType, mediaKind } from '../../base/media-type.ts';
import type { Schema } from '../../schema/model.ts';
import type { Content, FieldEncoding, RequestBody } from '../model.ts';
import { childOf, originOf, type SourceNode } from '../source/node.ts';
import { readBodySchema, readMediaTypes } from './content.ts';
import { flagOf, textOf, textsOf } from './context.ts';
import type { OperationContext } from './deferred.ts';
import { toExample, unquoteJson } from './examples.ts';
import { readParameter } from './parameter.ts';

const JSON_TYPE = 'application/json';

/** The operation's `consumes` or `produces`, or else the spec's. */
function mediaTypesOf(context: OperationContext, operation: SourceNode, key: string): string[] {
  const owner = childOf(operation, key) ? operation : context.root;
  const list = childOf(owner, key) ?? owner;
  const texts = textsOf(owner, key) ?? [];
  return [...new Set(texts.flatMap((text) => readMediaTypes(context, text, list)))];
}

function toContent(
  mediaType: string,
  readSchema: () => Schema | undefined,
  node: SourceNode,
  { examples = [], encoding = new Map() }: Partial<Content> = {},
): Content {
  return {
    mediaType,
    get schema() {
      return readSchema();
    },
    examples,
    encoding,
    origin: originOf(node),
  };
}

export function readBodyParameter(
  context: OperationContext,
  operation: SourceNode,
  node: SourceNode,
): RequestBody {
  const schema = context.defer(() => readBodySchema(context, node));
  const consumes = mediaTypesOf(context, operation, 'consumes');
  const mediaTypes = consumes.length > 0 ? consumes : [JSON_TYPE];
  return {
    required: flagOf(node, 'required') ?? false,
    content: mediaTypes.map((mediaType) => toContent(mediaType, schema, node)),
    origin: originOf(node),
  };
}

/** Joins `formData` parameters into the one object that OpenAPI 3 would declare. */
export function readFormParameters(
  context: OperationContext,
  operation: SourceNode,
  declared: { name: string; node: SourceNode }[],
): RequestBody {
  const fields = declared.map(({ name, node }) => readParameter(context, node, name, 'query'));
  const required = fields.filter((field) => field.required).map(({ name }) => name);
  const first = declared[0]?.node ?? operation;
  const schema: Schema = {
    type: ['object'],
    properties: new Map(fields.map((field) => [field.name, field.schema])),
    ...(required.length > 0 && { required }),
    origin: originOf(first),
  };
  const encoding = new Map<string, FieldEncoding>();
  for (const { name, style, explode } of fields) {
    if (style !== 'form' || !explode) encoding.set(name, { style, explode });
  }
  const forms = mediaTypesOf(context, operation, 'consumes').filter((mediaType) =>
    ['form', 'multipart'].includes(mediaKind(mediaType)),
  );
  const hasFile = declared.some(({ node }) => textOf(node, 'type') === 'file');
  const usual = hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
  const content = (forms.length > 0 ? forms : [usual]).map((mediaType) =>
    toContent(mediaType, () => schema, first, { encoding }),
  );
  return { required: required.length > 0, content, origin: originOf(first) };
}

/** From a response's `schema` and `examples`, in each media type that is produced. */
export function readResponseSchema(
  context: OperationContext,
  operation: SourceNode,
  response: SourceNode,
): Content[] {
  const schema = context.defer(() => readBodySchema(context, response));
  const hasSchema = (childOf(response, 'schema')?.value ?? null) !== null;
  const examples = context
    .entries(childOf(response, 'examples'))
    .filter(([key]) => key.includes('/'));
  const produces = hasSchema ? mediaTypesOf(context, operation, 'produces') : [];
  const unlisted = examples
    .flatMap(([key, node]) => readMediaTypes(context, key, node, 'key'))
    .filter((key) => !produces.some((mediaType) => coversMediaType(key, mediaType)));
  const mediaTypes = [...produces, ...unlisted];
  if (hasSchema && mediaTypes.length === 0) {
    const isFile = textOf(childOf(response, 'schema'), 'type') === 'file';
    mediaTypes.push(isFile ? 'application/octet-stream' : JSON_TYPE);
  }
  return mediaTypes.map((mediaType) =>
    toContent(mediaType, schema, response, {
      examples: examples
        .filter(([key]) => coversMediaType(key, mediaType))
        .map(([, node]) => unquoteJson(toExample(node), mediaType, schema)),
    }),
  );
}
