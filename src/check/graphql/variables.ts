import { coerceInputValue, type GraphQLInputType, isNonNullType, typeFromAST } from 'graphql';
import { isCredentialName } from '../../base/credentials.ts';
import { formatPath, type Json, member, type Path, toPlain } from '../../base/json.ts';
import { suggest } from '../../base/suggest.ts';
import type { Problem } from '../problem.ts';
import type { Execution } from './selection.ts';
import { splitSuggestion } from './wording.ts';

/** The variables at `path` against those that the operation declares. */
export function checkVariables({ schema, operation, variables }: Execution, path: Path): Problem[] {
  const definitions = operation.variableDefinitions ?? [];
  const declared = definitions.map(({ variable }) => variable.name.value);
  const invalid = definitions.flatMap((definition) => {
    const name = definition.variable.name.value;
    const type = typeFromAST(schema, definition.type) as GraphQLInputType;
    const value = member(variables, name);
    if (value !== undefined) return checkVariable(name, value, type, path);
    if (!isNonNullType(type) || definition.defaultValue) return [];
    const message = `The query requires the variable $${name} of type ${type}, which is missing.`;
    return { ...variableInvalid(message, [...path, name], 'Add it.'), missing: true };
  });
  const undeclared = Object.keys(variables)
    .filter((name) => !declared.includes(name))
    .map(
      (name): Problem => ({
        code: 'graphql-variable-undeclared',
        severity: 'warning',
        message: `The operation does not declare the variable $${name}.`,
        hint: suggest(name, declared) ?? 'Declare it in the query, or remove it.',
        path: [...path, name],
        part: 'key',
      }),
    );
  return [...invalid, ...undeclared];
}

function checkVariable(name: string, value: Json, type: GraphQLInputType, path: Path): Problem[] {
  const problems: Problem[] = [];
  coerceInputValue(toPlain(value), type, (below, _value, error) => {
    const place = [name, ...below];
    const [reason, hint] = splitSuggestion(error.message);
    const isSecret = place.some((step) => isCredentialName(String(step)));
    const subject = `$${name}${formatPath(below).slice(1)}`;
    const message = `The variable ${subject} is invalid.${isSecret ? '' : ` ${reason}`}`;
    problems.push(variableInvalid(message, [...path, ...place], hint));
  });
  return problems;
}

export function variableInvalid(message: string, path: Path, hint = 'Correct the value.'): Problem {
  return { code: 'graphql-variable-invalid', severity: 'error', message, hint, path };
}
