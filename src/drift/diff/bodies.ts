import { formatPath } from '../../base/json.ts';
import { coversMediaType, mediaKind, parseMediaType } from '../../base/media-type.ts';
import { ANYTHING } from '../../schema/model.ts';
import { declaredProperties } from '../../schema/navigate.ts';
import { isFile } from '../../spec/body/schema-hints.ts';
import { findContent } from '../../spec/lookup.ts';
import type { Content, RequestBody } from '../../spec/model.ts';
import type { StyledValue } from '../../spec/parameters/style.ts';
import type { Pair, Scope, Side } from './model.ts';
import type { RuleCode } from './rules.ts';
import { diffSchemas } from './schemas.ts';
import { wireFormChange } from './wire-form.ts';
import { findXmlRenames } from './xml-names.ts';

export function diffRequestBody(
  scope: Scope,
  { before, after }: Pair<RequestBody | undefined>,
): void {
  const origin = (after ?? before)?.origin;
  if (!origin) return;
  const site = { direction: 'request', part: 'body', path: [] } as const;
  const report = (code: RuleCode, what: string): void =>
    scope.report({ code, message: `The request body ${what}.`, origin, site });
  if (!after) report('request-body-removed', 'is gone');
  else if (!before && after.required) report('request-body-required', 'is new and required');
  else if (!before) report('request-body-added', 'is new');
  else {
    if (!before.required && after.required) report('request-body-required', 'became required');
    if (before.required && !after.required) report('request-body-optional', 'became optional');
    diffContents(scope, { before: before.content, after: after.content }, { direction: 'request' });
  }
}

export function diffContents(scope: Scope, { before, after }: Pair<Content[]>, side: Side): void {
  const { direction } = side;
  const report = (what: 'added' | 'removed', { mediaType, origin }: Content): void =>
    scope.report({
      code: `${direction}-media-type-${what}`,
      message: `The ${direction} media type ${mediaType} is ${what === 'added' ? 'new' : 'gone'}.`,
      origin,
      site: { ...side, part: 'media-type' },
    });
  for (const old of before) {
    const covering = coveringContent(after, old);
    const within = after.filter(
      (each) => each !== covering && coveringContent(before, each) === old,
    );
    // A response may settle on part of its old range. A request must still take all of it.
    if (!covering && (direction === 'request' || within.length === 0)) report('removed', old);
    for (const content of covering ? [covering, ...within] : within) {
      diffContent(scope, { before: old, after: content }, side);
    }
  }
  for (const content of after) if (!coveringContent(before, content)) report('added', content);
}

/** A parameter such as `version` sets two media types apart where both state it. */
function coveringContent(contents: Content[], { mediaType }: Content): Content | undefined {
  const same = contents.find((content) => content.mediaType === mediaType);
  if (same) return same;
  const stated = [...parseMediaType(mediaType).parameters].filter(([name]) => name !== 'charset');
  const candidates = contents.filter((content) => {
    const { parameters } = parseMediaType(content.mediaType);
    const agrees = stated.every(
      ([name, value]) => (parameters.get(name) ?? value).toLowerCase() === value.toLowerCase(),
    );
    return agrees && coversMediaType(content.mediaType, mediaType);
  });
  return findContent(candidates, mediaType);
}

function diffContent(scope: Scope, contents: Pair<Content>, side: Side): void {
  const { before, after } = contents;
  const kind = mediaKind(after.mediaType);
  // Versions of OpenAPI spell "any bytes" as a file, a binary string, or no schema.
  if (kind !== 'json' && [before, after].every(({ schema }) => !schema || isFile(schema))) return;
  const owner = side.status === undefined ? 'request' : `${side.status} response`;
  const title = `The ${owner} body${kind === 'json' ? '' : ` (${after.mediaType})`}`;
  const schemas = { before: before.schema ?? ANYTHING, after: after.schema ?? ANYTHING };
  diffSchemas(scope, schemas, {
    title,
    origin: after.origin,
    site: { ...side, part: 'body', path: [] },
    isText: kind === 'form' || kind === 'multipart' || kind === 'xml',
  });
  const renames = kind === 'xml' ? findXmlRenames(schemas, side.direction) : [];
  for (const { path, schema, was, is } of renames) {
    const at = path.length > 0 ? ` at ${formatPath(path)}` : '';
    const origin = schema.origin ?? after.origin;
    scope.report({
      code: `${side.direction}-encoding-changed`,
      message: `${title}${at} was written as ${was}, and is now written as ${is}.`,
      origin,
      site: { ...side, part: 'body', path },
      identity: JSON.stringify([origin.document.file, origin.path, was, is]),
    });
  }
  if (side.direction === 'request') diffFieldEncodings(scope, contents);
}

function diffFieldEncodings(scope: Scope, contents: Pair<Content>): void {
  const { origin, encoding } = contents.after;
  for (const name of new Set([...contents.before.encoding.keys(), ...encoding.keys()])) {
    const before = formField(contents.before, name);
    const after = formField(contents.after, name);
    const rewritten = before && after && wireFormChange({ before, after });
    if (!rewritten) continue;
    scope.report({
      code: 'request-encoding-changed',
      message: `The form field "${name}" ${rewritten}.`,
      origin,
      site: { direction: 'request', part: 'body', path: [name] },
    });
  }
}

function formField(content: Content, name: string): StyledValue | undefined {
  const schema = declaredProperties(content.schema ?? ANYTHING).get(name);
  const { style = 'form', explode = true, contentType } = content.encoding.get(name) ?? {};
  return schema && { name, in: 'query', schema, style, explode, mediaType: contentType };
}
