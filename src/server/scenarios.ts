import type { StubMapping } from '../wiremock/model.ts';

export const STARTED = 'Started';

/** The state of each scenario. */
export class Scenarios {
  readonly #states = new Map<string, string>();

  stateOf(name: string): string {
    return this.#states.get(name) ?? STARTED;
  }

  allows({ scenarioName, requiredScenarioState }: StubMapping): boolean {
    if (scenarioName == null || requiredScenarioState == null) return true;
    return this.stateOf(scenarioName) === requiredScenarioState;
  }

  /** Moves on after a stub has answered. */
  advance({ scenarioName, newScenarioState }: StubMapping): void {
    if (scenarioName != null && newScenarioState != null) this.set(scenarioName, newScenarioState);
  }

  set(name: string, state: string): void {
    this.#states.set(name, state);
  }

  /** A scenario lasts as long as it has a stub. */
  keepOnly(mappings: Iterable<{ mapping: StubMapping }>): void {
    if (this.#states.size === 0) return;
    const inUse = new Set(Array.from(mappings, ({ mapping }) => mapping.scenarioName));
    for (const name of this.#states.keys()) {
      if (!inUse.has(name)) this.#states.delete(name);
    }
  }

  reset(): void {
    this.#states.clear();
  }
}
