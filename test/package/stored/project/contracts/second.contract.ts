import { contract, regex } from 'stubwright';

export default contract({
  request: { method: 'GET', urlPath: '/notes/2' },
  response: { status: 200, body: { id: 2, text: regex('Call .+', 'Call home') } },
});
