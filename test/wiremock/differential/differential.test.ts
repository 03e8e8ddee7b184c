import { isDeepStrictEqual } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { stringifyJson } from '../../../src/base/json-text.ts';
import { pick, seededRandom } from '../../../src/base/random.ts';
import { loadProject } from '../../../src/project/load.ts';
import { createStubs } from '../../../src/stubs/create.ts';
import { stubFiles } from '../../../src/stubs/files.ts';
import { send, serve } from '../../server/send.ts';
import { makeFolder, writeFiles } from '../../support/folder.ts';
import { describeWith } from '../../support/requires.ts';
import { startWireMock } from '../../support/wiremock.ts';
import { generateProject } from './project.ts';
import { nearRequest } from './requests.ts';

const SEEDS = Number(process.env.PARITY_SEEDS ?? 1);
const OPERATIONS = 10;
const REQUESTS = 200;
const MODES = { plain: {}, 'no-catch-all': { catchAll: false }, strict: { strict: true } };
const TRANSPORT_HEADERS = [
  'date',
  'connection',
  'keep-alive',
  'transfer-encoding',
  'content-length',
];

const runs = Object.keys(MODES).flatMap((mode) =>
  Array.from({ length: SEEDS }, (_, seed) => [mode, seed]),
);

/** An answer, less the differences that docs/mock-server.md lists. */
async function answerOf(server, { url, ...request }) {
  const { status, headers, text } = await send(server, url, request);
  if (!headers['matched-stub-id']) {
    const failedToWord404 = status === 500 && url.includes('%25');
    return { status: failedToWord404 ? 404 : status };
  }
  // The stubs for one refusal share a priority, and WireMock loads files in no fixed order.
  if (headers['stubwright-layer'] === 'strict') headers['matched-stub-id'] = 'any';
  headers['matched-stub-name'] = headers['matched-stub-name'].replace(/[^ -~]/g, '?');
  const kept = Object.entries(headers).filter(([name]) => !TRANSPORT_HEADERS.includes(name));
  const isLatin1 = /8859/.test(request.headers['content-type']);
  return {
    status,
    ...Object.fromEntries(kept),
    text: isLatin1 ? text.replace(/[^\0-~]+/g, '?') : text,
  };
}

describeWith(['java'], 'generated projects, in the built-in server and in WireMock', () => {
  const root = makeFolder();
  const built = new Map();
  let wireMock = null;

  beforeAll(async () => {
    for (const [mode, seed] of runs) {
      const name = `${mode}-${seed}`;
      const { spec, contracts, requests } = generateProject(
        seededRandom(name),
        `/${name}`,
        OPERATIONS,
      );
      const folder = makeFolder({
        'api.json': stringifyJson(spec),
        'contracts/all.json': stringifyJson(contracts),
      });
      const project = await loadProject({
        specs: [`${folder}/api.json`],
        contracts: `${folder}/contracts`,
      });
      expect(project.contractFindings.filter(({ severity }) => severity === 'error')).toEqual([]);
      const set = createStubs(project, MODES[mode]);
      writeFiles(root, Object.fromEntries(stubFiles(set)));
      built.set(name, { mappings: set.stubs.map(({ mapping }) => mapping), requests });
    }
    wireMock = await startWireMock(root, ['--no-request-journal', '--disable-request-logging']);
  }, 300_000);
  afterAll(() => wireMock?.stop());

  it.each(runs)(
    'answer alike in %s mode, seed %i',
    async (mode, seed) => {
      const { mappings, requests } = built.get(`${mode}-${seed}`);
      const ours = await serve(mappings);
      const random = seededRandom(`requests ${mode} ${seed}`);
      const differences = [];
      const layers = new Set();
      for (let count = 0; count < REQUESTS; count++) {
        const request = nearRequest(random, pick(random, requests));
        const [actual, expected] = await Promise.all([
          answerOf(ours, request),
          answerOf(wireMock, request),
        ]);
        layers.add(expected['stubwright-layer']);
        if (!isDeepStrictEqual(actual, expected))
          differences.push({ ...request, body: undefined, actual, expected });
      }
      expect(differences.slice(0, 3)).toEqual([]);
      expect([...layers]).toEqual(expect.arrayContaining(['contract', undefined]));
      expect(layers.has('strict')).toBe(mode === 'strict');
      expect(layers.has('catch-all')).toBe(mode !== 'no-catch-all');
    },
    120_000,
  );
});
