import { once } from 'node:events';
import type { Server } from 'node:http';
import { codeOf, messageOf, StubwrightError } from './error.ts';

export const HTTP_OPTIONS = { maxHeaderSize: 64 * 1024, keepAliveTimeout: 65_000 };

export async function listen(server: Server, port: number, host: string): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    if (codeOf(error) !== 'EADDRINUSE') {
      throw cannotStart(messageOf(error), 'Check the host and the port.');
    }
    const message = `Port ${port} on ${host} is already in use.`;
    const hint = 'Stop what listens there, or choose another port; 0 takes a free one.';
    throw new StubwrightError({ code: 'port-in-use', message, hint });
  }
}

export function cannotStart(reason: string, hint: string): StubwrightError {
  const message = `The server cannot start: ${reason.replace(/\.$/, '')}.`;
  return new StubwrightError({ code: 'server-cannot-start', message, hint });
}
