import { relative } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { EndpointFeature, MatchingAttributes, WireMock, WireMockAPI } from 'wiremock-captain';
import { WireMockRestClient } from 'wiremock-rest-client';
import { startServer } from '../../src/server/server.ts';
import { makeFolder } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';
import { startWireMock } from '../support/wiremock.ts';
import { admin, send } from './send.ts';

/** WireMock's measurements, which we do not give, and text that each server words its own way. */
const NOT_COMPARED = new Set(['timing', 'subEvents', 'matchResult', 'message']);
const VARYING =
  /^(?:id|uuid|matched-stub-id|loggedDate|loggedDateString|absoluteUrl|host|port|timestamp|uptimeInSeconds)$/i;

function comparable(value) {
  return JSON.parse(JSON.stringify(value), (key, item) => {
    if (NOT_COMPARED.has(key)) return undefined;
    if (VARYING.test(key)) return typeof item;
    return item?.wasMatched === false
      ? { request: item.request, status: item.response.status }
      : item;
  });
}

describeWith(['java'], "WireMock's npm clients", () => {
  let servers = [];

  beforeAll(async () => {
    servers = await Promise.all([
      startWireMock(makeFolder({ 'mappings/.keep': '' })),
      startServer({ mappings: [] }),
    ]);
  }, 90_000);
  afterAll(() => Promise.all(servers.map((server) => server.stop())));

  /** Runs the steps against both servers, and gives what they saw, which must be the same. */
  async function alike(steps) {
    const results = [];
    for (const server of servers) {
      const seen = {};
      await admin(server, 'POST', '/reset');
      await steps(server, seen);
      results.push(comparable(seen));
    }
    expect(results[1]).toEqual(results[0]);
    return results[1];
  }

  it('wiremock-captain sees the same', async () => {
    const seen = await alike(async (server, seen) => {
      const client = new WireMock(server.url);
      const request = {
        method: 'POST',
        endpoint: '/a',
        body: { n: 1 },
        queryParameters: { page: '2' },
        headers: { 'x-a': 'b+' },
        cookies: { c: 'd' },
      };
      seen.stub = await client.register(
        request,
        { status: 201, body: { ok: true } },
        {
          requestEndpointFeature: EndpointFeature.UrlPath,
          requestHeaderFeatures: { 'x-a': MatchingAttributes.Matches },
          requestIgnoreExtraElements: true,
          stubPriority: 1,
          scenario: {
            scenarioName: 's',
            requiredScenarioState: 'Started',
            newScenarioState: 'done',
          },
        },
      );
      const call = async () =>
        (
          await send(server, '/a?page=2', {
            method: 'POST',
            body: { n: 1, m: 2 },
            headers: { 'x-a': 'bb', cookie: 'c=d' },
          })
        ).status;
      seen.statuses = [await call(), await call()];
      seen.scenarios = await client.getAllScenarios();
      await client.resetAllScenarios();
      seen.statuses.push(await call());
      seen.mapping = await client.getMapping(seen.stub.id);
      seen.requests = await client.getAllRequests();
      seen.forApi = await client.getRequestsForAPI('POST', '/a?page=2');
      seen.unmatched = await client.getUnmatchedRequests();
      await client.deleteMapping(seen.stub.id);
      const api = new WireMockAPI(server.url, '/b', 'GET');
      for (const clear of [
        'clearAllRequests',
        'clearAllMappings',
        'resetMappings',
        'clearAll',
        'clearAllExceptDefault',
      ]) {
        await api.registerDefaultResponse({ status: 204 });
        await send(server, '/b');
        await client[clear]();
        seen[clear] = [await client.getAllMappings(), (await api.getRequestsForAPI()).length];
      }
    });
    expect(seen.statuses).toEqual([201, 404, 201]);
  });

  it('the journal spells header names the same', async () => {
    const names =
      `accept accept-charset accept-language authorization cache-control content-language
      content-type date forwarded from if-match if-modified-since if-none-match if-range origin pragma
      if-unmodified-since range referer user-agent via x-forwarded-for x-forwarded-host
      x-forwarded-proto x-own prefer`.split(/\s+/);
    await alike(async (server, seen) => {
      await send(server, '/a', { headers: Object.fromEntries(names.map((name) => [name, 'a'])) });
      seen.requests = await new WireMock(server.url).getUnmatchedRequests();
    });
  });

  it('wiremock-rest-client resets the journal by a route that WireMock 3 dropped', async () => {
    const [, ours] = servers;
    await send(ours, '/a');
    const options = { logLevel: 'silent', continueOnFailure: true };
    await new WireMockRestClient(ours.url, options).requests.resetAllRequests();
    expect(ours.state.journal.entries()).toEqual([]);
  });

  it('wiremock-rest-client sees the same', async () => {
    const step = {
      scenarioName: 'steps',
      requiredScenarioState: 'Started',
      newScenarioState: 'on',
    };
    const mapping = (url, rest = {}) => ({
      request: { method: 'GET', url },
      response: { body: url },
      ...rest,
    });
    const folder = relative(process.cwd(), makeFolder({ 'one.json': mapping('/file') }));
    const byTeam = { matchesJsonPath: { expression: '$.team', equalTo: 'a' } };
    const seen = await alike(async (server, seen) => {
      // By default the client ends the process where a call fails.
      const client = new WireMockRestClient(server.url, {
        logLevel: 'silent',
        continueOnFailure: true,
      });
      const { mappings, requests, scenarios } = client;
      const { id } = await mappings.createMapping(mapping('/old'));
      seen.updated = await mappings.updateMapping(id, mapping('/new', { metadata: { team: 'a' } }));
      seen.read = await mappings.getMapping(id);
      await mappings.createMapping(mapping('/step', step));
      const fromFile = await mappings.createMappingFromFile(`${folder}/one.json`);
      await mappings.deleteMapping(fromFile.id);
      await Promise.all(await mappings.createMappingsFromDir(folder));
      seen.all = await mappings.getAllMappings();
      seen.byTeam = await mappings.findByMetaData(byTeam);

      await scenarios.setScenarioState('steps', 'on');
      seen.set = await scenarios.getAllScenarios();
      await scenarios.resetScenario('steps');
      for (const path of ['/step', '/new', '/file', '/file', '/nex']) await send(server, path);
      await scenarios.resetAllScenarios();
      seen.scenarios = await scenarios.getAllScenarios();

      seen.journal = await requests.getAllRequests();
      const oldest = seen.journal.requests.at(-1).id;
      seen.oldest = await requests.getRequest(oldest);
      await requests.deleteRequest(oldest);
      seen.count = await requests.getCount({ method: 'GET' });
      seen.found = await requests.findRequests({ url: '/file' });
      seen.unmatched = await requests.getUnmatchedRequests();
      seen.nearest = (await requests.getUnmatchedNearMisses()).nearMisses[0];
      seen.removed = await requests.removeRequests({ url: '/file' });
      seen.removedByTeam = await requests.removeRequestsByMetadata(byTeam);
      await mappings.removeByMetaData(byTeam);
      const clearings = [
        () => requests.deleteAllRequests(),
        () => mappings.deleteAllMappings(),
        () => mappings.resetAllMappings(),
        () => client.global.resetAll(),
      ];
      seen.left = [];
      for (const clear of clearings) {
        await mappings.createMapping(mapping('/more'));
        await send(server, '/more');
        await clear();
        seen.left.push([(await mappings.getAllMappings()).meta, await requests.getCount({})]);
      }
      seen.health = (await admin(server, 'GET', '/health')).json();
    });
    expect([seen.all.meta.total, seen.count.count]).toEqual([3, 4]);
  });
});
