import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { messageOf, StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import { readBytes } from '../../base/text-file.ts';

const BODY_FOLDER = '__files';
const PASSED_OVER = new Set(['.git', 'node_modules']);

/** Paths are relative to the folder, with forward slashes, in sorted order. */
export interface FolderListing {
  /** The folder's real path. */
  root: string;
  jsonFiles: string[];
  bodyFolders: string[];
  findings: Finding[];
}

export function listFolder(folder: string): FolderListing {
  const root = realFolder(folder);
  const listing: FolderListing = { root, jsonFiles: [], bodyFolders: [], findings: [] };
  const leaveOut = (path: string, reason: string, hint: string): void => {
    const file = join(folder, path);
    const message = `This is left out: ${reason}.`;
    listing.findings.push({ code: 'stub-file-skipped', severity: 'warning', message, file, hint });
  };
  const visited = new Set<string>();
  const visit = (parent: string): void => {
    const real = realpathSync(join(root, parent));
    if (visited.has(real)) return;
    visited.add(real);
    const entries = readdirSync(real, { withFileTypes: true });
    for (const entry of entries.sort((left, right) => (left.name < right.name ? -1 : 1))) {
      const path = posix.join(parent, entry.name);
      try {
        if (!PASSED_OVER.has(entry.name)) note(entry, path);
      } catch (error) {
        leaveOut(path, messageOf(error), 'Check its permissions.');
      }
    }
  };
  const note = (entry: Dirent, path: string): void => {
    if (entry.isSymbolicLink() && realPathInside(root, path) === undefined) {
      leaveOut(path, 'the link is broken or leads out of the folder', 'Put a copy in its place.');
      return;
    }
    const kind = entry.isSymbolicLink() ? statSync(join(root, path)) : entry;
    if (kind.isFile() && path.endsWith('.json')) listing.jsonFiles.push(path);
    else if (kind.isDirectory() && entry.name === BODY_FOLDER) listing.bodyFolders.push(path);
    else if (kind.isDirectory()) visit(path);
  };
  visit('.');
  return listing;
}

function realFolder(folder: string): string {
  try {
    readdirSync(folder);
    return realpathSync(folder);
  } catch (error) {
    const message = `Cannot read the folder ${folder}: ${messageOf(error)}.`;
    const hint = 'Give a folder that holds WireMock mappings.';
    throw new StubwrightError({ code: 'file-unreadable', message, file: folder, hint });
  }
}

/** Undefined where there is no such entry, or where links or dots lead out of `root`. */
function realPathInside(root: string, path: string): string | undefined {
  try {
    const real = realpathSync.native(join(root, path));
    return real === root || real.startsWith(join(root, sep)) ? real : undefined;
  } catch {
    return undefined;
  }
}

export function fileInside(root: string, path: string): string | undefined {
  const real = realPathInside(root, path);
  return real !== undefined && statSync(real).isFile() ? real : undefined;
}

export function readInside(root: string, path: string): Buffer | undefined {
  const file = fileInside(root, path);
  return file === undefined ? undefined : readBytes(file);
}

/** The `__files` beside the file, or else beside its closest ancestor that has one. */
export function nearestBodyFolder(path: string, bodyFolders: string[]): string | undefined {
  for (let parent = posix.dirname(path); ; parent = posix.dirname(parent)) {
    const candidate = posix.join(parent, BODY_FOLDER);
    if (bodyFolders.includes(candidate)) return candidate;
    if (parent === '.') return undefined;
  }
}
