import { afterAll, beforeAll, expect, it } from 'vitest';
import { seededRandom } from '../../../src/base/random.ts';
import { startServer } from '../../../src/server/server.ts';
import { readStubFolder } from '../../../src/wiremock/folder.ts';
import { send } from '../../server/send.ts';
import { makeFolder } from '../../support/folder.ts';
import { describeWith } from '../../support/requires.ts';
import { startWireMock } from '../../support/wiremock.ts';
import { BODY_FILES, generateCase, KINDS } from './mappings.ts';

const CASES = 10 * Number(process.env.PARITY_SEEDS ?? 1);
const UNMATCHED = { priority: 9, request: {}, response: { status: 418 } };

const cases = Object.fromEntries(
  Object.keys(KINDS).map((kind) => [
    kind,
    Array.from({ length: CASES }, (_, seed) =>
      generateCase(seededRandom(`${kind} ${seed}`), kind, `/${kind}/${seed}`),
    ),
  ]),
);

function answerOf(server, path, { query = '', ...request }) {
  return send(server, path + query, request).then(
    ({ status, text }) => (status === 500 ? 'failed' : `${status} ${text}`),
    () => 'broken connection',
  );
}

describeWith(['java'], 'generated mappings, in the built-in server and in WireMock', () => {
  let ours = null;
  let wireMock = null;

  beforeAll(async () => {
    const files = Object.values(cases)
      .flat()
      .map(({ urlPath, mappings }) => [`mappings${urlPath}.json`, { mappings }]);
    const root = makeFolder({
      ...Object.fromEntries(files),
      ...BODY_FILES,
      'mappings/unmatched.json': UNMATCHED,
    });
    const { findings, mappings, readFile } = readStubFolder(root);
    expect(findings).toEqual([]);
    ours = await startServer({ mappings, readFile });
    wireMock = await startWireMock(root, ['--no-request-journal', '--disable-request-logging']);
  }, 120_000);
  afterAll(() => Promise.all([ours?.stop(), wireMock?.stop()]));

  it.each(Object.keys(KINDS))(
    'answer alike: %s',
    async (kind) => {
      const differences = [];
      const answers = new Set();
      for (const { urlPath, mappings, requests } of cases[kind]) {
        for (const request of requests) {
          const [actual, expected] = await Promise.all(
            [ours, wireMock].map((server) => answerOf(server, urlPath, request)),
          );
          answers.add(expected);
          if (actual !== expected)
            differences.push(JSON.stringify({ actual, expected, request, mappings }));
        }
      }
      expect(differences.slice(0, 3)).toEqual([]);
      expect(answers.size).toBeGreaterThan(1);
    },
    300_000,
  );
});
