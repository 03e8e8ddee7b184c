import { expect, it } from 'vitest';
import { http, loadGroovy } from './support.ts';

it('reads a file in a map or a list as its text', async () => {
  const body = `body(note: file('a.txt'), all: [file('a.txt').asString()])`;
  const { request, response } = await loadGroovy(http(body, body), { 'a.txt': '{"a": 1}\n' });
  const sent = { note: '{"a": 1}', all: ['{"a": 1}'] };
  expect([request.body.sent, response.body.sent]).toEqual([sent, sent]);
});

it("builds bodies from Java's collections", async () => {
  const body = `Map<String, Object> map = new HashMap<>(Map.of('a', 1, 'b', 2))
    def list = new ArrayList<String>()
    list.add('x')
    map.put('list', list)
    body(map)`;
  const { response } = await loadGroovy(http('', body));
  expect(response.body.sent).toEqual({ a: 1, b: 2, list: ['x'] });
});

it('takes our own keys from the metadata', async () => {
  const metadata = `metadata(stubwright: [consumer: 'web', response: [fillFromSchema: true]])`;
  const contract = await loadGroovy(http().replace('{', `{ ${metadata}`));
  expect(contract).toMatchObject({ consumer: 'web', response: { fillFromSchema: true } });
});
