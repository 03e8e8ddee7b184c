import type { Finding } from '../base/finding.ts';
import { forbidsBody, headerValue, type WireResponse } from '../base/http.ts';
import { jsonEqual } from '../base/json.ts';
import { plural } from '../base/plural.ts';
import { isGraphql } from '../contract/graphql.ts';
import type { ContractResponse, HttpContract } from '../contract/model.ts';
import { toWireRequest } from '../contract/wire.ts';
import type { Api, Operation } from '../spec/model.ts';
import { createRouter, type RouteMatch, type Router } from '../spec/route.ts';
import { checkAccept } from './accept.ts';
import { routeContract, withDeclaredMediaType } from './contract-request.ts';
import { contractResponse } from './contract-response.ts';
import { checkRequest, checkResponse } from './exchange.ts';
import { findHiddenContracts } from './hidden-contracts.ts';
import { checkRequestMatchers, checkResponseMatchers } from './matchers.ts';
import type { Problem } from './problem.ts';
import { checkStubBody } from './stub-body.ts';
import { placeholdersOf, withoutPlaceholders } from './supplied.ts';
import { toFinding } from './to-finding.ts';
import { guarded, unchecked } from './unchecked.ts';
import { explainUnknownRoute } from './unknown-route.ts';
import { checkUrlMatcher } from './url-matcher.ts';

const TEMPLATE_HINT =
  "The value is a template, as it resolves for this contract's request. Only a lone JSONPath into the request body gives anything but text.";

const URL_SUPPLIED: Problem = {
  code: 'url-supplied',
  severity: 'warning',
  message: 'A function supplies the URL, so the contract cannot be checked against the spec.',
  hint: 'Give the consumer side a URL, or a pattern, of one operation.',
  path: ['request', 'url'],
};

/** Every mismatch between the contracts and the specs. With no spec, contracts stand alone. */
export function checkContracts(
  contracts: HttpContract[],
  apis: Api[],
  drafts: HttpContract[] = [],
): Finding[] {
  const router = createRouter(apis);
  const judged = apis.length === 0 ? [] : [...contracts, ...drafts];
  const mismatches = judged.flatMap((contract) => checkContract(contract, apis, router));
  return [...mismatches, ...findHiddenContracts(contracts, router)];
}

export function checkContract(contract: HttpContract, apis: Api[], router: Router): Finding[] {
  const route = routeContract(contract, router);
  const problems = contractProblems(contract, route, apis, router);
  return problems.map((problem) => toFinding(problem, contract, route?.operation));
}

export function contractProblems(
  contract: HttpContract,
  route: RouteMatch | undefined,
  apis: Api[],
  router: Router,
): Problem[] {
  if (route) return problemsOnRoute(contract, route, router);
  const { method, path } = contract.request;
  if (path.accepts.type !== 'equal' && placeholdersOf(contract)(URL_SUPPLIED.path)) {
    return [URL_SUPPLIED];
  }
  const problem = explainUnknownRoute(apis, router, { method, path: path.sent });
  // A GraphQL endpoint has a schema of its own, and seldom stands in the spec.
  return isGraphql(contract) && problem.code === 'operation-unknown' ? [] : [problem];
}

function problemsOnRoute(contract: HttpContract, route: RouteMatch, router: Router): Problem[] {
  const { operation } = route;
  const path = ['request', 'url'];
  if (operation.flaw) return [unchecked('operation', path, operation.flaw)];
  return guarded('operation', path, () => [
    ...requestProblems(contract, route, router),
    ...responseProblems(contract, operation),
  ]);
}

function requestProblems(contract: HttpContract, route: RouteMatch, router: Router): Problem[] {
  const sent = toWireRequest(withDeclaredMediaType(contract, route.operation).request);
  const isPlaceholder = placeholdersOf(contract);
  const problems = withoutPlaceholders(checkRequest(route, sent), isPlaceholder);
  const { status } = contract.response;
  if (status < 400 || status >= 500) {
    return [
      ...problems,
      ...checkUrlMatcher(contract.request, route, router),
      ...checkRequestMatchers(contract.request, sent, route.operation, isPlaceholder),
    ];
  }
  // A refusal may be asked for on purpose. A misspelt name is still a likely slip in, say, a 404.
  const refusesInput = status === 400 || status === 422;
  return refusesInput ? [] : problems.filter((problem) => problem.severity !== 'error');
}

function responseProblems(contract: HttpContract, operation: Operation): Problem[] {
  const { response } = contract;
  // What cannot be filled in is the stub's to report.
  const sent = contractResponse(contract, operation, () => {});
  const isPlaceholder = placeholdersOf(contract);
  const problems = withoutPlaceholders(checkResponse(operation, sent), isPlaceholder).map(
    (problem) => adviseOnResponse(problem, response),
  );
  const hasBody = (response.body?.sent ?? '') !== '';
  if (hasBody && forbidsBody(operation.method, response.status)) {
    problems.push({
      code: 'response-body-forbidden',
      severity: 'error',
      message: `HTTP allows no body in a ${response.status} answer to ${operation.method}.`,
      hint: 'Remove the body.',
      path: ['response', 'body'],
      part: 'key',
    });
  }
  return [
    ...problems,
    ...checkStatedLength(operation, sent),
    ...checkAccept(contract.request, sent),
    ...checkStubBody(response, sent),
    ...checkResponseMatchers(response, sent, operation, isPlaceholder),
  ];
}

/** The stub sends the true length, while the producer test would demand the written one. */
function checkStatedLength({ method }: Operation, sent: WireResponse): Problem[] {
  const stated = headerValue(sent.headers, 'content-length');
  const length = sent.body?.length ?? 0;
  if (stated === undefined || Number(stated) === length || forbidsBody(method, sent.status))
    return [];
  return [
    {
      code: 'content-length-wrong',
      severity: 'warning',
      message: `Content-Length is ${stated}, but the stub's body has ${plural(length, 'byte')}.`,
      hint: 'Remove the header: each server sets it from the body that it sends.',
      path: ['response', 'headers', 'Content-Length'],
    },
  ];
}

function adviseOnResponse(problem: Problem, { templates = [] }: ContractResponse): Problem {
  const isTemplated = templates.some(({ at }) => jsonEqual([...at], problem.path.slice(1)));
  if (isTemplated && problem.part !== 'key') return { ...problem, hint: TEMPLATE_HINT };
  const fillHint = 'Add it, or set fillFromSchema: true to take it from the spec.';
  // A contract may care for the status alone, so this must not stop a build.
  if (problem.code === 'response-body-missing') {
    return { ...problem, severity: 'warning', hint: fillHint };
  }
  const lacksField = problem.missing && problem.hint === undefined;
  return lacksField ? { ...problem, hint: fillHint } : problem;
}
