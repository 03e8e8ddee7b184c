import { gzipSync } from 'node:zlib';

const query = (pattern, ...queries) => ({
  request: { queryParameters: { a: pattern } },
  sent: queries.map((text) => ({ suffix: `?${text}` })),
});
const header = (pattern, ...values) => ({
  request: { headers: { 'X-A': pattern } },
  sent: values.map((value) => ({ headers: value === null ? {} : { 'x-a': value } })),
});
const cookie = (pattern, ...cookies) => ({
  request: { cookies: { a: pattern } },
  sent: cookies.map((value) => ({ headers: { cookie: value } })),
});
const body = (pattern, ...bodies) => ({
  request: { bodyPatterns: [pattern] },
  sent: bodies.map((text) => ({ method: 'POST', body: text })),
});
const at = (expression, pattern) => ({ matchesJsonPath: { expression, ...pattern } });
const url = (field, text, suffixes, request = {}) => ({
  url: [field, text],
  request,
  sent: suffixes.map((suffix) => ({ suffix })),
});
const tree = {
  $ref: '#/$defs/node',
  $defs: {
    node: {
      type: 'object',
      required: ['id'],
      properties: { id: { type: 'integer' }, next: { $ref: '#/$defs/node' } },
    },
  },
};
const any = (name) => `\${json-unit.${name}}`;
const form = { 'content-type': 'application/x-www-form-urlencoded' };

const XML =
  '<s:a xmlns:s="urn:s" xmlns="urn:d" s:k="1"><s:b>x</s:b><c><![CDATA[q]]></c><e><f b="1" a="2">t</f><g/></e></s:a>';
const xpath = (matchesXPath, xPathNamespaces = undefined) =>
  body({ matchesXPath, xPathNamespaces }, XML, XML.replaceAll('urn:', 'urn:x'), '', '<a>', '<z/>');
const part = (disposition, text) =>
  `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${text}\r\n`;
const multipart = (pattern, ...bodies) => ({
  request: { multipartPatterns: [pattern] },
  sent: bodies.map((parts) => ({
    method: 'POST',
    headers: { 'content-type': 'multipart/form-data; boundary=b' },
    body: `${parts}--b--\r\n`,
  })),
});

/** Each case has a path prefix of its own. Its first request matches, and its last does not. */
// biome-ignore format: one case a line
export const MATCHING = {
  url: url('url', '/a?x=1&y=2', ['/a?x=1&y=2', '/a?y=2&x=1', '/a']),
  'an encoded urlPath': url('urlPath', '/a%20b', ['/a%20b?x', '/a+b', '/a%20b/']),
  urlPattern: url('urlPattern', '/a/[^/]+/b\\?.*', ['/a/1/b?x', '/a/1?x=/b?', '/a/1/b']),
  'optional base paths': url('urlPathPattern', '(?:/v1|/a/v2)?/p/[^/]+', ['/p/1', '/v1/p/1', '/a/v2/p/a%2Fb', '/p/', '/a/p/1', '/p/1/2']),
  'a partial segment': url('urlPathPattern', '/[^/]+\\.json', ['/a.json', '/.json', '/axjson']),
  'an open end': url('urlPathPattern', '/a/?.*z', ['/a/b/z', '/az', '/a/b']),
  urlPathTemplate: url('urlPathTemplate', '/{id}/{name}.txt', ['/1/a.txt?x', '/1/a/b.txt', '/%31/a.txt', '/x/a.txt'], { pathParameters: { id: { matches: '\\d+' } } }),
  'a template wildcard': url('urlPathTemplate', '/a/**', ['/a/b/c', '/a/', '/a']),
  'an XPath without namespaces': xpath('/a[@k]/b'),
  'an XPath with a prefix that it does not declare': xpath('/s:a | /a/e'),
  'an XPath with namespaces': xpath('/p:a[@p:k][not(c)]/d:c', { p: 'urn:s', d: 'urn:d' }),
  'an XPath that counts': xpath({ expression: 'count(/a/*) * 1000.5', equalTo: '3,001.5' }),
  'an XPath to CDATA': xpath({ expression: '/a/c/text()', equalTo: '[#cdata-section: q]' }),
  'an XPath to markup': xpath({ expression: '/a/e', equalTo: '<e>\n  <f a="2" b="1">t</f>\n  <g/>\n</e>\n' }),
  'an XPath to equal XML': xpath({ expression: '/p:a/p:b', equalToXml: '<b xmlns="urn:s">x</b>' }, { p: 'urn:s' }),
  'any part': multipart({ name: 'label', fileName: 'f', bodyPatterns: [{ equalTo: 'x' }] }, part('name="a"', 'y') + part('name="b"; filename="f"', 'x'), part('name="b"', 'x')),
  'all parts': multipart({ matchingType: 'ALL', headers: { 'content-disposition': { contains: '"a' } } }, part('name="a"', '') + part('name="ab"', 'x'), part('name="a"', 'x') + part('name="b"', 'x')),
  'an empty part': multipart({ bodyPatterns: [{ equalTo: '' }] }, part('name="a"', ''), part('name="a"', 'x')),
  'a part with a name beyond ASCII': multipart({ headers: { 'Content-Disposition': { contains: 'é' } } }, part('name="é"', 'x'), part('name="e"', 'x')),
  method: { request: { method: 'GET' }, sent: [{}, { method: 'HEAD' }, { method: 'PUT' }] },
  'a decoded query': query({ equalTo: 'é b' }, 'a=%C3%A9+b', 'a=x&a=%C3%A9%20b', '%61=%C3%A9+b', 'A=%C3%A9+b'),
  'a date in a query': query({ equalTo: '2024-01-31T10:00:00+01:00' }, 'a=2024-01-31T10:00:00+01:00', 'a=2024-01-31T10%3A00%3A00+01%3A00'),
  'an empty query value': query({ equalTo: '' }, 'a', 'a=', 'b'),
  absent: query({ absent: true }, 'b=1', 'a=', 'a=1'),
  'absent or equal': query({ or: [{ absent: true }, { equalTo: '1' }] }, 'b', 'a=1', 'a=2'),
  hasExactly: query({ hasExactly: [{ equalTo: '1' }, { matches: '\\d' }] }, 'a=2&a=1', 'a=1&a=x', 'a=1', 'a=1&a=2&a=3', 'b'),
  includes: query({ includes: [{ equalTo: '1' }, { equalTo: '2' }] }, 'a=2&a=3&a=1', 'a=1,2', 'a=1'),
  'a schema for a query': query({ matchesJsonSchema: { type: 'string', maxLength: 2 } }, 'a=ab', 'a=12', 'a=123', 'b'),
  caseInsensitive: header({ equalTo: 'Ab', caseInsensitive: true }, 'aB', ['x', 'AB'], 'x, ab', null),
  doesNotMatch: header({ doesNotMatch: 'a.' }, null, 'abc', ['ab', 'x'], 'ab'),
  doesNotContain: header({ doesNotContain: 'a' }, null, 'b', 'bab'),
  'and with not': header({ and: [{ contains: 'a' }, { not: { equalTo: 'a' } }] }, 'ab', null, 'a'),
  'a cookie': cookie({ equalTo: '1' }, 'b=2; a=1', 'a="1"', 'a=2; a=1', 'b=1'),
  'a missing cookie': cookie({ or: [{ absent: true }, { equalTo: '1' }] }, 'a=1', 'b=1'),
  'an absent cookie': cookie({ absent: true }, 'b=1', 'a=1'),
  'basic credentials': { request: { basicAuthCredentials: { username: 'a', password: 'b' } }, sent: ['Basic YTpi', 'basic YTpi', 'Basic ytpi'].map((authorization) => ({ headers: { authorization } })) },
  'a form': { request: { formParameters: { a: { equalTo: 'b c' } } }, sent: [{ method: 'POST', headers: form, body: 'x=1&a=b+c' }, { method: 'POST', body: 'a=b+c' }, { method: 'POST', headers: form, body: 'a=b' }] },
  'encodings': { request: { bodyPatterns: [{ equalTo: 'é' }] }, sent: [{ headers: { 'content-encoding': 'gzip' }, body: gzipSync('é') }, { headers: { 'content-type': 'text/plain; charset=iso-8859-1' }, body: Buffer.from('é', 'latin1') }, { body: 'e' }].map((sent) => ({ method: 'POST', ...sent })) },
  'a dot and a line break': body({ matches: 'a.b|c' }, 'a\nb', 'c', 'a\nbc', ''),
  'an absent body': body({ absent: true }, '', 'a'),
  binaryEqualTo: body({ binaryEqualTo: 'AP8=' }, Buffer.from([0, 255]), Buffer.from([0, 254])),
  equalToJson: body({ equalToJson: '{"a":1.20,"b":[1,2]}' }, '{"b":[1,2.0],"a":1.2}', '{"a":1.2,"b":[2,1]}', '{"a":1.2,"b":[1,2],"c":null}', 'x', ''),
  'long numbers': body({ equalToJson: '[9007199254740993]' }, '[9007199254740993]', '[9007199254740992]'),
  ignoreExtraElements: body({ equalToJson: { a: [1, { b: null }] }, ignoreExtraElements: true }, '{"a":[1,{"b":null,"c":1},3],"d":1}', '{"a":[3,1,{"b":null}]}', '{"a":[1,{}]}'),
  ignoreArrayOrder: body({ equalToJson: [any('any-number'), 1], ignoreArrayOrder: true }, '[1,2]', '[1,1]', '[1,2,3]', '[2,2]'),
  'both options': body({ equalToJson: [{ a: 1 }, { a: 1, b: 2 }], ignoreArrayOrder: true, ignoreExtraElements: true }, '[{"a":1,"b":2},0,{"a":1}]', '[{"a":1,"b":2},0]'),
  'ignoring placeholders': body({ equalToJson: { a: any('ignore'), b: any('ignore-element') } }, '{"a":null}', '{"a":[],"b":1}', '{"b":1}'),
  'typed placeholders': body({ equalToJson: [any('any-string'), any('any-boolean')] }, '["",false]', '[1,false]', '["",null]'),
  'a regex placeholder': body({ equalToJson: [`${any('regex')}\\d.`] }, '["12"]', '[12]', '["1\\n"]', '["123"]'),
  'a bare path': body({ matchesJsonPath: '$.a' }, '{"a":0}', '{"a":""}', '{"a":[]}', '{"a":{}}', '{"a":null}', '<a/>', '{}'),
  'a filter': body({ matchesJsonPath: '$.a[?(@.b > 1)]' }, '{"a":[{"b":1},{"b":2}]}', '{"a":[{"b":1}]}'),
  'any selected value': body(at('$.a[*]', { equalTo: 'true' }), '{"a":[1,true]}', '{"a":["true"]}', '{"a":[]}'),
  'selected numbers': body(at('$.a', { matches: '1\\.5|2\\.0|1\\.0E7|12345678901' }), '{"a":1.50}', '{"a":2.00}', '{"a":10000000.0}', '{"a":12345678901}', '{"a":[1.5]}', '{"a":2}'),
  'an absent path': body(at('$.a', { absent: true }), '{}', '{"a":null}', '{"a":[]}', '', 'text', '{"a":1}'),
  'a negated path': body(at('$.a', { doesNotMatch: 'x' }), '{"a":"y"}', '{}', '{"a":"x"}'),
  'a selected list': body(at('$.a', { equalToJson: [1, { b: 2 }] }), '{"a":[1,{"b":2}]}', '{"a":[1]}'),
  'a length': body(at('$.a.length()', { equalTo: '2' }), '{"a":[1,2]}', '{"a":[1]}', '{}'),
  'a recursive schema': body({ matchesJsonSchema: tree }, '{"id":1,"next":{"id":2}}', '{"id":1.0}', '{"id":1,"next":{"id":"2"}}', 'x', ''),
  'a schema with a format and a pattern': body({ matchesJsonSchema: { format: 'email', pattern: '\\p{Lu}' } }, '"aB"', '"ab"'),
  'a draft 7 format': body({ matchesJsonSchema: '{"format":"date"}', schemaVersion: 'V7' }, '"2024-01-31"', '"x"'),
  multipleOf: body({ matchesJsonSchema: { items: { multipleOf: 0.01 } } }, '[19.99, 0.07]', '[0.075]'),
  'XML with no namespace': body({ equalToXml: '<a><b/></a>' }, '<a xmlns="u"><b/></a>', '<a><b/><?p x?></a>', '<a><b>1</b></a>'),
  'an $async schema': body({ matchesJsonSchema: { $async: true, type: 'array' } }, '[]', '{}'),
  equalToXml: body({ equalToXml: '<a xmlns="u" x="1" y="2"><b>1</b><b>2</b><c/></a>' }, '<n:a xmlns:n="u" y="2" x=" 1"><n:c/><n:b> 1 </n:b><n:b>2</n:b></n:a>', '<a xmlns="u" x="1" y="2">\n<c/>\n<b>1</b>\n<b>2</b>\n</a>', '<a xmlns="u" x="1" y="2"><c/><!-- c --><b>1</b><b>2</b></a>', '<a xmlns="u" x="1" y="2"><b><![CDATA[1]]></b><b>2</b><c/></a>', '<a xmlns="u" x="1" y="2"><b>2</b><b>1</b><c/></a>', '<a x="1" y="2"><b>1</b><b>2</b><c/></a>', '<a'),
};

const template = (text, rest = {}) => ({
  body: text,
  transformers: ['response-template'],
  ...rest,
});

// biome-ignore format: one case a line
export const RESPONSES = {
  'a JSON body': { status: 201, statusMessage: 'Made', jsonBody: { a: ['é', 1.5, null] } },
  'a base64 body': { base64Body: 'aGk=' },
  'a body file': { bodyFileName: 'fixed.txt' },
  'no body for 204': { status: 204, body: 'x' },
  'repeated and unsendable headers': { headers: { 'X-A': ['1', 'a\r\nb€é'] } },
  'braces with no transformer': { body: '{{request.method}}' },
  'the path': template('{{request.path}} {{request.path.[1]}} {{request.pathSegments.[3]}} {{request.path.[9]}}'),
  'the query and URL': template('{{request.query.a}} {{request.query.a.[1]}} {{request.query.a.last}} {{request.query.no}} {{request.url}}'),
  'headers and cookies': template('{{request.cookies.c}} {{{request.body}}}', { headers: { 'X-A': '{{request.headers.X-IN}}' } }),
  'selected JSON': template("{{jsonPath request.body '$.o'}} {{jsonPath request.body '$.l'}} {{jsonPath request.body '$.o.s'}} {{jsonPath request.body '$.no' default='d'}}"),
  'selected numbers': template("{{jsonPath request.body '$.l[0]'}}{{jsonPath request.body '$.n'}}{{jsonPath request.body '$.big'}} {{jsonPath request.body '$.f'}}"),
  'escaped braces': template('a\\{{request.method}} \\{{x}}} \\\\{{x}} \\{{ y'),
  blocks: template("{{#each (jsonPath request.body '$.l') as |item|}}\n{{@index}}={{item}} {{request.method}}\n{{/each}}{{#if request.query.no}}a{{else}}b{{/if}}"),
  helpers: template("{{#if (matches request.path.[0] '\\w+')}}a{{/if}}{{#eq request.path.[0] 'x'}}b{{else}}c{{/eq}}{{upper request.path.[0]}}{{replace request.path.[0] 'e' '$&'}}"),
  'JSON of values': template("{{toJson (jsonPath request.body '$.o')}} {{toJson (jsonPath request.body '$.n')}} {{toJson request.url}} {{toJson request.no}}"),
  'text helpers': template("{{replace '' 'a' 'b'}} {{urlEncode 'a b*~é'}} {{urlEncode 'a+%7B' decode=true}} {{substring 'abc' 1 2}} {{stringFormat '%s%%%s' 1 request.no}} {{val request.no or='d'}}"),
  parameters: template('{{request.method}} {{parameters.a}}', { transformerParameters: { a: '{{b}}' } }),
  'a templated file': template(undefined, { bodyFileName: '{{parameters.a}}.txt', transformerParameters: { a: 'fixed' } }),
};
