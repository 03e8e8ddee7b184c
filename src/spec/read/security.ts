import { suggest } from '../../base/suggest.ts';
import type { SecurityRequirement, SecurityScheme } from '../model.ts';
import { childOf, itemsOf, membersOf, type SourceNode } from '../source/node.ts';
import { type SpecContext, textOf, textsOf } from './context.ts';

const KEY_LOCATIONS = ['header', 'query', 'cookie'] as const;
const PLAIN_TYPES = ['oauth2', 'openIdConnect', 'mutualTLS'] as const;

/** A scheme that is unknown or unusable is left out of its alternative, with a warning. */
export function readSecurity(
  context: SpecContext,
  security: SourceNode | undefined,
): SecurityRequirement[][] {
  const list = security && context.tolerate(() => context.open(security));
  if (!list) return [];
  return (Array.isArray(list.value) ? itemsOf(list) : [list]).map((alternative) =>
    membersOf(alternative).flatMap(([name, node]) => {
      const scheme = context.tolerate(() => findScheme(context, name, node));
      return scheme ? [{ name, scheme, scopes: textsOf(alternative, name) ?? [] }] : [];
    }),
  );
}

function findScheme(
  context: SpecContext,
  name: string,
  use: SourceNode,
): SecurityScheme | undefined {
  const declared = new Map([
    ...context.entries(childOf(context.root, 'securityDefinitions')),
    ...context.entries(childOf(context.field(context.root, 'components'), 'securitySchemes')),
  ]);
  // OpenAPI 3.2 may name a scheme by a reference.
  const node =
    declared.get(name) ?? (name.includes('#') ? context.documents.resolve(name, use) : undefined);
  if (node) return readScheme(context, name, context.open(node));
  const message = `The security scheme "${name}" is not declared, so it is not demanded.`;
  const hint = suggest(name, declared.keys()) ?? 'Declare the scheme, or remove it here.';
  context.warn(use, { code: 'unknown-security-scheme', message, hint }, 'key');
  return undefined;
}

function readScheme(
  context: SpecContext,
  name: string,
  node: SourceNode,
): SecurityScheme | undefined {
  const type = textOf(node, 'type')?.toLowerCase();
  const plain = PLAIN_TYPES.find((known) => known.toLowerCase() === type);
  if (plain) return { type: plain };
  const scheme = type === 'http' ? textOf(node, 'scheme')?.toLowerCase() : undefined;
  if (scheme) return { type: 'http', scheme };
  if (type === 'basic' || type === 'bearer') return { type: 'http', scheme: type };
  const place = KEY_LOCATIONS.find((known) => known === textOf(node, 'in')?.toLowerCase());
  const keyName = textOf(node, 'name');
  if (type === 'apikey' && place && keyName) return { type: 'apiKey', in: place, name: keyName };
  context.warn(node, {
    code: 'invalid-security-scheme',
    message: `The security scheme "${name}" is incomplete, so it is not demanded.`,
    hint: `Use the type apiKey (with "in" and "name"), http (with "scheme"), ${PLAIN_TYPES.join(', ')}.`,
  });
  return undefined;
}
