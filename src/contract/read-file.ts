import { basename } from 'node:path';
import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { nearest } from '../base/suggest.ts';
import { type BuiltContract, buildContract } from './definition/build.ts';
import { isMapping } from './definition/field.ts';
import type { DefinitionReader, WrittenDefinition } from './definition/written.ts';
import { readModuleDefinitions } from './dsl/read.ts';
import { readYamlDefinitions } from './yaml/read.ts';

export interface ContractFile {
  file: string;
  built: BuiltContract[];
  /** About the file as a whole. */
  findings: Finding[];
  /** Whether it holds a contract's own keys, which data seldom does. */
  resemblesContract: boolean;
}

const FORMATS: { ending: RegExp; read: DefinitionReader }[] = [
  { ending: /(?:\.contract)?\.(?:ya?ml|json)$/i, read: readYamlDefinitions },
  { ending: /\.contract\.m?[jt]s$/i, read: readModuleDefinitions },
  { ending: /(?:\.contract)?\.(?:groovy|gvy)$/i, read: readGroovy },
  { ending: /\.(?:kts|java|contract\.(?:c[jt]s|[jt]sx))$/i, read: refuseFormat },
];

const EXCHANGE_KEYS = ['request', 'response', 'outputMessage'];

async function readGroovy(file: string): Promise<WrittenDefinition[]> {
  const { readGroovyDefinitions } = await import('./groovy/read.ts');
  return readGroovyDefinitions(file);
}

export function refuseFormat(file: string): never {
  throw new StubwrightError({
    code: 'contract-unsupported',
    message: 'Contracts in this kind of file are not supported.',
    hint: 'Write the contract in a .yaml, .json, .groovy or .contract.ts file.',
    file,
    line: 1,
    column: 1,
  });
}

function refuseCode(file: string): never {
  throw new StubwrightError({
    code: 'contract-code-in-archive',
    message: 'The contract is code, and code that comes with stubs is never run.',
    hint: 'Publish with `stubwright pack`, which writes it as YAML. Serve your own with `mock`.',
    file,
    line: 1,
  });
}

/**
 * Reads one file. Undefined where its name is not that of a contract. A file that came in an
 * `archive` is only data.
 */
export async function readContractFile(
  file: string,
  relativeFile: string,
  archive?: string,
): Promise<ContractFile | undefined> {
  const format = FORMATS.find(({ ending }) => ending.test(file));
  if (!format) return undefined;
  const stem = basename(file).replace(format.ending, '');
  try {
    if (archive !== undefined && format.read === readModuleDefinitions) refuseCode(file);
    const definitions = await format.read(file);
    const built = definitions.map(({ value, locate, nameSuffix }, index) => {
      const defaultName = stem + (nameSuffix ?? (index === 0 ? '' : `_${index}`));
      return buildContract(value, { file, relativeFile, defaultName, locate, archive });
    });
    const resemblesContract = definitions.some(({ value }) => hasExchangeKey(value));
    return { file, built, findings: [], resemblesContract };
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    return { file, built: [], findings: [error.finding], resemblesContract: false };
  }
}

function hasExchangeKey(value: unknown): boolean {
  if (!isMapping(value)) return false;
  return Object.keys(value).some((key) => isMapping(value[key]) && nearest(key, EXCHANGE_KEYS));
}
