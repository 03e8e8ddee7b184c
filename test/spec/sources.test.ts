import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loadSpec } from '../../src/spec/load.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';
import { load, OK, openapi } from './spec-files.ts';

const returning = (media) => ({
  get: { responses: { default: { content: { 'application/json': media } } } },
});
const referringTo = ($ref, rest) => openapi({ '/a': returning({ schema: { $ref } }) }, rest);
const contentOf = ({ api }) => api.operations[0].responses[0].content[0];

/** Serves JSON by path. A string is a redirect. */
async function serve(routes) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    const answer = routes[request.url.split('?')[0]];
    if (typeof answer === 'string') response.writeHead(302, { location: answer }).end();
    else response.writeHead(answer ? 200 : 404).end(JSON.stringify(answer));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

describe('references', () => {
  it('joins files, whichever part is referenced', async () => {
    const spec = await load(openapi({ $ref: 'my%20parts/paths.yaml' }), {
      'my parts/paths.yaml': { '/a': { $ref: '../all.json#/~1a~0%7Bb%7D' } },
      'all.json': {
        '/a~{b}': returning({
          schema: { $ref: 'my parts/tree.yaml' },
          examples: { one: { externalValue: 'one.json' } },
        }),
      },
      'my parts/tree.yaml': { properties: { child: { $ref: 'tree.yaml' } } },
      'one.json': { child: {} },
    });
    expect(spec.api.files).toHaveLength(5);
    const { schema, examples } = contentOf(spec);
    expect(schema.properties.get('child')).toBe(schema);
    expect(examples).toMatchObject([{ name: 'one', value: { child: {} } }]);
    expect(spec.findings()).toEqual([]);
  });

  it('leaves $ref in an example alone', async () => {
    const { url, requests } = await serve({});
    const example = { $ref: `${url}/Users/1` };
    const paths = { '/a': returning({ example, examples: { one: { value: example } } }) };
    const spec = await load(openapi(paths), {}, { allowRemoteRefs: true });
    expect(contentOf(spec).examples.map(({ value }) => value)).toEqual([example, example]);
    expect([...spec.findings(), ...requests]).toEqual([]);
  });

  it('finds a document by its $self, and a schema by its $id', async () => {
    const schemas = { Id: { $id: 'id', type: 'integer' }, Alias: { $ref: 'id' } };
    const rest = { $self: 'https://pets.example/api', components: { schemas } };
    const spec = await load(
      referringTo('https://pets.example/api#/components/schemas/Alias', rest),
    );
    expect(contentOf(spec).schema.type).toEqual(['integer']);
  });

  it.each([
    ['#/components/responses/Gonne', /has no "Gonne"/, 'Did you mean "Gone"?'],
    ['./', /is not a file/, 'Check the path.'],
    ['absent.yaml', /no such file/, 'Check the path.'],
    ['#/paths/~1a/get/responses/200', /loop/, expect.any(String)],
    ['#/paths/~1a/get/responses/200/deeper', /loop/, expect.any(String)],
  ])('loses one operation only to %s', async ($ref, message, hint) => {
    const paths = { '/a': { get: { responses: { 200: { $ref } } }, put: OK } };
    const { api, findings } = await load(
      openapi(paths, { components: { responses: { Gone: {} } } }),
    );
    const [broken, sound] = api.operations;
    expect(broken.flaw).toMatchObject({ severity: 'warning', operation: 'GET /a', line: 12, hint });
    expect(broken.flaw.message).toMatch(message);
    expect([broken.responses.length, sound.responses.length]).toEqual([0, 1]);
    expect(findings()).toEqual([broken.flaw]);
  });
});

describe('URLs', () => {
  it('follows redirects, and sends credentials to their own origin only', async () => {
    const other = await serve({ '/id.json': { type: 'integer' } });
    const home = await serve({
      '/latest': '/v2/api.json',
      '/v2/api.json': referringTo('id.json', { servers: [{ url: 'api' }] }),
      '/v2/id.json': { $ref: `${other.url}/id.json` },
    });
    const source = `${home.url.replace('//', '//me:secret@')}/latest?token=secret`;
    expect((await loadSpec(source)).findings()).toMatchObject([{ code: 'remote-ref-refused' }]);
    expect(other.requests).toEqual([]);

    const spec = await loadSpec(source, { allowRemoteRefs: true });
    expect(contentOf(spec).schema.type).toEqual(['integer']);
    expect(spec.api).toMatchObject({ source: `${home.url}/latest`, basePaths: ['/v2/api'] });
    expect(home.requests.at(-1).headers.authorization).toBe(`Basic ${btoa('me:secret')}`);
    expect(other.requests[0].headers.authorization).toBeUndefined();
  });

  it('never lets a remote spec read a local file', async () => {
    const file = join(makeFolder({ 'id.json': { type: 'integer' } }), 'id.json');
    const { url } = await serve({ '/api': referringTo(pathToFileURL(file).href) });
    const { api } = await loadSpec(`${url}/api`, { allowRemoteRefs: true });
    expect(api.operations[0].flaw.message).toContain('may not read');
  });

  it.each([
    ['/absent', 'the server answered 404'],
    ['/loop', 'it redirects more than 10 times'],
  ])('explains the failure of %s without its credentials', async (path, reason) => {
    const { url } = await serve({ '/loop': '/loop' });
    const error = await loadSpec(url.replace('//', '//me:secret@') + path).catch(
      (thrown) => thrown,
    );
    expect(error.message).toContain(reason);
    expect(error.message).not.toContain('secret');
  });
});

describeWith(['git'], 'git refs', () => {
  const makeRepository = () => {
    const cwd = makeFolder({
      'my api/a.yaml': referringTo('../id.yaml'),
      'id.yaml': 'type: integer',
    });
    const git = (line) => execFileSync('git', line.split(' '), { cwd, stdio: 'ignore' });
    git('init');
    git('add .');
    git('-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -m first');
    writeFiles(cwd, { 'id.yaml': 'type: string' });
    return cwd;
  };

  it('reads every file at the ref, from the top or from a folder', async () => {
    const top = makeRepository();
    const inner = join(top, 'my api');
    for (const [source, cwd] of [
      ['HEAD:my api/a.yaml', top],
      ['HEAD:my api/a.yaml', inner],
      ['HEAD:a.yaml', inner],
    ]) {
      expect(contentOf(await loadSpec(source, { cwd })).schema.type).toEqual(['integer']);
    }
  });

  it('names an unknown ref or path', async () => {
    const cwd = makeRepository();
    await expect(loadSpec('nope:a.yaml', { cwd })).rejects.toThrow('git knows no ref "nope"');
    await expect(loadSpec('HEAD:b.yaml', { cwd })).rejects.toThrow('no file b.yaml at the git ref');
  });

  it.skipIf(process.platform === 'win32')('prefers a file with a colon in its name', async () => {
    const cwd = makeFolder({ 'HEAD:a.yaml': openapi({}) });
    expect((await loadSpec('HEAD:a.yaml', { cwd })).api.title).toBe('Pets');
  });
});
