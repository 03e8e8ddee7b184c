import type { Finding } from '../base/finding.ts';
import { ascending } from '../base/order.ts';
import { checkDisputedBodies } from '../spec/disputed-bodies.ts';
import { checkExamples } from '../spec/examples.ts';
import { distinctFindings, type StubSet } from '../stubs/create.ts';
import type { Project } from './load.ts';

export type Progress = (step: string, done?: number, total?: number) => void;

/** All that can be said of a project and its stubs, in file order and without repeats. */
export function inspectProject(project: Project, stubs: StubSet, progress?: Progress): Finding[] {
  progress?.('Checking the spec');
  const findings = [...project.contractFindings, ...project.specFindings()];
  progress?.('Checking examples');
  findings.push(
    ...project.apis.flatMap(checkExamples),
    ...project.apis.flatMap(checkDisputedBodies),
  );
  for (const [index, { mapping }] of stubs.stubs.entries()) {
    progress?.('Preparing stubs', index + 1, stubs.stubs.length);
    // Reading the response is what produces it.
    void mapping.response;
  }
  // A broken contract's stub would only fail a second time, in other words.
  const errors = project.contractFindings.filter(({ severity }) => severity === 'error');
  const broken = new Set(errors.flatMap(({ contract }) => contract ?? []));
  findings.push(...stubs.findings().filter((finding) => !broken.has(finding.contract ?? '')));
  return inFileOrder(withoutAmbiguities(findings));
}

/** A collision says all that `ambiguous-path` does, and also what becomes of the route. */
function withoutAmbiguities(findings: Finding[]): Finding[] {
  const placeOf = ({ file, operation }: Finding): string => `${file} ${operation}`;
  const colliding = new Set(findings.filter(({ code }) => code === 'route-collision').map(placeOf));
  return findings.filter((each) => each.code !== 'ambiguous-path' || !colliding.has(placeOf(each)));
}

export function inFileOrder(findings: Finding[]): Finding[] {
  return distinctFindings(findings).sort(
    (left, right) =>
      ascending(left.file ?? '', right.file ?? '') ||
      (left.line ?? 0) - (right.line ?? 0) ||
      (left.column ?? 0) - (right.column ?? 0),
  );
}
