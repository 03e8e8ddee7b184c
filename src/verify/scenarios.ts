import type { Problem } from '../check/exchange.ts';
import type { HttpContract } from '../contract/model.ts';
import type { CaseInfo } from './case.ts';

/** The contracts in their order, except that the steps of a scenario follow one another. */
export function inStepOrder(contracts: HttpContract[]): HttpContract[] {
  const groups = new Map<HttpContract | string, HttpContract[]>();
  for (const contract of contracts) {
    const key = contract.scenario?.name ?? contract;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(contract);
  }
  const stepOf = ({ scenario }: HttpContract): number => scenario?.step ?? 0;
  return [...groups.values()].flatMap((group) =>
    group.sort((left, right) => stepOf(left) - stepOf(right)),
  );
}

/** Tells whether a case is a step that must run before one of `chosen` can. */
export function leadsTo(chosen: CaseInfo[]): (testCase: CaseInfo) => boolean {
  const lastSteps = new Map<string, number>();
  for (const { name, step } of chosen.flatMap(({ scenario }) => scenario ?? [])) {
    lastSteps.set(name, Math.max(step, lastSteps.get(name) ?? 0));
  }
  return ({ scenario }) =>
    scenario !== undefined && scenario.step < (lastSteps.get(scenario.name) ?? 0);
}

/** Remembers the step at which each scenario broke off. */
export interface ScenarioLog {
  /** Why the case cannot run. */
  obstacle(testCase: CaseInfo): Problem | undefined;
  record(testCase: CaseInfo, hasPassed: boolean): void;
}

export function createScenarioLog(): ScenarioLog {
  const failures = new Map<string, { name: string; step: number }>();
  return {
    obstacle({ scenario }) {
      const failure = scenario && failures.get(scenario.name);
      if (!failure || failure.step >= scenario.step) return undefined;
      return {
        code: 'scenario-stopped',
        severity: 'error',
        message: `The step was not run, because the earlier step "${failure.name}" failed.`,
        hint: 'Mend that step first: this one builds on it.',
        path: [],
      };
    },
    record({ name, scenario }, hasPassed) {
      if (!scenario) return;
      const failure = failures.get(scenario.name);
      if (!hasPassed) failures.set(scenario.name, { name, step: scenario.step });
      // Vitest may retry a step.
      else if (failure?.name === name) failures.delete(scenario.name);
    },
  };
}
