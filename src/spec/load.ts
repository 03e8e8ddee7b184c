import type { Finding } from '../base/finding.ts';
import type { Api, Operation } from './model.ts';
import { createContext, type SpecContext, textOf } from './read/context.ts';
import { createOperation } from './read/operation.ts';
import { listOperations } from './read/paths.ts';
import { recognise, refuseMarkup } from './read/recognise.ts';
import { readServers, toBasePaths } from './read/servers.ts';
import { type Documents, loadDocuments } from './source/documents.ts';
import { isWebUrl } from './source/download.ts';
import { openFiles, type SourceOptions } from './source/files.ts';
import { childOf, type SourceNode } from './source/node.ts';
import { collectFindings } from './structure/findings.ts';

export interface LoadSpecOptions extends SourceOptions {
  /** Takes the place of every base path in the spec. `/` means none. */
  basePath?: string;
}

export interface LoadedSpec {
  api: Api;
  /** The spec as written, for what the model leaves out. */
  documents: Documents;
  /** Reads every operation, and returns all flaws of the spec but those of its examples. */
  findings(): Finding[];
}

/** Loads a file, a URL or `GITREF:path`. Throws where it is unreadable, or is no spec. */
export async function loadSpec(source: string, options: LoadSpecOptions = {}): Promise<LoadedSpec> {
  const files = await openFiles(source, options);
  refuseMarkup(files.root);
  const documents = await loadDocuments(files);
  const context = createContext(documents, recognise(documents.root) === 'swagger');
  const specUrl = isWebUrl(files.root.url) ? files.root.url : undefined;
  const info = context.tolerate(() => context.field(context.root, 'info'));
  const api: Api = {
    source: specUrl ? files.root.name : source,
    files: files.watched,
    title: textOf(info, 'title') ?? '',
    version: textOf(info, 'version') ?? '',
    ...readRoutes(context, specUrl, options.basePath),
  };
  let findings: Finding[] | undefined;
  return {
    api,
    documents,
    findings() {
      findings ??= collectFindings(context, api);
      return [...findings];
    },
  };
}

function readRoutes(
  context: SpecContext,
  specUrl: URL | undefined,
  override: string | undefined,
): { basePaths: string[]; operations: Operation[] } {
  const declared = (servers: SourceNode | undefined): string[] | undefined =>
    override === undefined ? readServers(context, servers, specUrl) : undefined;
  const basePaths =
    declared(childOf(context.root, 'servers')) ??
    toBasePaths([override ?? textOf(context.root, 'basePath') ?? '']);
  const operations = listOperations(context).map((source) => {
    const own =
      declared(childOf(source.node, 'servers')) ?? declared(source.pathItem.get('servers'));
    return createOperation(context, source, own ?? basePaths);
  });
  return { basePaths, operations };
}
