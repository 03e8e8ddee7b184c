import { expect, it } from 'vitest';
import { isCredentialName, maskJson, maskText, maskUrl } from '../../src/base/credentials.ts';

it('tells credentials by name', () => {
  const secret = [
    'Authorization',
    'Set-Cookie',
    'X-API-Key',
    'access_token',
    'clientSecret',
    'key',
  ];
  const plain = ['author', 'pageToken', 'token_type', 'keyword', 'Accept'];
  expect([...secret, ...plain].filter(isCredentialName)).toEqual(secret);
});

it('masks URLs, JSON and other text', () => {
  expect(maskUrl('http://a:b@host/p?api%5Fkey=1&page=2')).toBe(
    'http://***@host/p?api%5Fkey=***&page=2',
  );
  expect(maskJson([{ user: { password: [1], id: 1 } }])).toEqual([
    { user: { password: '***', id: 1 } },
  ]);
  expect(maskText('<id>1</id><password>a</password>')).toBe('<id>1</id><password>***');
});
