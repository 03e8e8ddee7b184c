import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadContracts } from '../../src/contract/load.ts';
import { makeFolder } from '../support/folder.ts';
import { answers, open, specOf } from './support.ts';

const spec = specOf(`'/a/{id}': { get: {
  parameters: [{ name: id, in: path, required: true, schema: { type: string } }],
  ${answers('{ required: [n], properties: { n: { type: integer }, s: { type: string } } }')} } }`);
const CLEAN = `request:
  method: GET
  url: /a/7
response:
  status: 200
  body:
    n: 1
    s: text
`;

describe('a contract as people type it', () => {
  it.each([
    ['a reason phrase', '200', '200 OK'],
    ['a no-break space inside text', 's: text', 's: |\n      first\n      \u00a0\u00a0key: second'],
  ])('is read with %s', async (_, clean, typed) => {
    expect((await open(spec, { 'ONE.YML': CLEAN.replace(clean, typed) })).findings).toEqual([]);
  });

  it.each([
    ['a template', '/a/7', '/a/{id}', 3, /template variable/],
    ['a router-style template', '/a/7', '/a/:id', 3, /template variable/],
    ['a method in the URL', '/a/7', 'GET /a/7', 3, /starts with a method/],
    ['a host with no scheme', '/a/7', 'localhost:8080/a/7', 3, /start with a host/],
    ['curly quotes', '/a/7', '“/a/7”', 3, /curly quotes/],
    ['a zero-width space', '/a/7', '/a/7\u200b', 3, /invisible/],
    ['a trailing slash', '/a/7', '/a/7/', 3, /Did you mean \/a\/\{id\}\?/],
    ['the phrase of another status', '200', '200 Not Found', 5, /whole number/],
    ['no-break spaces as indentation', /^ {2}/gm, '\u00a0\u00a0', 2, /no-break/],
    ['a no-break space after a colon', ': 200', ':\u00a0200', 6, /no-break/],
    ['no space after a colon', ': GET', ':GET', 3, /space after the colon/],
    ['tabs', /^ {2}/gm, '\t', 2, /Indent with spaces/],
    ['a Markdown fence', /^/, '```yaml\n', 1, /Markdown/],
  ])('names the cause for %s', async (_, clean, typed, line, cause) => {
    const { findings } = await open(spec, CLEAN.replace(clean, typed));
    const said = findings.filter((finding) => finding.line === line);
    expect(said.map(({ message, hint }) => `${message} ${hint}`).join()).toMatch(cause);
  });

  it('is read once through linked folders', async () => {
    const folder = makeFolder({ 'shared/one.yaml': CLEAN, 'contracts/.keep': '' });
    symlinkSync(join(folder, 'shared'), join(folder, 'contracts/team'), 'junction');
    symlinkSync(join(folder, 'contracts'), join(folder, 'shared/back'), 'junction');
    const { contracts } = await loadContracts(join(folder, 'contracts'));
    expect(contracts.map(({ relativeFile }) => relativeFile)).toEqual(['team/one.yaml']);
  });
});

describe('one run of check', () => {
  const wrong = CLEAN.replace('n: 1', 'n: one');

  it.each([
    ['contract-unknown-key', `${wrong}descripton: x`],
    ['contract-example-mismatch', `${wrong}  matchers: { body: [{ path: $.s, type: by_date }] }`],
  ])('shows a mismatch with the spec beside %s', async (code, contract) => {
    expect((await open(spec, contract)).codes).toEqual(['response-body-invalid', code]);
  });

  it('refuses to fill a JSON body where the spec declares XML', async () => {
    const xmlSpec = spec.replace('application/json', 'application/xml');
    const { codes } = await open(xmlSpec, `${CLEAN}  fillFromSchema: true`);
    expect(codes).toEqual(['media-type-undeclared']);
  });

  it('shows a missing field at the name of its object', async () => {
    const { findings } = await open(spec, CLEAN.replace('    n: 1\n', ''));
    expect(findings).toMatchObject([{ code: 'response-body-invalid', line: 6, column: 3 }]);
  });

  it('keeps the stub findings of a sound contract when another is broken', async () => {
    const text =
      'request: { method: GET, url: /a/8 }\nresponse: { status: 200, body: x, fillFromSchema: true }';
    const textSpec = spec.replace('content: {', 'content: { text/plain: {},');
    const { codes } = await open(textSpec, { 'a.yaml': wrong, 'b.yaml': text });
    expect(codes).toEqual(['response-body-invalid', 'stub-not-filled']);
  });
});
