import { painter, printable } from '../report/terminal.ts';
import { describeNearMisses } from '../server/describe-near-misses.ts';
import type { RequestLog } from '../server/server.ts';
import { layerOf, stubName } from '../server/stub.ts';
import type { Settings } from './flags.ts';
import { log, logStream, usesColour } from './output.ts';

/** Prints a line for each request, where someone is there to read it. `label` starts the line. */
export function requestLogger(
  settings: Settings,
  label?: string,
): ((request: RequestLog) => void) | undefined {
  const stream = logStream(settings);
  if (!stream.isTTY && !settings.verbose) return undefined;
  const paint = painter(usesColour(stream));
  return (request) => {
    const { method, url, status, stub } = request;
    const answeredBy = stub ? `${layerOf(stub) ?? 'stub'}: ${stubName(stub)}` : 'no stub';
    const heading = [
      ...(label === undefined ? [] : [paint('dim', printable(label))]),
      paint(stub ? 'green' : 'red', String(status)),
      printable(`${method} ${url}`),
      paint('dim', printable(`(${answeredBy})`)),
    ];
    const misses = describeNearMisses(request.nearMisses()).map((line) => `  ${printable(line)}`);
    const lines = [heading.join(' '), ...misses.map((line) => paint('yellow', line))];
    log(lines.join('\n'), settings);
  };
}
