// Compiled by dsl.test.ts, never run. A line marked as an error must fail to compile.
import {
  anyUuid,
  contract,
  file,
  jsonPath,
  like,
  optional,
  regex,
  text,
  value,
} from '../../src/contract/dsl/index.ts';

const request = { method: 'GET', url: '/a' } as const;
const response = { status: 200 };

contract({
  given: ['a', 'b'],
  request: { method: 'post', urlPath: text`/a/${anyUuid()}`, body: file('a.json') },
  response: {
    status: 200,
    headers: { ETag: optional(regex(/a/)), Vary: ['Accept', 'Origin'] },
    body: { items: like([1n], { min: 1 }), id: value({ producer: anyUuid() }) },
    matchers: { body: [jsonPath('$.a', anyUuid()), { path: '$.b', type: 'by_date' }] },
  },
});

// @ts-expect-error: no response
contract({ request });
// @ts-expect-error: a misspelt key
contract({ request, response, priorty: 1 });
// @ts-expect-error: no such method
contract({ request: { method: 'FETCH', url: '/a' }, response });
// @ts-expect-error: no URL
contract({ request: { method: 'GET' }, response });
// @ts-expect-error: two URLs
contract({ request: { method: 'GET', url: '/a', urlPath: '/a' }, response });
// @ts-expect-error: a status is a number
contract({ request, response: { status: 'OK' } });
// @ts-expect-error: a helper that is not called
contract({ request, response: { status: 200, body: { id: anyUuid } } });
// @ts-expect-error: a regex needs regex()
contract({ request, response: { status: 200, body: { id: /a/ } } });
// @ts-expect-error: a file is a whole body
contract({ request, response: { status: 200, body: { id: file('a') } } });
// @ts-expect-error: a header is not an object
contract({ request, response: { status: 200, headers: { A: { b: 1 } } } });
// @ts-expect-error: an example holds no matchers
like([anyUuid()]);
// @ts-expect-error: no side
value({});
