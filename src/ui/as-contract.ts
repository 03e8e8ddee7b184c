import { safeFileName } from '../base/file-name.ts';
import type { WireResponse } from '../base/http.ts';
import { withRegexBudget } from '../base/regex/guard.ts';
import { parseYaml, stringifyYaml } from '../base/yaml.ts';
import { checkContract } from '../check/contracts.ts';
import { exchangeAsContract } from '../check/record/contract.ts';
import { buildContract } from '../contract/definition/build.ts';
import { answerRequest } from '../server/answer.ts';
import { createState } from '../server/state.ts';
import { findResponse } from '../spec/lookup.ts';
import type { RouteMatch } from '../spec/route.ts';
import { createStubs } from '../stubs/create.ts';
import { fromWireRequest } from '../wiremock/match/received.ts';
import type { Judged } from './judge.ts';
import { createMasker, isReadable, MOST_READ_BYTES } from './mask.ts';
import { responseOf } from './messages.ts';
import type { ContractText } from './protocol.ts';
import type { Subject } from './subject.ts';

const REFUSALS = [400, 422];

type Answer = { response: WireResponse; notes: string[] } | { reason: string };

/** A request of the journal as a contract. The text is checked as `check` will read it. */
export function asContract(subject: Subject, judged: Judged): ContractText {
  const { request, route } = judged;
  const answer = chooseAnswer(subject, judged);
  if ('reason' in answer) return answer;
  const { response, notes } = answer;
  if (!isReadable(request) || !isReadable(response)) {
    return { reason: `A body is larger than ${MOST_READ_BYTES / 2 ** 20} MiB.` };
  }
  const { apis, router, credentialNames } = subject;
  const copy = exchangeAsContract({ request, response }, { route, credentialNames });
  if ('reason' in copy) return { reason: `No contract can hold this exchange: ${copy.reason}.` };

  const name = freeName(String(copy.definition.name), subject);
  const file = `${safeFileName(name.toLowerCase().replace(/[^a-z0-9]+/g, '-'))}.yaml`;
  const yaml = stringifyYaml({ ...copy.definition, name });
  const source = { file, relativeFile: file, defaultName: name, locate: () => ({ file }) };
  const { contract, findings } = buildContract(parseYaml(yaml)[0], source);
  if (contract && apis.length > 0) findings.push(...checkContract(contract, apis, router));
  const mask = createMasker(subject, { request, response, route });
  const error = findings.find(({ severity }) => severity === 'error');
  if (error) return { reason: `Its contract would fail check: ${mask.quote(error.message)}` };
  const warnings = findings
    .filter(({ severity }) => severity === 'warning')
    .map(({ message }) => `Check will warn: ${mask.quote(message)}`);
  return { yaml, fileName: file, notes: [...notes, ...warnings] };
}

function chooseAnswer({ apis }: Subject, judged: Judged): Answer {
  const { entry, route, breaksSpec } = judged;
  const response = responseOf(entry.reply);
  if (!route && apis.length > 0) {
    return { reason: 'The spec has no operation for this request. Add one there first.' };
  }
  const isRefused = response.status >= 400 && response.status < 500;
  if (entry.stub && (!breaksSpec || isRefused)) return { response, notes: [] };
  if (!route) {
    const notes = ['No stub answered, so the response is an empty 200. Write the one you need.'];
    return { response: { status: 200, headers: [] }, notes };
  }
  if (!breaksSpec) {
    return specAnswer(route, judged, undefined, "No stub answered, so the response is the spec's.");
  }
  const status = REFUSALS.find((each) => findResponse(route.operation, each));
  if (status === undefined) {
    const reason = `The request breaks the spec, and ${route.operation.key} declares no 400 or 422 for a contract to expect.`;
    return { reason };
  }
  const note = `The request breaks the spec, so the contract expects the spec's ${status}.`;
  return specAnswer(route, judged, status, note);
}

/** What the operation's own stubs answer, whether or not this mock serves them. */
function specAnswer(
  { api, operation }: RouteMatch,
  { request }: Judged,
  status: number | undefined,
  note: string,
): Answer {
  const { stubs } = createStubs({ apis: [{ ...api, operations: [operation] }], contracts: [] });
  const state = createState(stubs.map(({ mapping }) => mapping));
  const headers = request.headers.filter(([name]) => !/^prefer$/i.test(name));
  if (status !== undefined) headers.push(['Prefer', `code=${status}`]);
  const asked = fromWireRequest({ ...request, headers });
  const { stub, reply } = withRegexBudget(() => answerRequest(state.stubs, asked, {}));
  if (stub && reply.status === (status ?? reply.status)) {
    return { response: responseOf(reply), notes: [note] };
  }
  return { reason: `The spec gives ${operation.key} no response that suits this request.` };
}

function freeName(wanted: string, { contracts }: Subject): string {
  const taken = new Set(contracts.map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} (${number})`;
  return name;
}
