import { StubwrightError } from '../base/error.ts';
import type { WireResponse } from '../base/http.ts';
import type { Path } from '../base/json.ts';
import { RegexTimeoutError } from '../base/regex/compile.ts';
import { checkResponse, type Problem } from '../check/exchange.ts';
import type { HttpContract } from '../contract/model.ts';
import type { Operation } from '../spec/model.ts';
import { compareResponse, statusProblem } from './compare.ts';

export type SpecOperation = Pick<Operation, 'key' | 'method' | 'responses'>;

/** How a response breaks its contract, and then how else it breaks the spec. */
export function judgeResponse(
  contract: HttpContract,
  response: WireResponse,
  options: { operation?: SpecOperation; exactArrays: boolean },
): Problem[] {
  // Another status is another answer altogether: its differences would only bury this one.
  if (response.status !== contract.response.status) return [statusProblem(contract, response)];
  return guarded(() => {
    const differences = compareResponse(contract, response, options.exactArrays);
    const breaches = options.operation ? specProblems(options.operation, response) : [];
    const further = breaches.filter(
      (breach) => !differences.some(({ path }) => samePlace(path, breach.path)),
    );
    return [
      ...foldItems(differences.map(({ problem }) => problem)),
      ...foldItems(further).map(outsideItems),
    ];
  });
}

/** How a response breaks the spec, where no contract speaks of it. */
export function judgeBySpec(operation: SpecOperation, response: WireResponse): Problem[] {
  return guarded(() => foldItems(specProblems(operation, response)));
}

function guarded(judge: () => Problem[]): Problem[] {
  try {
    return judge();
  } catch (error) {
    if (!(error instanceof StubwrightError || error instanceof RegexTimeoutError)) throw error;
    return [notJudged('error', error.message)];
  }
}

function specProblems(operation: SpecOperation, response: WireResponse): Problem[] {
  if (operation.responses.length === 0) {
    return [notJudged('warning', `The spec has no usable response for ${operation.key}.`)];
  }
  // Servers, proxies and frameworks all add headers that no spec lists.
  return checkResponse(operation, response).filter(({ code }) => code !== 'header-undeclared');
}

function notJudged(severity: Problem['severity'], reason: string): Problem {
  const message = `The response could not be checked in full. ${reason}`;
  const hint = 'Run "stubwright check", and mend the schema or pattern.';
  return { code: 'response-not-checked', severity, message, hint, path: ['response'] };
}

function samePlace(reported: Path, path: Path): boolean {
  const text = (steps: Path): string => JSON.stringify(steps);
  if (path[1] === 'headers') return text(reported).toLowerCase() === text(path).toLowerCase();
  return text(reported) === text(path);
}

/** Items match in any order, so an index in the response names no item of the contract. */
function outsideItems(problem: Problem): Problem {
  const index = problem.path.findIndex((step) => typeof step === 'number');
  return index < 0 ? problem : { ...problem, path: problem.path.slice(0, index) };
}

function shapeOf(path: Path): string {
  return JSON.stringify(path.map((step) => (typeof step === 'number' ? 0 : step)));
}

const MOST_ALIKE = 5;

/** A fault in every item of a long list is shown for the first few. */
function foldItems(problems: Problem[]): Problem[] {
  const groups = new Map<string, Problem[]>();
  for (const problem of problems) {
    const key = `${problem.code} ${shapeOf(problem.path)}`;
    const group = groups.get(key) ?? [];
    group.push(problem);
    groups.set(key, group);
  }
  return [...groups.values()].flatMap((group) => {
    const shown = group.slice(0, group[0]?.severity === 'error' ? MOST_ALIKE : 1);
    const last = shown.at(-1);
    if (!last || shown.length === group.length) return shown;
    const message = `${last.message} There are ${group.length - shown.length} more like it.`;
    return shown.with(-1, { ...last, message });
  });
}
