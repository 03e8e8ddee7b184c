import type { Operation, Parameter } from '../../spec/model.ts';
import { templateVariables } from '../../spec/path-template.ts';
import type { Pair, Scope } from './model.ts';
import { allowsAnyone } from './security.ts';
import { diffNamedValues } from './values.ts';

export function diffParameters(scope: Scope, operations: Pair<Operation>): void {
  const before = byWireName(operations.before);
  const after = byWireName(operations.after);
  // Only Swagger 2.0 can declare this header. OpenAPI 3 leaves it to `security`.
  const authorization = 'header authorization';
  if (!after.has(authorization)) before.delete(authorization);
  if (!before.has(authorization) && !allowsAnyone(operations.before)) after.delete(authorization);
  diffNamedValues(scope, { before, after }, { direction: 'request' });
}

/** A path variable is known by its position, and a header in any case. */
function byWireName({ parameters, path }: Operation): Map<string, Parameter> {
  const variables = templateVariables(path);
  const wireName = ({ name, in: place }: Parameter): string | number => {
    if (place === 'path') return variables.indexOf(name);
    return place === 'header' ? name.toLowerCase() : name;
  };
  return new Map(parameters.map((each) => [`${each.in} ${wireName(each)}`, each]));
}
