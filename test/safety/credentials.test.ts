import { expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { answers, json, openapi } from './support.ts';

const digits = { type: 'string', pattern: '^\\d+$' };
const SPEC = openapi({
  '/login': {
    post: {
      parameters: [
        { name: 'X-Api-Key', in: 'header', schema: digits },
        { name: 'access_token', in: 'query', schema: { type: 'integer' } },
        { name: 'sid', in: 'cookie', schema: digits },
      ],
      requestBody: json({ properties: { password: digits, secrets: { items: digits } } }),
      ...answers({ properties: { token: { enum: ['t'] } } }),
    },
  },
});
const CONTRACT = `request:
  method: POST
  url: /login?access_token=hunter2
  headers:
    Authorization: >-
      Bearer hunter2
    X-Api-Key: hunter2
    Content-Type: application/json
  cookies:
    sid: hunter2
  body:
    password:
      hunter2
    secrets:
      - hunter2
response:
  status: 200
  body: { token: hunter2 }
`;
const MINIFIED = JSON.stringify({
  request: {
    method: 'POST',
    url: '/login',
    body: { password: 'hunter2'.repeat(30), secrets: ['hunter2'] },
  },
  response: { status: 200, body: {} },
});
const FILES = {
  'openapi.json': SPEC,
  'contracts/login.yaml': CONTRACT,
  'contracts/matcher.yaml': `request:
  method: POST
  url: /login
  headers: { Authorization: Bearer hunter2 }
  matchers:
    headers: [{ key: Authorization, regex: '[0-9]+' }]
response: { status: 200 }`,
  'contracts/minified.json': MINIFIED,
  'contracts/route.yaml':
    'request: { method: GET, url: "/gone?api_key=hunter2" }\nresponse: { status: 200 }',
};

it.each(['text', 'json'])('keeps credentials out of a %s report', async (format) => {
  const { stdout, stderr } = await runCli(['check', '--format', format], {
    cwd: makeFolder(FILES),
  });
  for (const place of [
    'X-Api-Key',
    'access_token',
    'sid',
    'contract-example-mismatch',
    '$.password',
    '$.secrets[0]',
    '$.token',
  ]) {
    expect(stdout).toContain(place);
  }
  expect(stdout + stderr).not.toContain('hunter2');
});
