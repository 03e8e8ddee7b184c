import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { admin, send } from '../server/send.ts';
import { capped, NOTES, startMock } from './support.ts';

const FILES = { 'openapi.json': NOTES };

/** Writes bytes as they are, and gives all that comes back until the connection closes. */
function exchange({ url }, text, { abort = false } = {}) {
  return new Promise((resolve) => {
    let received = '';
    const socket = connect(Number(new URL(url).port), '127.0.0.1');
    socket.on('data', (chunk) => {
      received += chunk;
    });
    socket.on('error', () => socket.destroy()).on('close', () => resolve(received));
    if (abort) socket.write(text, 'latin1', () => socket.resetAndDestroy());
    else socket.end(text, 'latin1');
  });
}

const message = (line, headers = [], body = '') =>
  [`${line} HTTP/1.1`, 'Host: localhost', ...headers, '', body].join('\r\n');
const post = (path, body, headers = []) =>
  message(`POST ${path}`, [`Content-Length: ${body.length}`, ...headers], body);

async function expectAlive(mock) {
  expect((await send(mock, '/notes/1')).status).toBe(200);
  expect(mock.output.stderr).toBe('');
}

describe('malformed requests', () => {
  const bomb = gzipSync(Buffer.alloc(40 * 2 ** 20)).toString('latin1');
  const CASES = [
    [message('GET /nothing/%/%zz%c0%80?%=%e0'), 404],
    [message('OPTIONS *'), 404],
    [message('GET /notes/1', ['Connection: Upgrade', 'Upgrade: h2c']), 200],
    [message('GET /notes/1', [`X-Big: ${'x'.repeat(70_000)}`]), 431],
    [message('POST /notes/1', ['Transfer-Encoding: chunked'], 'zz\r\nabc\r\n'), 400],
    [message('POST /notes/1', ['Content-Length: 99999999999']), 413],
    [post('/notes/1', bomb, ['Content-Encoding: gzip']), 413],
    [post('/notes/1', '\x1f\x8bnonsense', ['Content-Encoding: gzip']), 400],
    [post('/nothing', '['.repeat(200_000), ['Content-Type: application/json']), 404],
  ];

  it('get the right refusal', async () => {
    const mock = await startMock(FILES);
    for (const [text, status] of CASES) {
      expect((await exchange(mock, text)).slice(0, 12), text.slice(0, 80)).toBe(
        `HTTP/1.1 ${status}`,
      );
    }
    expect(await exchange(mock, message(`CONNECT ${new URL(mock.url).host}`))).toBe('');
    const pipelined = await exchange(mock, message('GET /notes/1').repeat(50));
    expect(pipelined.match(/HTTP\/1\.1 200/g)).toHaveLength(50);
    await expectAlive(mock);
  });

  it('never stop the server, however they are garbled or cut off', async () => {
    const mock = await startMock(FILES, ['--verbose']);
    const valid = fc.constantFrom(
      message('GET /notes/1?a=b', ['Origin: http://localhost', 'Cookie: a=b', 'Prefer: code=200']),
      message('OPTIONS /notes/1', ['Origin: null', 'Access-Control-Request-Method: PUT']),
      message('POST /notes/1', ['Transfer-Encoding: chunked'], '2\r\n{}\r\n0\r\n\r\n'),
      post('/note/1', '{"a":[1.0]}', ['Content-Type: application/json', 'Expect: 100-continue']),
      post('/__admin/requests/find', '{"urlPattern":"/n.*","headers":{"a":{"matches":"b"}}}'),
      message('GET /__admin/requests/unmatched/near-misses?limit=1'),
    );
    const noise = fc.constantFrom(...'%\0\r\n\xff :;"/{[*\\', '', '%00', '../', '__proto__');
    const edits = fc.array(fc.tuple(fc.nat(), noise), { maxLength: 3 });
    const cases = fc.sample(fc.tuple(valid, edits, fc.nat(4)), { seed: 5, numRuns: 600 });
    for (const [whole, changes, ending] of cases) {
      const letters = [...whole];
      for (const [at, text] of changes) letters[at % letters.length] = text;
      const abort = ending === 0;
      await exchange(mock, letters.slice(0, abort ? -3 : undefined).join(''), { abort });
    }
    await expectAlive(mock);
  });
});

it('outlives a stub whose response HTTP cannot carry', async () => {
  const mock = await startMock(FILES);
  for (const response of [{ headers: { 'a b\r\n': 'c' } }, { status: 1000 }]) {
    const added = await admin(mock, 'POST', '/mappings', { request: { url: '/odd' }, response });
    expect((await send(mock, '/odd')).status).toBe(added.status === 201 ? 500 : 404);
  }
  await expectAlive(mock);
});

it('answers when many stubs and values meet patterns that backtrack', async () => {
  const mock = await startMock(FILES);
  const mappings = Array.from({ length: 200 }, (_, at) => ({
    request: {
      urlPath: '/slow',
      method: 'PUT',
      headers: { X: { matches: `(a+)+b{${at + 1}}` }, Y: { matches: '(a|a)+' } },
    },
  }));
  expect((await admin(mock, 'POST', '/mappings/import', { mappings })).status).toBe(200);
  const headers = { X: 'a'.repeat(60), Y: `${'a'.repeat(600)}!` };
  const answer = await send(mock, '/slow', { method: 'PUT', headers });
  expect(answer).toMatchObject({ status: 500, text: expect.stringContaining('backtracks') });
  // A miss compares every stub, which at 500 ms each would take minutes.
  for (const extra of ['a', 'aa']) {
    expect((await send(mock, '/slow', { headers: { X: headers.X + extra } })).status).toBe(404);
  }
  await expectAlive(mock);
});

const REQUESTS = Number(process.env.STUBWRIGHT_SOAK_REQUESTS ?? 4000);

it('keeps its memory flat over distinct requests', { timeout: 120_000 + REQUESTS }, async () => {
  const mock = await startMock(FILES, ['--journal-limit', '100'], capped(40));
  const request = { urlPathPattern: '/(\\w+-?)+/tag', bodyPatterns: [{ matchesJsonPath: '$.a' }] };
  await admin(mock, 'POST', '/mappings', { request, response: {} });
  // Keeping as much as one header of each request would pass the cap.
  const one = (number) => {
    const unique = `${number}`.padEnd(48_000_000 / REQUESTS, 'x');
    const path = [`/notes/${number}`, `/note/${number}?q=${number}`, `/t${number}/tag`][number % 3];
    const headers = [`X-${number}: ${unique}`, `Accept: */*;v=${unique}`];
    return post(path, `{"a":${number}}`, [...headers, 'Content-Type: application/json']);
  };
  for (let sent = 0; sent < REQUESTS; sent += 250) {
    const batch = Array.from({ length: 250 }, (_, at) => one(sent + at)).join('');
    const answers = await exchange(mock, batch);
    expect(answers.match(/HTTP\/1\.1 (?:200|404)/g)).toHaveLength(250);
  }
  await expectAlive(mock);
});

it('guards the admin API of a mock on all interfaces', async () => {
  const env = { STUBWRIGHT_ADMIN_TOKEN: 'open-sesame' };
  const mock = await startMock(FILES, ['--host', '0.0.0.0', '--verbose'], env);
  const statusWith = async (headers) => (await send(mock, '/__admin/mappings', { headers })).status;
  const Authorization = 'Bearer open-sesame';
  expect(await statusWith({})).toBe(401);
  expect(await statusWith({ Authorization: 'Bearer other' })).toBe(401);
  expect(await statusWith({ Authorization, Origin: 'http://localhost:1' })).toBe(403);
  expect(await statusWith({ Authorization })).toBe(200);
  await send(mock, '/note/1?api_key=open-sesame', { headers: { Authorization } });
  await mock.waitFor(/404/);
  expect(mock.output.stdout + mock.output.stderr).not.toContain('open-sesame');
});
