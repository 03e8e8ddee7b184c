import type { Result, SpecRun } from './run-spec.ts';

const VALID_TARGET = 0.998;
const FIELDS_TARGET = 0.95;

export function problemLines(path: string, { failure, results }: SpecRun): string[] {
  if (failure !== undefined) return [`${path}: NOT SERVED: ${failure}`];
  return results.filter(isInvalid).map(({ engine, operation, reason, explanations }) => {
    const named = explanations.length > 0 ? `check: ${explanations.join(', ')}` : 'UNEXPLAINED';
    return `${path} [${engine}] ${operation}: ${reason} (${named})`;
  });
}

export function summarise(runs: SpecRun[]): { lines: string[]; meetsTargets: boolean } {
  const served = runs.filter(({ failure }) => failure === undefined).length;
  const lines = [`Specs built and served: ${served} of ${runs.length}`];
  let meetsTargets = served === runs.length;
  const all = runs.flatMap(({ results }) => results);
  for (const engine of new Set(all.map((result) => result.engine))) {
    const results = all.filter((result) => result.engine === engine);
    const unjudged = results.filter(({ outcome }) => outcome === 'unjudged');
    const wrong = results.filter(isInvalid);
    const judged = results.length - unjudged.length;
    const valid = judged - wrong.length;
    const named = wrong.filter(({ explanations }) => explanations.length > 0).length;
    const declared = sum(results.map(({ fields }) => fields?.declared ?? 0));
    const present = sum(results.map(({ fields }) => fields?.present ?? 0));
    lines.push(
      `${engine}: ${results.length} operations`,
      `  valid: ${share(valid, judged)}`,
      `  invalid: ${wrong.length}, of which check names ${named}`,
      `  top-level fields present: ${share(present, declared)}`,
      `  body not judged: ${unjudged.length}`,
      ...reasonCounts(unjudged),
    );
    meetsTargets &&= named === wrong.length;
    meetsTargets &&= valid >= judged * VALID_TARGET && present >= declared * FIELDS_TARGET;
  }
  return { lines, meetsTargets };
}

function isInvalid({ outcome }: Result): boolean {
  return outcome === 'invalid';
}

function reasonCounts(results: Result[]): string[] {
  const reasons = results.map(({ reason = '' }) => reason.slice(0, 100));
  return [...new Set(reasons)].map(
    (reason) => `    ${reasons.filter((other) => other === reason).length}: ${reason}`,
  );
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function share(part: number, whole: number): string {
  return `${part} of ${whole} (${((100 * part) / Math.max(whole, 1)).toFixed(2)}%)`;
}
