import { makeFolder } from './folder.ts';
import { startWireMock } from './wiremock.ts';

/**
 * Asks stock WireMock which of `bodies` a body pattern matches. The bodies are sent once, and each
 * pattern is then one search of the journal, which uses the same matchers as a stub does.
 */
export async function startBodyOracle(bodies) {
  const mapping = { request: { method: 'POST' }, response: { status: 204 } };
  const { url, stop } = await startWireMock(makeFolder({ 'mappings/any.json': mapping }));
  const headers = { 'content-type': 'text/plain; charset=utf-8' };
  for (const [at, body] of bodies.entries()) {
    await fetch(`${url}/${at}`, { method: 'POST', headers, body });
  }

  /** The matching bodies in their given order, or undefined where WireMock refuses the pattern. */
  async function matching(bodyPattern) {
    const body = JSON.stringify({ method: 'POST', bodyPatterns: [bodyPattern] });
    const response = await fetch(`${url}/__admin/requests/find`, { method: 'POST', body });
    const text = await response.text();
    if (!response.ok) return undefined;
    const urls = new Set(JSON.parse(text).requests.map((request) => request.url));
    return bodies.filter((_, at) => urls.has(`/${at}`));
  }

  return { matching, stop };
}
