import { percentDecode } from '../base/http.ts';
import type { ContractRequest } from '../contract/model.ts';
import { validate } from '../schema/validate.ts';
import { decodeParameter } from '../spec/parameters/decode.ts';
import type { RouteMatch, Router } from '../spec/route.ts';
import { regexSamples, tellingObjection } from './matcher-fit.ts';
import type { Problem } from './problem.ts';

/** Whether a URL regex lets through path parameters that the spec refuses. */
export function checkUrlMatcher(
  { method, path }: ContractRequest,
  route: RouteMatch,
  router: Router,
): Problem[] {
  const { accepts } = path;
  if (accepts.type !== 'regex') return [];
  for (const url of regexSamples(accepts.pattern)) {
    const match = router.match(method, url);
    const objection = match?.operation === route.operation ? objectionTo(match) : undefined;
    if (objection === undefined) continue;
    return [
      {
        code: 'matcher-too-wide',
        severity: 'warning',
        message: `The URL matcher accepts ${url}, so the stub answers what the spec refuses: ${objection}.`,
        hint: 'Narrow the matcher to what the spec allows.',
        path: accepts.writtenAt ?? ['request', 'url'],
      },
    ];
  }
  return [];
}

function objectionTo({ operation, pathValues }: RouteMatch): string | undefined {
  for (const parameter of operation.parameters.filter((each) => each.in === 'path')) {
    const { name, schema } = parameter;
    const text = percentDecode(pathValues.get(name) ?? '');
    const value = decodeParameter(parameter, [[name, text]]) ?? text;
    const objection = tellingObjection(validate(schema, value, 'request')[0]);
    if (objection !== undefined) return `the path parameter "${name}" ${objection}`;
  }
  return undefined;
}
