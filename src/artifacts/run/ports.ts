import { randomInt } from 'node:crypto';
import { StubwrightError } from '../../base/error.ts';

export interface PortRange {
  minPort?: number;
  maxPort?: number;
}

/** Calls `start` with a port for it, where 0 leaves the choice to the system. */
export type PortPicker = <Started>(start: (port: number) => Promise<Started>) => Promise<Started>;

const FIRST_UNPRIVILEGED_PORT = 1024;
const LAST_PORT = 65535;

/** Hands out each free port of the range once, and none of `reserved`. */
export function portPicker(range: PortRange, reserved: number[]): PortPicker {
  if (range.minPort === undefined && range.maxPort === undefined) return (start) => start(0);
  const { minPort = FIRST_UNPRIVILEGED_PORT, maxPort = LAST_PORT } = range;
  const isPort = (port: number): boolean => Number.isInteger(port) && port > 0 && port <= LAST_PORT;
  if (!isPort(minPort) || !isPort(maxPort) || minPort > maxPort) {
    const message = `${minPort} to ${maxPort} is not a range of ports.`;
    const hint = `Give a lowest and a highest port from 1 to ${LAST_PORT}.`;
    throw new StubwrightError({ code: 'usage', message, hint });
  }
  const size = maxPort - minPort + 1;
  // Runners that start side by side should not race for the same ports.
  const offset = randomInt(size);
  let tried = 0;
  return async (start) => {
    while (tried < size) {
      const port = minPort + ((offset + tried++) % size);
      if (reserved.includes(port)) continue;
      try {
        return await start(port);
      } catch (error) {
        if (!(error instanceof StubwrightError) || error.finding.code !== 'port-in-use')
          throw error;
      }
    }
    const message = `No port from ${minPort} to ${maxPort} is free.`;
    const hint = 'Widen the range: each artifact needs a port of its own.';
    throw new StubwrightError({ code: 'port-in-use', message, hint });
  };
}
