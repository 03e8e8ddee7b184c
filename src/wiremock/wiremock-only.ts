import { type Path, valueAt } from '../base/json.ts';
import { type ResponseDefinition, type StubMapping, TEMPLATING } from './model.ts';

export const ACTION_FIELDS = ['postServeActions', 'serveEventListeners'] as const;
export const PROXY_FIELDS = [
  'proxyBaseUrl',
  'proxyUrlPrefixToRemove',
  'additionalProxyRequestHeaders',
  'removeProxyRequestHeaders',
] as const;

/** The parts of a mapping that call other hosts or need a Java extension. */
export function wireMockOnlyParts(
  mapping: Partial<StubMapping>,
  response: ResponseDefinition,
): { path: Path; what: string }[] {
  const actions = ACTION_FIELDS.filter((field) => mapping[field] != null);
  const proxying = PROXY_FIELDS.filter((field) => response[field] != null);
  const transformers = (response.transformers ?? []).filter((name) => name !== TEMPLATING);
  return [
    ...actions.map((field) => ({ path: [field], what: `"${field}"` })),
    ...proxying.map((field) => ({ path: ['response', field], what: `"${field}"` })),
    ...transformers.map((name) => ({
      path: ['response', 'transformers'],
      what: `the transformer "${name}"`,
    })),
  ];
}

/**
 * A contract's mapping without those parts, of which its author has been told. Any other mapping
 * stays whole, so that it is refused.
 */
export function servedPart<Mapping extends Partial<StubMapping>>(mapping: Mapping): Mapping {
  if (valueAt(mapping.metadata, ['stubwright', 'layer']) !== 'contract') return mapping;
  const served = { ...mapping, response: { ...mapping.response } };
  for (const field of ACTION_FIELDS) served[field] = undefined;
  for (const field of PROXY_FIELDS) served.response[field] = undefined;
  const { transformers } = served.response;
  if (Array.isArray(transformers)) {
    served.response.transformers = transformers.filter((name) => name === TEMPLATING);
  }
  return served;
}
