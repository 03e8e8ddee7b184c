import { posix, relative, resolve, sep } from 'node:path';
import { safeFileName } from '../../base/file-name.ts';
import { routeContract, withDeclaredMediaType } from '../../check/contract-request.ts';
import type { Contract } from '../../contract/model.ts';
import type { Operation } from '../../spec/model.ts';
import { createRouter } from '../../spec/route.ts';
import type { DeriveOptions } from '../derive/model.ts';
import { type OperationPlan, planOperations } from '../derive/plan.ts';
import { inStepOrder } from '../scenarios.ts';
import type { VerifyInput } from '../select-cases.ts';
import { printDerivedFile, printSkippedFile } from './derived-file.ts';
import { createSpecWriter, type SpecWriter } from './spec-writer.ts';
import { printTestFile, type TestEntry } from './test-file.ts';

const PLAIN_NAME = /^\w[\w .-]{0,120}(?<![ .])$/;
/** Vitest looks for no tests in folders of these names. */
const EXCLUDED_FOLDER = /^(?:node_modules|dist|cypress)$/;

export interface TestFileOptions extends DeriveOptions {
  /** The folder that the paths of the files are relative to. */
  out: string;
  /** The path of the setup module. */
  setup?: string;
  exactArrays?: boolean;
  destinations?: Record<string, string>;
}

/** A Vitest file for each contract file and derived operation, and the parts of the specs in use. */
export function* testFiles(
  input: VerifyInput,
  options: TestFileOptions,
): Iterable<[relativePath: string, content: string]> {
  const router = createRouter(input.apis);
  const writers = new Map(
    input.apis.map((api, at) => [api, createSpecWriter(`tests/spec${at > 0 ? `-${at + 1}` : ''}`)]),
  );
  const withContract = new Set<Operation | undefined>();
  for (const [source, contracts] of byFile(input)) {
    const file = testFileName(source);
    const folder = posix.dirname(file);
    const entries = contracts.map((contract): TestEntry => {
      if (contract.kind === 'message') return { contract, spec: {} };
      const route = routeContract(contract, router);
      withContract.add(route?.operation);
      const written = route && writers.get(route.api)?.add(route.operation);
      const operation = written && posix.relative(folder, written);
      const spec = { operation, basePath: route?.basePath };
      return { contract: withDeclaredMediaType(contract, route?.operation), spec };
    });
    const setup = setupPath(folder, options);
    const { exactArrays, destinations } = options;
    yield [file, printTestFile(entries, { source, setup, exactArrays, destinations })];
  }
  for (const [api, writer] of writers) {
    const folder = `${writer.folder}/derived`;
    for (const plan of planOperations(api, withContract, options)) {
      const file = `${folder}/${safeFileName(plan.operation.key)}.test.ts`;
      yield [file, derivedFile(plan, writer, folder, options)];
    }
    yield* writer.files();
  }
}

function derivedFile(
  plan: OperationPlan,
  writer: SpecWriter,
  folder: string,
  options: TestFileOptions,
): string {
  const { key } = plan.operation;
  if (plan.type === 'impossible') return printSkippedFile(key, plan.problem.message);
  if (plan.type === 'write-left-out') {
    return printSkippedFile(key, 'it may change data, so build with --allow-writes');
  }
  const operation = posix.relative(folder, writer.add(plan.operation));
  const setup = setupPath(folder, options);
  return printDerivedFile(plan.requests, operation, {
    source: key,
    setup,
    destinations: options.destinations,
  });
}

function setupPath(folder: string, { out, setup }: TestFileOptions): string | undefined {
  return setup && relative(resolve(out, folder), setup).replaceAll(sep, '/');
}

function testFileName(source: string): string {
  return `tests/${source.split('/').map(plainName).join('/')}.test.ts`;
}

/** The steps of a scenario share a file, as Vitest runs files in no fixed order. */
function byFile({ contracts, messages = [] }: VerifyInput): Map<string, Contract[]> {
  const files = new Map<string, Contract[]>();
  for (const contract of [...inStepOrder(contracts), ...messages]) {
    const { relativeFile } = contract;
    const scenario = contract.kind === 'http' && contract.scenario;
    const source = scenario ? posix.join(posix.dirname(relativeFile), 'scenario') : relativeFile;
    const siblings = files.get(source) ?? [];
    siblings.push(contract);
    files.set(source, siblings);
  }
  return files;
}

/** The name as it is, unless Vite would read it as a URL or Vitest would pass it over. */
function plainName(name: string): string {
  if (EXCLUDED_FOLDER.test(name)) return safeFileName(`${name}/`);
  return PLAIN_NAME.test(name) ? name : safeFileName(name);
}
