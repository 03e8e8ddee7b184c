import { isObject, type Json, type JsonObject } from '../../base/json.ts';
import type { RequestPattern, StubMapping } from '../model.ts';
import { requestProblems } from '../validate.ts';

const NAMED_FIELDS = ['pathParameters', 'queryParameters', 'formParameters', 'headers', 'cookies'];

/**
 * Takes the place of a mapping that cannot be served. It answers 501 to each request that the
 * mapping might have matched, so that no other stub answers that request unnoticed.
 */
export function standIn(mapping: StubMapping, reason: string): StubMapping {
  const text = (value: unknown): string | undefined =>
    typeof value === 'string' ? value : undefined;
  return {
    id: mapping.id,
    name: text(mapping.name),
    priority: Number.isInteger(mapping.priority) ? mapping.priority : undefined,
    scenarioName: text(mapping.scenarioName),
    requiredScenarioState: text(mapping.requiredScenarioState),
    request: supportedPart(mapping.request),
    response: {
      status: 501,
      headers: { 'Content-Type': 'text/plain; charset=utf-8' },
      body: reason,
    },
  };
}

function supportedPart(request: unknown): RequestPattern {
  const kept: JsonObject = {};
  if (!isObject(request)) return kept;
  const fits = (field: string, value: Json): boolean => {
    const trial = { urlPathTemplate: kept.urlPathTemplate, [field]: value };
    return requestProblems(trial as RequestPattern).length === 0;
  };
  // Path parameters can be judged only beside their template.
  for (const field of new Set(['urlPathTemplate', ...Object.keys(request)])) {
    let value = request[field];
    if (Array.isArray(value)) value = value.filter((item) => fits(field, [item]));
    else if (isObject(value) && NAMED_FIELDS.includes(field)) {
      const entries = Object.entries(value);
      value = Object.fromEntries(entries.filter(([name, item]) => fits(field, { [name]: item })));
    }
    if (value != null && fits(field, value)) kept[field] = value;
  }
  return kept;
}
