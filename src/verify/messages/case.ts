import type { MessageContract } from '../../contract/model.ts';
import type { Channel } from '../../spec/asyncapi/model.ts';
import type { MessageCase } from '../case.ts';
import { judgingCalls, supplyingCalls } from '../commands.ts';
import { contractInfo } from '../contract-case.ts';
import type { Call } from '../functions.ts';

export function messageCase(
  contract: MessageContract,
  exactArrays = false,
  channels?: Channel[],
): MessageCase {
  const functions = { calls: callsOf(contract) };
  return { kind: 'message', ...contractInfo(contract), contract, exactArrays, channels, functions };
}

/** The `assertThat` calls of a contract. */
export function assertionsOf({ assertThat }: MessageContract): Call[] {
  return [
    ...callAt(assertThat.input, 'input', 'assertThat'),
    ...callAt(assertThat.output, 'outputMessage', 'assertThat'),
  ];
}

function callsOf(contract: MessageContract): Call[] {
  const { triggeredBy, input, output } = contract;
  return [
    ...callAt(triggeredBy, 'input', 'triggeredBy'),
    ...supplyingCalls(input?.supplied, 'input'),
    ...supplyingCalls(output?.supplied, 'outputMessage'),
    ...(output ? judgingCalls(output, 'outputMessage') : []),
    ...assertionsOf(contract),
  ];
}

function callAt(code: string | undefined, ...path: string[]): Call[] {
  return code === undefined ? [] : [{ code, path }];
}
