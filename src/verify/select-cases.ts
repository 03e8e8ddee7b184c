import { locate } from '../base/document.ts';
import type { Finding, Location } from '../base/finding.ts';
import { plural } from '../base/plural.ts';
import { routeContract, withDeclaredMediaType } from '../check/contract-request.ts';
import type { HttpContract, MessageContract } from '../contract/model.ts';
import type { AsyncApi } from '../spec/asyncapi/model.ts';
import type { Api, Operation } from '../spec/model.ts';
import { createRouter } from '../spec/route.ts';
import type { AnyCase } from './case.ts';
import { contractCase, specContext } from './contract-case.ts';
import { derivedCase } from './derive/derived-case.ts';
import { type DeriveOptions, derivedOperation } from './derive/model.ts';
import { isRead, type OperationPlan, planOperations } from './derive/plan.ts';
import {
  type Filters,
  operationNames,
  requireMatches,
  selectsCase,
  selectsOperation,
  unmatched,
} from './filters.ts';
import { messageCase } from './messages/case.ts';
import { inStepOrder, leadsTo } from './scenarios.ts';

export type SelectOptions = Filters & DeriveOptions & { exactArrays?: boolean };

export interface VerifyInput {
  apis: Api[];
  contracts: HttpContract[];
  messages?: MessageContract[];
  asyncApi?: AsyncApi;
}

export interface SelectedCase {
  testCase: AnyCase;
  operation?: Operation;
}

export interface Selection {
  cases: SelectedCase[];
  /** What coverage is measured against. */
  operations: Operation[];
  /** What was left out, and why. */
  findings: Finding[];
}

const MOST_NAMED = 3;

/** The HTTP contracts, the message contracts and the derived cases that the filters select. */
export function selectCases(
  { apis, contracts, messages = [], asyncApi }: VerifyInput,
  options: SelectOptions,
): Selection {
  const all = apis.flatMap((api) => api.operations);
  requireMatches('operation', options, all.flatMap(operationNames));
  requireMatches(
    'tag',
    options,
    all.flatMap(({ tags }) => tags),
  );
  requireMatches(
    'consumer',
    options,
    [...contracts, ...messages].flatMap(({ consumer }) => consumer ?? []),
  );
  const selects = (operation?: Operation): boolean => selectsOperation(options, operation);

  const router = createRouter(apis);
  const written = inStepOrder(contracts).map((contract): SelectedCase => {
    const route = routeContract(contract, router);
    const sent = withDeclaredMediaType(contract, route?.operation);
    const testCase = contractCase(sent, specContext(route), options.exactArrays);
    return { testCase, operation: route?.operation };
  });
  const withContract = new Set(written.map(({ operation }) => operation));
  const plans = (options.consumer ? [] : apis)
    .flatMap((api) => [...planOperations(api, withContract, { ...options, selects })])
    .sort((left, right) => turnOf(left.operation) - turnOf(right.operation));

  const ofMessages = messages.map(
    (contract): SelectedCase => ({
      testCase: messageCase(contract, options.exactArrays, asyncApi?.channels),
    }),
  );
  const candidates = [...written, ...ofMessages, ...plans.flatMap(casesOf)];
  requireMatches(
    'name',
    options,
    candidates.map(({ testCase }) => testCase.name),
  );
  const chosen = candidates.filter(
    ({ testCase: { name, labels }, operation }) =>
      selects(operation) && selectsCase(options, name, labels.consumer),
  );
  const isChosen = new Set(chosen);
  const isEarlierStep = leadsTo(chosen.map(({ testCase }) => testCase));
  const cases = candidates.filter((each) => isChosen.has(each) || isEarlierStep(each.testCase));
  const picksCases = options.consumer ?? options.name;
  if (cases.length === 0 && (picksCases ?? options.operation ?? options.tag)) {
    const hint =
      'Loosen them. A method other than GET and HEAD needs a contract or --allow-writes.';
    throw unmatched('The filters leave no case to run.', hint);
  }
  const reached = new Set(chosen.map(({ operation }) => operation));
  const operations = all.filter((each) => (picksCases ? reached.has(each) : selects(each)));
  return { cases, operations, findings: picksCases ? [] : leftOut(plans) };
}

/** Reads come first and deletions last, so that no case removes what another needs. */
function turnOf({ method }: Operation): number {
  if (isRead(method)) return 0;
  return method === 'DELETE' ? 2 : 1;
}

function casesOf(plan: OperationPlan): SelectedCase[] {
  if (plan.type === 'write-left-out') return [];
  const { operation } = plan;
  const place = (): Location =>
    locate(operation.origin) ?? { file: operation.origin.document.file };
  const described = derivedOperation(operation);
  if (plan.type === 'impossible') {
    const unsent = derivedCase(described, { name: operation.key, kind: 'example' }, place);
    return [{ testCase: { ...unsent, skip: plan.problem }, operation }];
  }
  return plan.requests.map((request) => {
    return { testCase: derivedCase(described, request, place), operation };
  });
}

function leftOut(plans: OperationPlan[]): Finding[] {
  const writes = plans.filter(({ type }) => type === 'write-left-out');
  if (writes.length === 0) return [];
  const keys = writes.map(({ operation }) => operation.key);
  const named = keys.slice(0, MOST_NAMED).join(', ') + (keys.length > MOST_NAMED ? ', …' : '.');
  const message = `No case was derived for ${plural(keys.length, 'operation')} that may change data: ${named}`;
  const hint = 'Add --allow-writes where the producer holds no data of value.';
  return [{ code: 'writes-left-out', severity: 'info', message, hint }];
}
