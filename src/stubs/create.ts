import type { Finding } from '../base/finding.ts';
import type { Contract } from '../contract/model.ts';
import type { Api } from '../spec/model.ts';
import { createRouter } from '../spec/route.ts';
import { contractStubs } from './contract/stubs.ts';
import { assignRoutes, collisionFindings } from './operation/routes.ts';
import { operationStubs } from './operation/stubs.ts';
import type { Stub } from './stub.ts';

export interface StubSet {
  stubs: Stub[];
  /** Builds every response, and says what could not be served as the spec or a contract has it. */
  findings(): Finding[];
}

export interface StubOptions {
  /** False leaves out the variants and the catch-alls. */
  catchAll?: boolean;
}

/** The mappings for some specs and contracts. Responses are built on first use. */
export function createStubs(
  { apis, contracts }: { apis: Api[]; contracts: Contract[] },
  { catchAll = true }: StubOptions = {},
): StubSet {
  const routes = catchAll ? assignRoutes(apis) : [];
  const stubs = [
    ...contractStubs(contracts, createRouter(apis)),
    ...routes.flatMap(operationStubs),
  ];
  return {
    stubs,
    findings: () =>
      distinct([...collisionFindings(routes), ...stubs.flatMap((stub) => stub.findings())]),
  };
}

/** The variants of one response share its faults. */
function distinct(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()];
}
