import { basename, resolve } from 'node:path';
import { offsetLocator } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import { type Json, type Path, valueAt } from '../../base/json.ts';
import { loadModule } from '../../base/load-module.ts';
import { readText } from '../../base/text-file.ts';
import { offsetAt, type PositionNode } from '../../base/yaml-positions.ts';
import { buildContract } from '../definition/build.ts';
import type { WrittenDefinition } from '../definition/written.ts';
import type { HttpContract, MessageContract } from '../model.ts';
import { callSiteOf } from './call-site.ts';
import { readLiteralPositions } from './source-positions.ts';
import type { ContractDefinition, MessageDefinition } from './types.ts';

/** Builds the contract that a `contract({...})` call in `source.file` defines. */
export function readDefinition(
  definition: ContractDefinition | MessageDefinition,
  source: { file: string; defaultName: string },
): { contract?: HttpContract; message?: MessageContract; findings: Finding[] } {
  const locate = sourceLocator(definition, source.file);
  const relativeFile = basename(source.file);
  const { contract, message, findings } = buildContract(definition, {
    ...source,
    relativeFile,
    locate,
  });
  return { contract, message, findings };
}

/** The definitions that a `*.contract.ts` file exports. */
export async function readModuleDefinitions(file: string): Promise<WrittenDefinition[]> {
  const exported = (await loadModule(file)).default;
  if (exported === undefined) {
    throw new StubwrightError({
      code: 'contract-missing-key',
      message: 'The module has no default export.',
      hint: 'Write "export default contract({ … })", or export a list of contracts.',
      file,
      line: 1,
    });
  }
  return [exported].flat(2).map((value) => ({ value, locate: sourceLocator(value, file) }));
}

function sourceLocator(definition: unknown, ownFile: string): WrittenDefinition['locate'] {
  const asGiven = (file: string): string => (file === resolve(ownFile) ? ownFile : file);
  return (path, part = 'value') => {
    const site = callSiteOf(definition);
    const text = site ? tryReadText(site.file) : '';
    const root = site && readLiteralPositions(text, site.line);
    const helper = helperSite(definition, path, root);
    if (helper) return { file: asGiven(helper.file), line: helper.line };
    if (!site) return { file: ownFile, line: 1 };
    if (!root) return { file: asGiven(site.file), line: site.line };
    return offsetLocator(text, asGiven(site.file))(offsetAt(root, path, part));
  };
}

/** Where the helper on the way to `path` is called, if that is outside the contract's literal. */
function helperSite(
  definition: unknown,
  path: Path,
  root?: PositionNode,
): ReturnType<typeof callSiteOf> {
  let node = root;
  for (const [index, step] of path.entries()) {
    node = node?.members?.get(String(step))?.value ?? node?.items?.[Number(step)];
    const site = callSiteOf(valueAt(definition as Json, path.slice(0, index + 1)));
    if (site) return node ? undefined : site;
  }
  return undefined;
}

function tryReadText(file: string): string {
  try {
    return readText(file);
  } catch {
    // Without the source, the line of the call is the place.
    return '';
  }
}
