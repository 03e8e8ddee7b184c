import { admin, send } from '../../server/send.ts';

const JSON_BODY =
  '{"n":7,"f":1.50,"big":12345678901,"s":"a/é","t":true,"z":null,"l":[1,"b",{"c":[2,3]}],"o":{"k":"v","m":[1,2]}}';

/** The answer of a server to a stub with this template. Any refusal or failure is `null`. */
export async function rendered(server, template, body = JSON_BODY, type = 'application/json') {
  const response = { body: template, transformers: ['response-template'] };
  const added = await admin(server, 'POST', '/mappings', { request: {}, response });
  if (added.status !== 201) return null;
  const answer = await send(server, '/things/12/parts?q=one&q=two&q=three&n=5&a=0', {
    method: 'POST',
    headers: { 'Content-Type': type, 'X-In': 'hello world', Cookie: 'c=1' },
    body,
  });
  return answer.status === 200 ? answer.text : null;
}
