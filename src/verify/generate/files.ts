import { posix, relative, resolve, sep } from 'node:path';
import { safeFileName } from '../../base/file-name.ts';
import { routeContract, withDeclaredMediaType } from '../../check/contract-request.ts';
import type { Contract } from '../../contract/model.ts';
import type { Api } from '../../spec/model.ts';
import { createRouter } from '../../spec/route.ts';
import { createSpecWriter } from './spec-writer.ts';
import { printTestFile, type TestEntry } from './test-file.ts';

const PLAIN_NAME = /^\w[\w .-]{0,120}(?<![ .])$/;
/** Vitest looks for no tests in folders of these names. */
const EXCLUDED_FOLDER = /^(?:node_modules|dist|cypress)$/;

export interface TestFileOptions {
  /** The folder that the paths of the files are relative to. */
  out: string;
  /** The path of the setup module. */
  setup?: string;
  exactArrays?: boolean;
}

/** A Vitest file for each contract file, and the parts of the specs that those need. */
export function* testFiles(
  input: { apis: Api[]; contracts: Contract[] },
  options: TestFileOptions,
): Iterable<[relativePath: string, content: string]> {
  const router = createRouter(input.apis);
  const writers = new Map(
    input.apis.map((api, at) => [api, createSpecWriter(`tests/spec${at > 0 ? `-${at + 1}` : ''}`)]),
  );
  for (const [source, contracts] of byFile(input.contracts)) {
    const file = `tests/${source.split('/').map(plainName).join('/')}.test.ts`;
    const folder = posix.dirname(file);
    const entries = contracts.map((contract): TestEntry => {
      const route = routeContract(contract, router);
      const written = route && writers.get(route.api)?.add(route.operation);
      const operation = written && posix.relative(folder, written);
      const spec = { operation, basePath: route?.basePath };
      return { contract: withDeclaredMediaType(contract, route?.operation), spec };
    });
    const setup =
      options.setup && relative(resolve(options.out, folder), options.setup).replaceAll(sep, '/');
    yield [file, printTestFile(entries, { source, setup, exactArrays: options.exactArrays })];
  }
  for (const writer of writers.values()) yield* writer.files();
}

function byFile(contracts: Contract[]): Map<string, Contract[]> {
  const files = new Map<string, Contract[]>();
  for (const contract of contracts) {
    const siblings = files.get(contract.relativeFile) ?? [];
    siblings.push(contract);
    files.set(contract.relativeFile, siblings);
  }
  return files;
}

/** The name as it is, unless Vite would read it as a URL or Vitest would pass it over. */
function plainName(name: string): string {
  if (EXCLUDED_FOLDER.test(name)) return safeFileName(`${name}/`);
  return PLAIN_NAME.test(name) ? name : safeFileName(name);
}
