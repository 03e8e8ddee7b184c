import { isNumber, isObject, type Json, member } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import { suggest } from '../../base/suggest.ts';
import { isExtension, type SpecContext } from '../read/context.ts';
import { childOf, itemsOf, referenceOf, type SourceNode } from '../source/node.ts';
import {
  type Expected,
  type Kind,
  METHODS,
  OPENAPI_SHAPES,
  REQUIRED_KEYS,
  SWAGGER_SHAPES,
} from './shapes.ts';

interface Walk {
  context: SpecContext;
  seen: Set<Json>;
}

/** Warns of stray keys, missing keys and wrong types. What is inside a schema is not its job. */
export function checkStructure(context: SpecContext): void {
  check({ context, seen: new Set() }, context.root, 'spec');
}

function check(walk: Walk, node: SourceNode, expected: Expected): void {
  const { context } = walk;
  if (expected === 'any') return;
  if (expected === 'text' || expected === 'flag' || expected === 'schema') {
    checkScalar(context, node, expected);
  } else if (typeof expected === 'object' && 'oneOf' in expected) {
    if (expected.oneOf.some((choice) => choice === node.value)) return;
    const hint = suggest(previewJson(node.value).replaceAll('"', ''), expected.oneOf);
    warnOfType(context, node, `one of ${expected.oneOf.join(', ')}`, hint);
  } else {
    context.tolerate(() => checkContainer(walk, node, expected));
  }
}

function checkScalar(context: SpecContext, node: SourceNode, expected: string): void {
  const { value } = node;
  if (expected === 'flag') {
    if (typeof value !== 'boolean') warnOfType(context, node, 'true or false');
  } else if (expected === 'schema') {
    if (value === null) warnOfType(context, node, 'a schema');
  } else if (isNumber(value) || typeof value === 'boolean') {
    warnOfType(context, node, 'a string', `Put it in quotes: "${value}".`);
  } else if (typeof value !== 'string' && referenceOf(node) === undefined) {
    warnOfType(context, node, 'a string');
  }
}

function checkContainer(
  walk: Walk,
  written: SourceNode,
  expected: Kind | Extract<Expected, { list: unknown } | { map: unknown }>,
): void {
  const { context, seen } = walk;
  const node = context.open(written);
  if (typeof expected === 'object' && 'list' in expected) {
    if (!Array.isArray(node.value)) warnOfType(context, node, 'a list');
    for (const item of itemsOf(node)) check(walk, item, expected.list);
    return;
  }
  // An example in place of its wrapper has a warning of its own.
  if (expected === 'example' && !childOf(node, 'value') && !childOf(node, 'dataValue')) return;
  if (!isObject(node.value)) {
    warnOfType(context, node, 'an object');
    return;
  }
  // The members beside a `$ref` count only in a path item or a map.
  const subject = expected === 'pathItem' || typeof expected === 'object' ? written : node;
  if (seen.has(subject.value)) return;
  seen.add(subject.value);
  if (typeof expected === 'string') checkFields(walk, subject, expected);
  else if (expected.map !== 'any') {
    for (const [key, child] of context.entries(subject)) {
      if (!expected.extensible || !isExtension(key)) check(walk, child, expected.map);
    }
  }
}

function checkFields(walk: Walk, node: SourceNode, kind: Kind): void {
  const { context } = walk;
  const fields = (context.isSwagger ? SWAGGER_SHAPES : OPENAPI_SHAPES)[kind] ?? {};
  for (const [key, child] of context.entries(node)) {
    const expected = member(fields, key);
    if (expected) check(walk, child, expected);
    else if (kind === 'pathItem' && METHODS.includes(key.toLowerCase())) {
      const message = `The method "${key}" must be in lower case. It is read as such.`;
      const hint = `Write "${key.toLowerCase()}".`;
      context.warn(child, { code: 'unknown-key', message, hint }, 'key');
      check(walk, child, 'operation');
    } else if (!isExtension(key)) {
      const message = `"${key}" is not a key of ${describeKind(kind)}.`;
      const hint = otherVersionHint(context, kind, key) ?? suggest(key, Object.keys(fields));
      context.warn(child, { code: 'unknown-key', message, hint }, 'key');
    }
  }
  for (const key of REQUIRED_KEYS[kind] ?? []) {
    if (childOf(node, key)) continue;
    const message = `"${key}" is missing from ${describeKind(kind)}.`;
    context.warn(node, { code: 'missing-key', message, hint: 'Add it.' }, 'key');
  }
}

function otherVersionHint({ isSwagger }: SpecContext, kind: Kind, key: string): string | undefined {
  const fields = (isSwagger ? OPENAPI_SHAPES : SWAGGER_SHAPES)[kind] ?? {};
  if (!member(fields, key)) return undefined;
  const [other, own] = isSwagger ? ['OpenAPI 3', 'Swagger 2.0'] : ['Swagger 2.0', 'OpenAPI 3'];
  return `It belongs to ${other}. Write this part as ${own} does.`;
}

function describeKind(kind: Kind): string {
  return `the ${kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`;
}

function warnOfType(context: SpecContext, node: SourceNode, wanted: string, hint?: string): void {
  const name = node.path.slice(-2).join('.') || 'The file';
  const found = node.value === null ? 'empty' : previewJson(node.value, 40);
  context.warn(node, {
    code: 'wrong-type',
    message: `${name} must be ${wanted}, but is ${isNumber(node.value) ? 'the number ' : ''}${found}.`,
    hint: hint ?? `Write ${wanted} here.`,
  });
}
