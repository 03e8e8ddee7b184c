import type { Finding } from '../base/finding.ts';
import { isNumber, type Path } from '../base/json.ts';
import { valueText } from '../base/json-text.ts';
import { RegexTimeoutError } from '../base/regex/compile.ts';
import { coversRequest } from '../contract/covers.ts';
import { isGraphql } from '../contract/graphql.ts';
import { acceptsText } from '../contract/match/value.ts';
import type { ContractRequest, HttpContract, JsonPattern } from '../contract/model.ts';
import { precedence } from '../contract/precedence.ts';
import type { Router } from '../spec/route.ts';
import { routeContract } from './contract-request.ts';

interface Entry {
  contract: HttpContract;
  precedence: number;
  operation?: string;
  /** The spellings of its path, with and without the base paths. The first has none. */
  paths: string[];
  /** Its method and exact values. A contract that it hides has every one of them too. */
  demands: string[];
}

/** Warns of each contract that can never answer, because one before it accepts all its requests. */
export function findHiddenContracts(contracts: HttpContract[], router: Router): Finding[] {
  const entries = contracts
    .filter((contract) => !contract.ignored)
    .map((contract) => toEntry(contract, router))
    .sort((left, right) => left.precedence - right.precedence);
  const counts = new Map<string, number>();
  for (const demand of entries.flatMap(({ demands }) => demands)) {
    counts.set(demand, (counts.get(demand) ?? 0) + 1);
  }

  // Each contract is filed under its rarest demand, so that few pairs are ever compared.
  const filed = new Map<string, Entry[]>();
  const findings: Finding[] = [];
  for (const entry of entries) {
    const hider = entry.demands
      .flatMap((demand) => filed.get(demand) ?? [])
      .find((earlier) => hides(earlier, entry));
    if (hider) {
      findings.push(hiddenFinding(entry, hider.contract));
      continue;
    }
    const rarest = entry.demands.reduce((best, demand) =>
      (counts.get(demand) ?? 0) < (counts.get(best) ?? 0) ? demand : best,
    );
    const shelf = filed.get(rarest) ?? [];
    shelf.push(entry);
    filed.set(rarest, shelf);
  }
  return findings;
}

function toEntry(contract: HttpContract, router: Router): Entry {
  const { method, path } = contract.request;
  const route = routeContract(contract, router);
  const bare = path.sent.slice(route?.basePath.length ?? 0);
  const paths = ['', ...(route?.operation.basePaths ?? [])].map((basePath) => basePath + bare);
  const operation = route?.operation.key;
  // Without a spec, the first segment stands in for the operation.
  const demands = [
    `${method} ${operation ?? bare.split('/')[1]}`,
    ...exactValues(contract.request),
  ];
  if (path.accepts.type === 'equal') demands.push(`${method} path ${bare}`);
  return { contract, precedence: precedence(contract), operation, paths, demands };
}

function exactValues({ query, headers, cookies, body }: ContractRequest): string[] {
  const named = [...query, ...headers, ...cookies].flatMap(({ name, accepts }) => {
    // A media type has more than one spelling.
    if (accepts.type !== 'equal' || accepts.optional || /^content-type$/i.test(name)) return [];
    return [`${name.toLowerCase()}=${valueText(accepts.value)}`];
  });
  if (body?.kind === 'json') return [...named, ...exactLeaves(body.accepts, [])];
  const isExact =
    body?.kind === 'binary' || (body?.kind === 'text' && body.accepts.type === 'equal');
  return isExact ? [...named, `body ${body.sent}`] : named;
}

function exactLeaves(pattern: JsonPattern, path: Path): string[] {
  if (pattern.kind === 'array') return pattern.items.flatMap((item) => exactLeaves(item, path));
  if (pattern.kind === 'object') {
    return [...pattern.members].flatMap(([name, inner]) => exactLeaves(inner, [...path, name]));
  }
  if (pattern.kind !== 'value' || pattern.matcher.type !== 'equal') return [];
  const { value, optional } = pattern.matcher;
  const text = isNumber(value) ? Number(String(value)) : valueText(value);
  return optional ? [] : [`$.${path.join('.')}=${text}`];
}

function hides(wide: Entry, narrow: Entry): boolean {
  const { request } = wide.contract;
  if (request.method !== narrow.contract.request.method) return false;
  if (!answersWhenever(wide.contract, narrow.contract)) return false;
  return coversPath(wide, narrow) && coversRequest(request, narrow.contract.request);
}

/** A step answers in one state only, and a GraphQL stub takes no further variables. */
function answersWhenever(wide: HttpContract, narrow: HttpContract): boolean {
  const { scenario } = wide;
  const isInState =
    !scenario ||
    (scenario.name === narrow.scenario?.name && scenario.step === narrow.scenario.step);
  return isInState && (!isGraphql(wide) || coversRequest(narrow.request, wide.request));
}

function coversPath(wide: Entry, narrow: Entry): boolean {
  const accepts = wide.contract.request.path.accepts;
  const other = narrow.contract.request.path.accepts;
  if (wide.operation !== narrow.operation) return false;
  if (other.type === 'regex') return accepts.type === 'regex' && accepts.pattern === other.pattern;
  if (other.type !== 'equal') return false;
  if (accepts.type === 'equal') return narrow.paths.every((path) => wide.paths.includes(path));
  try {
    return narrow.paths.some((path) => acceptsText(accepts, path));
  } catch (error) {
    if (error instanceof RegexTimeoutError) return false;
    throw error;
  }
}

function hiddenFinding({ contract, operation }: Entry, hider: HttpContract): Finding {
  const { file, line } = hider.locate([]);
  const place = line === undefined ? file : `${file}:${line}`;
  return {
    code: 'contract-hidden',
    severity: 'warning',
    message: `The stub of "${contract.name}" can never answer: "${hider.name}" (${place}) comes first and accepts all its requests.`,
    hint: 'Make the two requests differ, or give the narrower contract the lower priority number.',
    operation,
    contract: contract.name,
    consumer: contract.consumer,
    ...contract.locate(['request']),
  };
}
