import { messageOf, StubwrightError } from '../../base/error.ts';
import { type Json, valueAt } from '../../base/json.ts';
import { jacksonText } from '../../wiremock/java-text.ts';
import { compileValuePattern } from '../../wiremock/match/operators.ts';
import { Value } from '../../wiremock/match/value.ts';
import type { StubMapping, ValuePattern } from '../../wiremock/model.ts';
import { unusable } from '../../wiremock/validate.ts';
import { emptyReply, jsonReply, type Reply } from '../reply.ts';
import { readMapping, type ServerState } from '../state.ts';
import { formatMapping } from './format.ts';
import {
  type AdminCall,
  type AdminRoutes,
  errorReply,
  INVALID_INPUT,
  ok,
  pageOf,
} from './route.ts';

const DUPLICATE_ID = 109;

export const mappingRoutes: AdminRoutes = {
  'GET /': listMappings,
  'GET /mappings': listMappings,
  'POST /mappings': ({ state, body }) => {
    const mapping = readMapping(body);
    if (state.stubs.get(mapping.id))
      return errorReply(422, 'Duplicate stub mapping ID', DUPLICATE_ID);
    state.stubs.put(mapping);
    return jsonReply(201, formatMapping(mapping));
  },
  'DELETE /mappings': ({ state }) => removeAll(state, state.stubs.list()),
  'POST /mappings/reset': ({ state }) => {
    state.reset();
    return emptyReply(200);
  },
  'POST /mappings/import': importMappings,
  'POST /mappings/find-by-metadata': ({ state, body }) => {
    const mappings = state.stubs.list().filter(hasMetadata(body));
    return ok({ mappings: mappings.map(formatMapping), meta: { total: mappings.length } });
  },
  'POST /mappings/remove-by-metadata': ({ state, body }) =>
    removeAll(state, state.stubs.list().filter(hasMetadata(body))),
  'GET /mappings/{id}': ({ state, id }) => {
    const mapping = state.stubs.get(id);
    return mapping ? ok(formatMapping(mapping)) : emptyReply(404);
  },
  'PUT /mappings/{id}': ({ state, id, body }) => {
    if (!state.stubs.get(id)) return emptyReply(404);
    const mapping = { ...readMapping(body), id };
    state.stubs.put(mapping);
    return ok(formatMapping(mapping));
  },
  'DELETE /mappings/{id}': ({ state, id }) => (state.removeStub(id) ? ok() : emptyReply(404)),
};

function listMappings({ state, query }: AdminCall): Reply {
  const all = state.stubs.list();
  return ok({ mappings: pageOf(all, query).map(formatMapping), meta: { total: all.length } });
}

function removeAll(state: ServerState, mappings: StubMapping[]): Reply {
  state.stubs.remove(mappings.map(({ id }) => id));
  return ok();
}

/** All or nothing: one unusable mapping refuses the whole import. */
function importMappings({ state, body }: AdminCall): Reply {
  const given = valueAt(body, ['mappings']);
  if (!Array.isArray(given)) return errorReply(422, '"mappings" must be a list.', INVALID_INPUT);
  const mappings = given.map(readMapping);
  const keepsExisting = valueAt(body, ['importOptions', 'duplicatePolicy']) === 'IGNORE';
  // The first in the list is to win a tie, so it is added last.
  for (const mapping of mappings.toReversed()) {
    if (!keepsExisting || !state.stubs.get(mapping.id)) state.stubs.put(mapping);
  }
  if (valueAt(body, ['importOptions', 'deleteAllNotInImport']) === true) {
    const imported = new Set(mappings.map(({ id }) => id));
    removeAll(
      state,
      state.stubs.list().filter(({ id }) => !imported.has(id)),
    );
  }
  return emptyReply(200);
}

export function hasMetadata(pattern: Json): (mapping: StubMapping | undefined) => boolean {
  try {
    const test = compileValuePattern(pattern as ValuePattern);
    return (mapping) => mapping?.metadata != null && test(new Value(jacksonText(mapping.metadata)));
  } catch (error) {
    throw new StubwrightError(
      unusable(`The metadata pattern cannot be used: ${messageOf(error)}.`),
    );
  }
}
