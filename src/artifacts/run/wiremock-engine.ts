import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf, StubwrightError } from '../../base/error.ts';
import type { Engine } from './engine.ts';
import { findWireMockJar, launchWireMock, WIREMOCK_HOST } from './wiremock-process.ts';
import { writeWireMockRoot } from './wiremock-root.ts';

/** Throws where there is no jar, or `host` is not the one that WireMock is bound to. */
export function wireMockEngine(host = WIREMOCK_HOST): Engine {
  if (host !== WIREMOCK_HOST) {
    throw new StubwrightError({
      code: 'usage',
      message: `The WireMock engine listens on ${WIREMOCK_HOST} only: its admin API has no token.`,
      hint: 'Leave the host out, or use the built-in engine.',
    });
  }
  const jar = findWireMockJar();
  return async (stubs, wantedPort) => {
    const root = mkdtempSync(join(tmpdir(), 'stubwright-wiremock-'));
    try {
      const findings = writeWireMockRoot(stubs, root);
      const jvm = await launchWireMock(jar, root, wantedPort);
      const url = `http://${WIREMOCK_HOST}:${jvm.port}`;
      return { ...jvm, url, findings, reset: () => reset(url) };
    } catch (error) {
      rmSync(root, { recursive: true, force: true });
      throw error;
    }
  };
}

async function reset(url: string): Promise<void> {
  try {
    const response = await fetch(`${url}/__admin/reset`, { method: 'POST' });
    await response.arrayBuffer();
    if (!response.ok) throw new Error(`it answered ${response.status}`);
  } catch (error) {
    const message = `WireMock at ${url} was not reset: ${messageOf(error)}.`;
    const hint = 'Check that the stubs have not been stopped.';
    throw new StubwrightError({ code: 'wiremock-failed', message, hint });
  }
}
