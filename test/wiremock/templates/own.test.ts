import { expect, it } from 'vitest';
import { fromWireRequest } from '../../../src/wiremock/match/received.ts';
import { compileResponse } from '../../../src/wiremock/response.ts';
import { validateMapping } from '../../../src/wiremock/validate.ts';

const mappingOf = (body) => ({
  request: {},
  response: { body, transformers: ['response-template', 'spring-cloud-contract'] },
});

function render(template, body = '') {
  const request = fromWireRequest({
    method: 'POST',
    url: '/a',
    headers: [],
    body: Buffer.from(body),
  });
  return compileResponse(mappingOf(template), () => undefined)(request).body.join('');
}

it.each([
  ['{{{escapejsonbody}}}', String.raw`{\"a\":{\"b\":\"\u00E9\/\"},\n\"l\":[1]}`],
  ["{{{jsonpath this '$.a.b'}}} {{jsonpath this '$.a'}} {{jsonpath this '$.l'}}", 'é/ {b=é/} [1]'],
  ["{{jsonpath request.body '$.l[0]'}}", '1'],
])("has Spring Cloud Contract's %s", (template, expected) => {
  expect(render(template, '{"a":{"b":"é/"},\n"l":[1]}')).toBe(expected);
});

it.each([
  ["{{systemValue key='PATH'}}", 'systemValue'],
  ['{{hostname}}', 'hostname'],
  ['{{> file}}', 'partials'],
  ["{{#if a}}{{else}}{{val (embedded 'file')}}{{/if}}", 'embedded'],
  ["{{numberFormat 1 'currency' 'de_DE'}}", 'de_DE'],
  ["{{numberFormat 1 '0.0E0'}}", '0.0E0'],
  ["{{dateFormat (now) time='short'}}", 'time'],
  ["{{parseDate 'a' format='QQ'}}", '"Q"'],
  ["{{stringFormat '%x' 1}}", '%x'],
  ["{{urlEncode 'a' encoding='utf-16'}}", 'utf-16'],
])('names what it lacks in %s', (template, name) => {
  expect(validateMapping(mappingOf(template))).toMatchObject([
    { message: expect.stringContaining(name) },
  ]);
});

it.each([
  '{{constructor}}{{request.__proto__}}{{request.path.map}}{{request.url.constructor.name}}',
  "{{lookup '' 'constructor'}}{{#with (now)}}{{getTime}}{{/with}}{{#with toString}}a{{/with}}",
  "{{jsonPath request '$.constructor'}}{{#each (xPath '<a/>' '/a')}}{{ownerDocument}}{{/each}}",
  `{{#if (jsonMerge '{}' '{"__proto__":{"a":1} }')}}{{a}}{{/if}}`,
])('reaches no JavaScript through %s', (template) => {
  expect(render(template)).toBe('');
});

const repeated = (body) => `{{val 'ab' assign='a'}}{{#each (range 1 99)}}${body}{{/each}}`;

it.each([
  ['{{range 1 2000000000}}', 'items'],
  ['{{randomValue length=2000000000}}', 'items'],
  ["{{ljust 'a' size=2000000000}}", 'characters'],
  ["{{stringFormat '%2000000000s' 1}}", 'characters'],
  ["{{now format=(ljust 'y' size=999999)}}", 'characters'],
  ["{{math '1e999999999' '+' 1}}", 'digits'],
  [repeated("{{#assign 'a'}}{{a}}{{a}}{{/assign}}"), 'characters'],
  [repeated("{{val (array a a) assign='a'}}"), 'characters'],
  [`{{regexExtract '${'a'.repeat(60)}' '(a+)+b'}}`, 'ms'],
  [
    "{{val (range 1 9999) assign='a'}}{{#each a}}{{#each a}}{{#each a}}{{/each}}{{/each}}{{/each}}",
    'ms',
  ],
])('stops %s', (template, limit) => {
  expect(() => render(template)).toThrow(new RegExp(`more than \\d+ ${limit}`));
});
