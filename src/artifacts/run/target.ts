import { existsSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import { readBytes } from '../../base/text-file.ts';
import { formatStubId, parseStubIds, type StubId } from '../id.ts';
import { openCache, storeJar } from '../resolve/cache.ts';
import { resolveStubs } from '../resolve/resolve.ts';

/** What a user asks to run. */
export type Target = { port?: number } & (
  | { kind: 'id'; id: StubId }
  | { kind: 'path'; path: string }
);

export interface FetchOptions {
  repositories?: string[];
  offline?: boolean;
  cacheFolder?: string;
}

/** Stubs on this machine's disk. */
export interface Artifact {
  /** The four-part id with its exact version or, for a path, the name of the file or folder. */
  name: string;
  id?: StubId;
  /** The version as it was asked for. */
  wantedVersion?: string;
  port?: number;
  folder: string;
  source: string;
  findings: Finding[];
}

/** Reads `PATH[:port]`, or one id or several with commas between them. */
export function readTargets(text: string): Target[] {
  if (existsSync(text)) return [{ kind: 'path', path: text }];
  const [, path = text, port] = /^(.+):(\d+)$/.exec(text) ?? [];
  if (existsSync(path)) return [{ kind: 'path', path, port: Number(port) || undefined }];
  if (path.includes(':'))
    return parseStubIds(text).map((id) => ({ kind: 'id', id, port: id.port }));
  throw new StubwrightError({
    code: 'usage',
    message: `"${text}" is neither a stub id nor a file or folder that exists.`,
    hint: 'Write group:artifact[:version[:classifier]][:port], or the path of a jar or WireMock root.',
  });
}

export async function fetchTarget(target: Target, options: FetchOptions): Promise<Artifact> {
  const { repositories = [], offline, cacheFolder } = options;
  const { port } = target;
  if (target.kind === 'id') {
    const found = await resolveStubs(target.id, { repositories, offline, cacheFolder });
    return { ...found, name: formatStubId(found.id), wantedVersion: target.id.version, port };
  }
  const name = basename(resolve(target.path)).replace(/\.(?:jar|zip)$/i, '');
  const folder = await folderOf(target.path, cacheFolder);
  return { name, port, folder, source: target.path, findings: [] };
}

async function folderOf(path: string, cacheFolder: string | undefined): Promise<string> {
  if (statSync(path).isDirectory()) return path;
  const { folder } = await storeJar(openCache(cacheFolder, process.cwd()), readBytes(path), path);
  return folder;
}
