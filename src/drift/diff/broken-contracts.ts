import type { Path } from '../../base/json.ts';
import { routeContract } from '../../check/contract-request.ts';
import { contractProblems } from '../../check/contracts.ts';
import type { Problem } from '../../check/problem.ts';
import { toFinding } from '../../check/to-finding.ts';
import type { HttpContract } from '../../contract/model.ts';
import type { Api, Operation } from '../../spec/model.ts';
import { createRouter } from '../../spec/route.ts';
import type { NamedFinding, Pair, Reach } from './model.ts';
import { RULES } from './rules.ts';

/** A contract that fits the old spec, and what the new one has against it. */
export interface BrokenContract {
  contract: HttpContract;
  /** In the old spec. */
  operation: Operation | undefined;
  problems: Problem[];
}

export function judgeContracts(
  contracts: HttpContract[],
  apis: Pair<Api>,
): { broken: BrokenContract[]; findings: NamedFinding[] } {
  const broken: BrokenContract[] = [];
  const findings: NamedFinding[] = [];
  const active = contracts.filter((contract) => !contract.ignored);
  if (active.length === 0) return { broken, findings };
  const oldRouter = createRouter([apis.before]);
  const newRouter = createRouter([apis.after]);
  for (const contract of active) {
    const route = routeContract(contract, oldRouter);
    const operation = route?.operation;
    const before = contractProblems(contract, route, [apis.before], oldRouter);
    const newRoute = routeContract(contract, newRouter);
    const after = contractProblems(contract, newRoute, [apis.after], newRouter);
    if (before.some(isError)) {
      // One that fits the new spec alone came with the change.
      const misfit = after.find(isError);
      if (misfit) findings.push(describe('contract-not-compared', misfit, contract, operation));
      continue;
    }
    const known = new Set(before.map(keyOf));
    const problems = after.filter(
      (problem) => isError(problem) || (isLost(problem) && !known.has(keyOf(problem))),
    );
    if (problems.length > 0) broken.push({ contract, operation, problems });
    findings.push(
      ...problems.map((each) => describe('contract-broken', each, contract, operation)),
    );
  }
  return { broken, findings };
}

/** Whether a change lies where the contract stopped fitting. */
export function isCause({ operation, site }: Reach, broken: BrokenContract): boolean {
  if (!site || operation !== broken.operation) return false;
  return broken.problems.some(({ code, message, path }) => {
    if (site.part === 'route') return code === 'operation-unknown' || code === 'method-undeclared';
    if (path[0] !== site.direction || !coversStatus(site.status, broken.contract)) return false;
    const isInBody = path[1] === 'body';
    if (site.part === 'body') return isInBody && overlaps(site.path, path.slice(2));
    if (site.part === 'value') {
      const words = message.toLowerCase().split(/[\s"{},]+|\.$/);
      return !isInBody && words.includes(site.name.toLowerCase());
    }
    if (site.part === 'status') return code === 'status-undeclared';
    return code === 'media-type-undeclared' || code.endsWith('-body-undeclared');
  });
}

export function nameContract({ name, consumer }: HttpContract): string {
  return `"${name}"${consumer === undefined ? '' : ` of ${consumer}`}`;
}

function coversStatus(key: string | undefined, { response }: HttpContract): boolean {
  if (key === undefined || key === 'default') return true;
  return String(response.status).startsWith(key.replace('XX', ''));
}

/** Whether one path leads to the other. In a change's path, `0` is any item and `*` any key. */
function overlaps(changed: Path, faulty: Path): boolean {
  return changed.every((step, index) => {
    const other = faulty[index] ?? step;
    return (
      step === other || step === '*' || (typeof step === 'number' && typeof other === 'number')
    );
  });
}

function isError({ severity }: Problem): boolean {
  return severity === 'error';
}

/** `check` only warns of what a spec does not declare, but here the spec has dropped it. */
function isLost({ code }: Problem): boolean {
  return code.endsWith('-undeclared');
}

function keyOf({ code, path }: Problem): string {
  return JSON.stringify([code, path]);
}

function describe(
  code: 'contract-broken' | 'contract-not-compared',
  problem: Problem,
  contract: HttpContract,
  operation: Operation | undefined,
): NamedFinding {
  const verdict = code === 'contract-broken' ? 'no longer fits' : 'fits neither version';
  const message = `The contract ${nameContract(contract)} ${verdict}. ${problem.message}`;
  const { severity, remedy: hint } = RULES[code];
  const finding = toFinding({ ...problem, code, severity, message, hint }, contract, operation);
  return { finding, name: message, standsAlone: true };
}
