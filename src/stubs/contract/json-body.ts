import type { JsonObject } from '../../base/json.ts';
import { inlineRules } from '../../contract/inline-rules.ts';
import type { JsonBody } from '../../contract/model.ts';
import type { ValuePattern } from '../../wiremock/model.ts';
import { numberFilters } from './json-filter.ts';
import { rulePatterns } from './json-rule.ts';
import { patternSchema } from './json-schema.ts';
import type { ReportGap } from './value-pattern.ts';

/** One schema for the whole body, and JSONPath for what a schema cannot say. */
export function jsonBodyPatterns(written: JsonBody, reportGap: ReportGap): ValuePattern[] {
  const body = inlineRules(written);
  const { accepts, sent } = body;
  const rules = body.rules.map((rule) => rulePatterns(rule, sent, reportGap));
  const schemas = [patternSchema(accepts), ...rules.flatMap(({ schemas }) => schemas)].filter(
    (schema) => Object.keys(schema).length > 0,
  );
  const schema: JsonObject = schemas.length > 1 ? { allOf: schemas } : (schemas[0] ?? {});
  // A filter needs an object or an array to apply to.
  const filters = accepts.kind === 'value' ? [] : numberFilters(accepts, sent);
  return [
    { matchesJsonSchema: schema },
    ...filters.map((matchesJsonPath) => ({ matchesJsonPath })),
    ...rules.flatMap(({ patterns }) => patterns),
  ];
}
