import type { Finding } from '../base/finding.ts';
import type { MessageContract } from '../contract/model.ts';

export function messageNotVerified(contract: MessageContract): Finding {
  return {
    code: 'message-not-verified',
    severity: 'info',
    message: `"${contract.name}" is a message contract: it is read, but has no stub and is not verified.`,
    hint: "Cover the message in the producer's own tests.",
    contract: contract.name,
    consumer: contract.consumer,
    ...contract.locate([]),
  };
}
