import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, StubwrightError } from '../../base/error.ts';
import { decodeText } from '../../base/text-file.ts';
import { openDisk } from './disk.ts';
import { download, isWebUrl, publicUrl } from './download.ts';
import type { FileStore } from './store.ts';

export interface SourceOptions {
  allowRemoteRefs?: boolean;
  cwd?: string;
  /** The spec came in an archive, and may refer to no other local file. */
  isSealed?: boolean;
}

export interface SourceFile {
  /** For findings. It holds no credentials. */
  name: string;
  /** What its references are relative to. */
  url: URL;
  text: string;
}

/** A source's own file and those that it may refer to. Each is read once. */
export interface SourceFiles {
  root: SourceFile;
  watched: string[];
  /** Downloads a file ahead of `get`, which then reports any failure. */
  prepare(url: URL): Promise<void>;
  /** Throws a `StubwrightError` where `from` may not read the file, or it cannot be read. */
  get(url: URL, from: SourceFile): SourceFile;
}

const MOST_DOWNLOADS = 2000;

export async function openFiles(source: string, options: SourceOptions): Promise<SourceFiles> {
  const login = webUrlOf(source);
  const store = login ? undefined : await openStore(source, options.cwd ?? process.cwd());
  const root = store ? readStored(store, store.root) : await readRemote(login as URL, () => true);
  const known = new Map<string, SourceFile | StubwrightError>([[root.url.href, root]]);
  const mayDownload = (url: URL): boolean =>
    options.allowRemoteRefs === true ||
    (login !== undefined && [login.origin, root.url.origin].includes(url.origin));
  let downloads = 0;

  async function readRemote(url: URL, mayRedirectTo: (to: URL) => boolean): Promise<SourceFile> {
    const name = publicUrl(url);
    const found = await download(url, { login, mayRedirectTo });
    return { name, url: found.url, text: decodeText(found.bytes, name) };
  }

  function readLocal(url: URL): SourceFile | StubwrightError {
    if (!store || isWebUrl(url)) {
      const hint = `Use fewer than ${MOST_DOWNLOADS} remote files, each named by a $ref.`;
      return refusal('unresolved-ref', `${publicUrl(url)} was not downloaded.`, hint);
    }
    if (options.isSealed) {
      const message = 'A spec in an archive cannot refer to another file.';
      return refusal('unresolved-ref', message, 'Pack the stubs again, which bundles the spec.');
    }
    try {
      return readStored(store, url);
    } catch (error) {
      return asStubwrightError(error);
    }
  }

  return {
    root,
    watched: store?.watched ?? [],
    async prepare(url) {
      if (!isWebUrl(url) || !mayDownload(url) || known.has(url.href)) return;
      if (++downloads > MOST_DOWNLOADS) return;
      known.set(url.href, await readRemote(url, mayDownload).catch(asStubwrightError));
    },
    get(url, from) {
      if (isWebUrl(url) && !mayDownload(url)) {
        const message = `${publicUrl(url)} is remote, and remote references are off.`;
        const hint = 'Pass --allow-remote-refs, or copy the file next to the spec.';
        throw refusal('remote-ref-refused', message, hint);
      }
      if (!isWebUrl(url) && (url.protocol !== from.url.protocol || url.host !== from.url.host)) {
        const message = `${from.name} may not read from "${url.protocol}" addresses.`;
        throw refusal('unresolved-ref', message, 'Use a relative path or an http(s) URL.');
      }
      const file = known.get(url.href) ?? readLocal(url);
      known.set(url.href, file);
      if (file instanceof StubwrightError) throw file;
      return file;
    },
  };
}

function webUrlOf(source: string): URL | undefined {
  if (!/^[a-z][\w+.-]+:\/\//i.test(source) || /^file:/i.test(source)) return undefined;
  if (URL.canParse(source) && isWebUrl(new URL(source))) return new URL(source);
  const hint = 'Check its scheme, host and port, and percent-encode any user name and password.';
  throw refusal('download-failed', 'The source is not a valid http or https URL.', hint);
}

async function openStore(source: string, cwd: string): Promise<FileStore> {
  if (source.startsWith('file:///')) return openDisk(fileURLToPath(source), cwd);
  const namesRef = /^(?![A-Za-z]:[\\/]|[./])[^:]+:./.test(source);
  if (!namesRef || existsSync(resolve(cwd, source))) return openDisk(source, cwd);
  const { openGit } = await import('./git.ts');
  return openGit(source, cwd);
}

function readStored(store: FileStore, url: URL): SourceFile {
  const name = store.nameOf(url);
  return { name, url, text: decodeText(store.read(url), name) };
}

function refusal(code: string, message: string, hint: string): StubwrightError {
  return new StubwrightError({ code, message, hint });
}

function asStubwrightError(error: unknown): StubwrightError {
  if (error instanceof StubwrightError) return error;
  return refusal('unresolved-ref', `${messageOf(error)}.`, 'Check the path.');
}
