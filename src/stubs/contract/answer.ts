import { messageOf } from '../../base/error.ts';
import type { FindingSink } from '../../base/finding.ts';
import type { WireResponse } from '../../base/http.ts';
import { contractResponse } from '../../check/contract-response.ts';
import type { HttpContract } from '../../contract/model.ts';
import { type ResponseDefinition, TEMPLATING } from '../../wiremock/model.ts';
import { compileTemplate } from '../../wiremock/template/compile.ts';
import type { StubAnswer } from '../stub.ts';
import { templatedResponse } from '../template/response.ts';
import { STUB_MAPPING } from './metadata.ts';
import { arrivalsOf, type ContractRoute } from './url.ts';

/** What a contract's stub sends. `fromMetadata` has the last word on the delay. */
export function contractAnswer(
  contract: HttpContract,
  route: ContractRoute | undefined,
  fromMetadata: ResponseDefinition,
  report: FindingSink,
): StubAnswer {
  const { request, response } = contract;
  const answer = contractResponse(contract, route?.operation, report);
  const delay = response.delayMilliseconds;
  const additions = { ...(delay ? { fixedDelayMilliseconds: delay } : {}), ...fromMetadata };
  if (response.templates?.length) {
    const transformers = [...new Set([TEMPLATING, ...(additions.transformers ?? [])])];
    const templated = templatedResponse(answer, response, arrivalsOf(request.path, route));
    return { ...templated, additions: { ...additions, transformers } };
  }
  if (additions.transformers?.includes(TEMPLATING)) checkOwnTemplates(contract, answer, report);
  return { ...answer, additions };
}

/** A contract that turns templating on by itself may call any of WireMock's helpers. */
function checkOwnTemplates(
  contract: HttpContract,
  { headers, body }: WireResponse,
  report: FindingSink,
): void {
  try {
    for (const [, value] of headers) compileTemplate(value);
    compileTemplate(body?.toString() ?? '');
  } catch (error) {
    report({
      code: 'stub-wiremock-only',
      severity: 'warning',
      message: `The built-in server answers 500 for this template: ${messageOf(error)}.`,
      hint: 'Use the helpers that docs/templates.md lists, or serve the stub with WireMock.',
      ...contract.locate([...STUB_MAPPING, 'response', 'transformers']),
    });
  }
}
