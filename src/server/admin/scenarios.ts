import { valueAt } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import type { StubMapping } from '../../wiremock/model.ts';
import { STARTED } from '../scenarios.ts';
import { formatMapping } from './format.ts';
import { type AdminRoutes, errorReply, ok } from './route.ts';

const UNKNOWN_STATE = 11;

export const scenarioRoutes: AdminRoutes = {
  'GET /scenarios': ({ state: { stubs } }) => {
    const all = stubs.list();
    const names = new Set(all.flatMap(({ scenarioName }) => scenarioName ?? []));
    const scenarios = Array.from(names, (name) => {
      const mappings = all.filter(({ scenarioName }) => scenarioName === name);
      return {
        id: name,
        name,
        state: stubs.scenarios.stateOf(name),
        possibleStates: possibleStates(mappings),
        mappings: mappings.map(formatMapping),
      };
    });
    return ok({ scenarios });
  },
  'POST /scenarios/reset': ({ state }) => {
    state.stubs.scenarios.reset();
    return ok();
  },
  'PUT /scenarios/{id}/state': ({ state: { stubs }, id, body }) => {
    const mappings = stubs.list().filter(({ scenarioName }) => scenarioName === id);
    if (mappings.length === 0) return errorReply(404, `Scenario ${id} does not exist`);
    const wanted = valueText(valueAt(body, ['state']) ?? STARTED);
    if (wanted !== STARTED && !possibleStates(mappings).includes(wanted)) {
      return errorReply(422, `Scenario ${id} does not support state ${wanted}`, UNKNOWN_STATE);
    }
    stubs.scenarios.set(id, wanted);
    return ok();
  },
};

function possibleStates(mappings: StubMapping[]): string[] {
  const states = mappings.flatMap((mapping) => [
    mapping.requiredScenarioState,
    mapping.newScenarioState,
  ]);
  return [...new Set(states)].filter((state) => typeof state === 'string');
}
