import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startServer } from '../../src/server/server.ts';
import { makeFolder } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';
import { startWireMock } from '../support/wiremock.ts';
import { MATCHING, RESPONSES } from './parity-cases.ts';
import { admin, send } from './send.ts';

const FILE = 'from a file: {{request.method}}';

describeWith(['java'], 'the built-in server and WireMock', () => {
  let ours = null;
  let theirs = null;

  beforeAll(async () => {
    theirs = await startWireMock(makeFolder({ '__files/fixed.txt': FILE }));
    ours = await startServer({ mappings: [], readFile: () => Buffer.from(FILE) });
  }, 90_000);
  afterAll(() => Promise.all([ours?.stop(), theirs?.stop()]));

  /** Runs the steps against both, and gives the result that they must share. */
  async function alike(steps) {
    const expected = await steps(theirs);
    expect(await steps(ours)).toEqual(expected);
    return expected;
  }

  async function add(server, mapping) {
    const { status, text } = await admin(server, 'POST', '/mappings', mapping);
    expect(status, text).toBe(201);
  }

  it.each(Object.entries(MATCHING))('match %s alike', async (_, { url, request, sent }) => {
    const prefix = `/${randomUUID()}`;
    const [field, text] = url ?? ['urlPath', ''];
    const statuses = await alike(async (server) => {
      await admin(server, 'POST', '/reset');
      await add(server, { request: { ...request, [field]: prefix + text } });
      // One at a time: WireMock's XML comparison is unreliable for concurrent requests.
      const seen = [];
      for (const { suffix = '', ...rest } of sent) {
        seen.push((await send(server, prefix + suffix, rest)).status);
      }
      return seen;
    });
    expect([statuses[0], statuses.at(-1)]).toEqual([200, 404]);
  });

  it.each(Object.entries(RESPONSES))('answer with %s alike', async (name, response) => {
    const id = randomUUID();
    const answer = await alike(async (server) => {
      await add(server, { id, name, request: { urlPathPattern: '/echo/.*' }, response });
      const { status, statusMessage, text, headers } = await send(
        server,
        '/echo/a%2Fb/c%20+%C3%A9?a=%3C1&a=2',
        {
          method: 'POST',
          headers: { 'x-in': '<&>', cookie: 'c=1' },
          body: '{"o":{"s":"\\"<","b":[1,{"c":2}],"e":{}},"l":[1,"a"],"n":2.00,"big":9007199254740993,"f":false}',
        },
      );
      const chosen = [headers['matched-stub-id'], headers['matched-stub-name']];
      return { status, statusMessage, text, chosen, header: headers['x-a'] };
    });
    expect(answer.chosen).toEqual([id, name]);
  });

  it('give template variables alike', async () => {
    const body = '{{request.path.id}} {{request.path.[1]}} {{request.path}}';
    const response = { body, transformers: ['response-template'] };
    await alike(async (server) => {
      await add(server, { request: { urlPathTemplate: '/named/{id}' }, response });
      return (await send(server, '/named/a%20b')).text;
    });
  });

  it('break ties and follow scenarios alike', async () => {
    const id = randomUUID();
    const answering = (body, rest) => ({ request: { url: '/tie' }, response: { body }, ...rest });
    const step = {
      scenarioName: 'steps',
      requiredScenarioState: 'Started',
      newScenarioState: 'on',
    };
    const bodies = await alike(async (server) => {
      const seen = [];
      const after = async (method, path, body) => {
        const { status } = await admin(server, method, path, body);
        seen.push(`${status} ${(await send(server, '/tie')).text}`);
      };
      await after('POST', '/mappings', answering('old', { id }));
      await after('POST', '/mappings/import', { mappings: [answering('one'), answering('two')] });
      await after('PUT', `/mappings/${id}`, answering('edited'));
      await after('POST', '/mappings', answering('weak', { priority: 6 }));
      await after('POST', '/mappings', answering('once', step));
      await after('PUT', '/scenarios/steps/state', { state: 'nowhere' });
      await after('PUT', '/scenarios/steps/state');
      await after('PUT', '/scenarios/none/state');
      await after('POST', '/scenarios/reset');
      await after('POST', '/mappings', answering('again', { id }));
      await after('DELETE', `/mappings/${randomUUID()}`);
      return seen;
    });
    expect(bodies.slice(0, 5)).toEqual(['201 old', '200 one', '200 one', '201 one', '201 once']);
  });

  it('keep the journal and find by metadata alike', async () => {
    const mapping = { id: randomUUID(), request: { urlPath: '/seen' }, metadata: { team: 'a' } };
    const byTeam = { matchesJsonPath: { expression: '$.team', equalTo: 'a' } };
    const outline = ({ url, method, body, cookies, queryParams, headers }) => [
      url,
      method,
      body,
      cookies,
      queryParams,
      headers['x-a'],
    ];
    await alike(async (server) => {
      const call = async (...request) => (await admin(server, ...request)).json();
      await admin(server, 'POST', '/reset');
      await add(server, mapping);
      await send(server, '/seen?a=1&a=2', { method: 'PUT', body: 'é', headers: { cookie: 'c=1' } });
      await send(server, '/seen', { headers: { 'x-a': ['1', '2'] } });
      await send(server, '/seem');
      await send(server, '/seed');
      const events = await call('GET', '/requests?limit=3');
      const { nearMisses } = await call('GET', '/requests/unmatched/near-misses');
      return [
        events.meta,
        events.requests.map((event) => [
          outline(event.request),
          event.wasMatched,
          event.response.status,
        ]),
        (await call('GET', `/requests/${events.requests[2].id}`)).stubMapping,
        (await call('POST', '/requests/find', { urlPath: '/seen' })).requests.map(outline),
        (await call('GET', '/requests/unmatched')).requests.map(outline),
        nearMisses.map(({ request, stubMapping }) => [request.url, stubMapping.id]),
        (await call('POST', '/near-misses/request-pattern', { url: '/seed!' })).nearMisses[0]
          .request.url,
        (await call('POST', '/requests/remove', { method: 'PUT' })).serveEvents.length,
        await call('POST', '/requests/count', { method: 'ANY' }),
        await call('POST', '/mappings/find-by-metadata', byTeam),
        await call('POST', '/mappings/remove-by-metadata', byTeam),
        await call('GET', '/mappings'),
      ];
    });
  });
});
