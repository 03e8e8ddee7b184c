import { spawnSync } from 'node:child_process';
import { isAbsolute, posix, relative } from 'node:path';
import { codeOf, StubwrightError } from '../../base/error.ts';
import { percentDecode } from '../../base/http.ts';
import { LIMITS } from '../../base/limits.ts';
import { fileTooLarge } from '../../base/text-file.ts';
import type { FileStore } from './store.ts';

/** Stands for the top of the repository, so that a reference that climbs out of it shows. */
const TOP = '/repository/';

/** The files of one commit. The path counts from `cwd`, or else from the repository's top. */
export function openGit(source: string, cwd: string): FileStore {
  const colon = source.indexOf(':');
  const ref = source.slice(0, colon);
  const given = source.slice(colon + 1);
  const { commit, prefix } = findCommit(ref, source, cwd);
  const blobAt = (path: string): Buffer | undefined => readBlob(`${commit}:${path}`, source, cwd);

  const path = (isAbsolute(given) ? relative(cwd, given) : given).replaceAll('\\', '/');
  const fromHere = posix.join(prefix, path);
  const rootPath = prefix === '' || blobAt(fromHere) ? fromHere : posix.normalize(path);
  const root = new URL(
    `git://commit${TOP}${rootPath.split('/').map(encodeURIComponent).join('/')}`,
  );

  const pathOf = ({ pathname }: URL): string => posix.relative(TOP, percentDecode(pathname));
  const nameOf = (url: URL): string => (url.href === root.href ? source : `${ref}:${pathOf(url)}`);
  return {
    root,
    nameOf,
    watched: [],
    read(url) {
      const bytes = url.pathname.startsWith(TOP) ? blobAt(pathOf(url)) : undefined;
      if (bytes) return bytes;
      const reason = `there is no file ${pathOf(url)} at the git ref "${ref}"`;
      throw unreadable(
        nameOf(url),
        reason,
        'Check the path, and that the file is committed there.',
      );
    },
  };
}

function findCommit(ref: string, source: string, cwd: string): { commit: string; prefix: string } {
  const prefix = git(['rev-parse', '--show-prefix'], source, cwd);
  if (!prefix) {
    const reason = 'there is no such file, and git finds no repository here';
    throw unreadable(source, reason, 'Give a file, a URL, or GITREF:path inside a repository.');
  }
  const commit = ref.startsWith('-')
    ? undefined
    : git(['rev-parse', '--verify', '--quiet', `${ref}^{tree}`], source, cwd);
  if (!commit) {
    const hint = 'Check the name. In a shallow clone, as in CI, fetch that ref first.';
    throw unreadable(source, `there is no such file, and git knows no ref "${ref}"`, hint);
  }
  return { commit: commit.toString().trim(), prefix: prefix.toString().replace(/\n$/, '') };
}

function readBlob(name: string, source: string, cwd: string): Buffer | undefined {
  if (name.includes('\n')) return undefined;
  const output = git(['cat-file', '--batch', '--follow-symlinks'], source, cwd, `${name}\n`);
  const headerEnd = output?.indexOf('\n') ?? 0;
  const isBlob = /^\w+ blob \d+$/.test(output?.toString('utf8', 0, headerEnd) ?? '');
  return isBlob ? output?.subarray(headerEnd + 1, -1) : undefined;
}

/** What git prints, or undefined where it fails. */
function git(command: string[], source: string, cwd: string, input = ''): Buffer | undefined {
  const result = spawnSync('git', command, { cwd, input, maxBuffer: LIMITS.fileBytes });
  if (codeOf(result.error) === 'ENOBUFS') throw fileTooLarge(source);
  if (codeOf(result.error) === 'ENOENT') {
    const reason = 'there is no such file, and git is not installed';
    throw unreadable(source, reason, 'Check the path. GITREF:path needs git on the PATH.');
  }
  return result.status === 0 ? result.stdout : undefined;
}

function unreadable(file: string, reason: string, hint: string): StubwrightError {
  const message = `Cannot read ${file}: ${reason}.`;
  return new StubwrightError({ code: 'file-unreadable', message, hint, file });
}
