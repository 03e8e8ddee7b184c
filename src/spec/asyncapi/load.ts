import { StubwrightError } from '../../base/error.ts';
import { createContext, textOf } from '../read/context.ts';
import { loadDocuments } from '../source/documents.ts';
import { openFiles, type SourceOptions } from '../source/files.ts';
import { childOf, type SourceNode } from '../source/node.ts';
import type { AsyncApi } from './model.ts';
import { seeingThroughFormats } from './shape.ts';
import { readVersion2 } from './version-2.ts';
import { readVersion3 } from './version-3.ts';

/** Loads a file, a URL or `GITREF:path`. Throws where it is unreadable, or is no AsyncAPI. */
export async function loadAsyncApi(source: string, options: SourceOptions = {}): Promise<AsyncApi> {
  const files = await openFiles(source, options);
  const documents = await loadDocuments(files);
  const readChannels = majorVersion(documents.root) === 2 ? readVersion2 : readVersion3;
  const context = createContext(seeingThroughFormats(documents), false);
  const channels = readChannels(context);
  return { source: files.root.name, files: files.watched, channels, findings: context.warnings };
}

function majorVersion(root: SourceNode): 2 | 3 {
  if (!childOf(root, 'asyncapi')) {
    const isOpenApi = childOf(root, 'openapi') ?? childOf(root, 'swagger');
    throw new StubwrightError({
      code: 'not-asyncapi',
      message: 'The file is not an AsyncAPI document: it has no "asyncapi" key.',
      hint: isOpenApi
        ? 'Name an OpenAPI spec after the command, without --asyncapi.'
        : 'Give the raw YAML or JSON file, which starts like "asyncapi: 3.0.0".',
      file: root.document.file,
    });
  }
  const version = textOf(root, 'asyncapi') ?? '';
  if (/^2(?:\.|$)/.test(version)) return 2;
  if (/^3(?:\.|$)/.test(version)) return 3;
  throw new StubwrightError({
    code: 'unsupported-version',
    message: `The document's "asyncapi" version is ${version === '' ? 'not given' : version}.`,
    hint: 'Stubwright reads AsyncAPI 2.x and 3.x.',
    ...root.document.locate(['asyncapi']),
  });
}
