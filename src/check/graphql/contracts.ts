import type { GraphQLSchema } from 'graphql';
import type { Finding } from '../../base/finding.ts';
import { isObject, type Json } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { readText } from '../../base/text-file.ts';
import type { ContractResponse, HttpContract } from '../../contract/model.ts';
import { placeholdersOf, withoutPlaceholders } from '../supplied.ts';
import { toFinding } from '../to-finding.ts';
import { checkGraphqlRequest, type GraphqlProblem } from './request.ts';
import { checkGraphqlResult } from './response.ts';
import { loadGraphqlSchema } from './schema.ts';

/** GraphQL contracts against the schema in an SDL file, or with none for their syntax alone. */
export function checkGraphqlContracts(contracts: HttpContract[], schemaFile?: string): Finding[] {
  const schema = schemaFile === undefined ? undefined : loadGraphqlSchema(schemaFile);
  if (schemaFile !== undefined && contracts.length === 0) return [schemaUnused(schemaFile)];
  return contracts.flatMap((contract) => {
    const problems = withoutPlaceholders(problemsOf(contract, schema), placeholdersOf(contract));
    return problems.map((problem) => atQueryLine(toFinding(problem, contract), problem));
  });
}

function problemsOf({ request, response }: HttpContract, schema?: GraphQLSchema): GraphqlProblem[] {
  const { problems, execution } = checkGraphqlRequest(request, schema);
  const body = bodyOf(response);
  const hasData = isObject(body) && body.data !== undefined;
  const hasErrors = isObject(body) && body.errors !== undefined;
  // A server answers an invalid request so, and the contract may be about just that.
  const expectsRefusal = !hasData && (hasErrors || [400, 422].includes(response.status));
  const inRequest = problems.map(
    (problem): GraphqlProblem => (expectsRefusal ? { ...problem, severity: 'info' } : problem),
  );
  // A gateway's 401 or 503 is no GraphQL result.
  const isResult = hasData || hasErrors || response.status < 300;
  if (!schema || body === undefined || !isResult) return inRequest;
  return [...inRequest, ...checkGraphqlResult(body, execution)];
}

function bodyOf({ body }: ContractResponse): Json | undefined {
  if (body?.kind === 'text' && body.sent !== '') return tryParseJson(body.sent) ?? body.sent;
  return body?.kind === 'json' ? body.sent : undefined;
}

/** Moves a finding from the start of a query to the line at fault, where the file spells it out. */
function atQueryLine(finding: Finding, { inQuery }: GraphqlProblem): Finding {
  const text = inQuery?.text.trim();
  if (!inQuery || !text || !finding.file || !finding.line) return finding;
  const lines = readText(finding.file).split('\n');
  const indent = inQuery.text.indexOf(text);
  // A block of text starts on the line of its mark, or on the next.
  for (const line of [finding.line + inQuery.line - 1, finding.line + inQuery.line]) {
    const start = lines[line - 1]?.indexOf(text) ?? -1;
    if (start >= 0) return { ...finding, line, column: start + inQuery.column - indent };
  }
  return finding;
}

function schemaUnused(file: string): Finding {
  return {
    code: 'graphql-schema-unused',
    severity: 'warning',
    message: 'No contract is marked as GraphQL, so nothing was checked against this schema.',
    hint: 'Give each GraphQL contract "metadata: { verifier: { tool: graphql } }".',
    file,
  };
}
