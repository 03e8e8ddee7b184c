import { hash } from 'node:crypto';
import { StubwrightError } from '../../base/error.ts';
import { isObject, type Json, valueAt } from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';
import type { StubMapping } from '../model.ts';
import { type AdminClient, remedyFor } from './admin-client.ts';

export interface PushResult {
  added: number;
  unchanged: number;
  removed: number;
}

/** Below the 1 MiB that reverse proxies often allow. A larger mapping goes alone. */
const BATCH_BYTES = 900_000;

/**
 * Makes the server's stubs of each owner the given ones, and touches no others.
 *
 * WireMock edits a stub by removing it and adding it again. So a changed stub gets a new id, and
 * all new stubs arrive before an old one goes: a route is never without an answer.
 */
export async function replaceStubs(
  client: AdminClient,
  mappingsByOwner: Map<string, StubMapping[]>,
): Promise<PushResult> {
  const earlier = await earlierIds(client, [...mappingsByOwner.keys()]);
  const wanted = [...mappingsByOwner].flatMap(([owner, mappings]) =>
    mappings.map((mapping) => ownedBy(owner, mapping)),
  );
  const missing = wanted.filter(({ id }) => !earlier.has(id));
  for (const batch of batches(missing)) {
    await client.call('POST', '/mappings/import', `{"mappings":[${batch.join(',')}]}`);
  }
  const wantedIds = new Set(wanted.map(({ id }) => id));
  const stale = [...earlier].filter((id) => !wantedIds.has(id));
  for (const id of stale) await client.call('DELETE', `/mappings/${encodeURIComponent(id)}`);
  const added = missing.length;
  return { added, unchanged: wanted.length - added, removed: stale.length };
}

/** The id's last group comes from the owner and the content, so two owners never share an id. */
function ownedBy(owner: string, mapping: StubMapping): StubMapping {
  const labels = mapping.metadata?.stubwright;
  const stubwright = { ...(isObject(labels) ? labels : {}), owner };
  const owned = { ...mapping, metadata: { ...mapping.metadata, stubwright } };
  const digest = hash('sha256', stringifyJson(owned));
  return { ...owned, id: mapping.id.slice(0, -12) + digest.slice(0, 12) };
}

async function earlierIds(client: AdminClient, owners: string[]): Promise<Set<string>> {
  const patterns = owners.flatMap((equalTo) =>
    ['owner', 'spec'].map((label) => ({
      matchesJsonPath: { expression: `$.stubwright.${label}`, equalTo },
    })),
  );
  const search = stringifyJson({ or: patterns });
  const answer = await client.call('POST', '/mappings/find-by-metadata', search);
  const found = valueAt(answer, ['mappings']);
  if (!Array.isArray(found)) {
    const message = `${client.url} does not answer as WireMock's admin API does.`;
    throw new StubwrightError({ code: 'push-refused', message, hint: remedyFor(404) });
  }
  const own = found.filter((mapping) => owners.some((owner) => owner === ownerOf(mapping)));
  return new Set(own.map((mapping) => String(valueAt(mapping, ['id']))));
}

/** A stub that the server read from a built folder has no owner but its spec. */
function ownerOf(mapping: Json): Json | undefined {
  const labels = valueAt(mapping, ['metadata', 'stubwright']);
  return valueAt(labels, ['owner']) ?? valueAt(labels, ['spec']);
}

function* batches(mappings: StubMapping[]): Iterable<string[]> {
  let batch: string[] = [];
  let bytes = 0;
  for (const mapping of mappings) {
    const text = stringifyJson(mapping);
    const size = Buffer.byteLength(text);
    if (batch.length > 0 && bytes + size > BATCH_BYTES) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(text);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}
