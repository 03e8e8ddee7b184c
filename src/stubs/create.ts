import type { Finding, FindingSink, Location } from '../base/finding.ts';
import type { HttpContract } from '../contract/model.ts';
import type { Api } from '../spec/model.ts';
import { createRouter } from '../spec/route.ts';
import { contractStubs } from './contract/stubs.ts';
import { assignRoutes, collisionFindings } from './operation/routes.ts';
import { operationStubs } from './operation/stubs.ts';
import { shieldStubs } from './strict/shields.ts';
import { strictStubs } from './strict/stubs.ts';
import type { Stub } from './stub.ts';

export interface StubSet {
  stubs: Stub[];
  /** Where the stub with this id comes from. */
  sourceOf(id: string): Location | undefined;
  /** The routes that collide. This builds nothing. */
  collisions(): Finding[];
  /** Builds every stub, and says what could not be served as the spec or a contract has it. */
  findings(): Finding[];
}

export interface StubOptions {
  /** False leaves out the variants and the catch-alls. */
  catchAll?: boolean;
  /** True adds stubs that refuse requests which break the spec. */
  strict?: boolean;
}

/**
 * The mappings for some specs and contracts. Responses are built on first use, and `onFirstUse`
 * then hears of their findings.
 */
export function createStubs(
  { apis, contracts }: { apis: Api[]; contracts: HttpContract[] },
  { catchAll = true, strict = false }: StubOptions = {},
  onFirstUse?: FindingSink,
): StubSet {
  const routes = catchAll || strict ? assignRoutes(apis) : [];
  const unchecked: Finding[] = [];
  const stubs = [
    ...contractStubs(contracts, createRouter(apis)),
    ...(strict ? routes.flatMap((route) => strictStubs(route, (gap) => unchecked.push(gap))) : []),
    ...(catchAll ? routes.flatMap(operationStubs) : shieldStubs(routes)),
  ];
  if (onFirstUse) for (const stub of stubs) stub.onFinding = onFirstUse;
  return {
    stubs,
    sourceOf: (id) => stubs.find(({ mapping }) => mapping.id === id)?.source(),
    collisions: () => collisionFindings(routes),
    findings() {
      const own = stubs.flatMap((stub) => stub.findings());
      return distinctFindings([...collisionFindings(routes), ...own, ...unchecked]);
    },
  };
}

/** The same for a fault that several stubs, or a stub and the spec's reader, each report. */
export function findingKey(finding: Finding): string {
  const { code, message, file, line, column, contract } = finding;
  // Each operation that serves an invalid body is named, though they may share the faulty schema.
  const operation = code === 'stub-value-invalid' ? finding.operation : undefined;
  return JSON.stringify([code, message, file, line, column, contract, operation]);
}

export function distinctFindings(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((finding) => [findingKey(finding), finding])).values()];
}
