import { verifyWith } from './support.ts';

/**
 * A setup module around an application's code, which has `send(to, body, headers)` and
 * `on(from, handle)`. `listen` runs at the start, and `rest` stands in the module.
 */
export function application({ listen = '', rest = '' }) {
  return `
let broker;
const send = (to, body, headers = {}) =>
  broker.send(to, { headers, body: Buffer.from(typeof body === 'string' ? body : JSON.stringify(body)) });
const on = (from, handle) => broker.subscribe(from, {
  onMessage: ({ headers, body }) => handle(JSON.parse(Buffer.from(body).toString()), headers),
  onError() {},
});
export async function start(context) {
  broker = context.broker;
  ${listen}
}
${rest}`;
}

export function triggered(name, outputMessage = {}, more = {}) {
  const output = { sentTo: 'out', body: { id: 1 }, ...outputMessage };
  return { name, input: { triggeredBy: 'go()' }, outputMessage: output, ...more };
}

/** Verifies contracts against an application whose `go()` runs `code`. */
export function verifyGo(contracts, code, { rest = '', functions = '', ...options } = {}) {
  const setup = application({
    rest: `export const functions = { async go() { ${code} }, ${functions} };\n${rest}`,
  });
  return verifyWith({ contracts, setup, timeout: 100, ...options });
}
