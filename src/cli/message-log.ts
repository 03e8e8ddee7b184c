import type { MessagingOptions } from '../artifacts/messages/messaging.ts';
import { printable } from '../report/terminal.ts';
import type { Settings } from './flags.ts';
import { log, logFindings, logStream } from './output.ts';

/** Misses and failures are always logged; other messages only where requests are. */
export function messagingOptions(settings: Settings): MessagingOptions {
  const { broker, destinations } = settings;
  return {
    broker,
    destinations,
    onFinding: (finding) => logFindings([finding], settings),
    onMessage({ direction, destination, contract }) {
      if (!logStream(settings).isTTY && !settings.verbose) return;
      const verb = direction === 'sent' ? 'sent to' : 'received on';
      log(printable(`${verb} ${destination} (contract: ${contract})`), settings);
    },
  };
}
