import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, messageOf, StubwrightError } from './error.ts';
import { MANIFEST_NAME, manifestText, readManifest } from './output-manifest.ts';
import { concurrentRun, withStaging } from './output-staging.ts';

export type OutputFile = [relativePath: string, content: string | Buffer];

/** What it takes to bring a folder up to date. */
export interface OutputPlan {
  folder: string;
  /** Every file of the new output. */
  names: Set<string>;
  /** Every file of the previous output. */
  owned: Set<string>;
  /** Files that are missing or differ. */
  changed: OutputFile[];
  /** Files of the previous output that the new one lacks. */
  obsolete: string[];
  /** Changes with every run that writes to the folder. */
  revision: string;
}

/** Compares `files` with what `folder` holds, and changes nothing. */
export function planOutput(folder: string, files: Iterable<OutputFile>): OutputPlan {
  return explainingFailure(folder, () => {
    const revision = revisionOf(folder);
    const owned = readManifest(folder);
    const names = new Set<string>();
    const changed: OutputFile[] = [];
    for (const [name, content] of files) {
      if (names.has(name)) throw new Error(`Two outputs are both called ${name}.`);
      names.add(name);
      if (!holds(join(folder, name), content)) changed.push([name, content]);
    }
    const obsolete = [...owned].filter((name) => !names.has(name) && isFile(join(folder, name)));
    return { folder, names, owned, changed, obsolete, revision };
  });
}

/**
 * Writes everything aside first, then moves whole files into place. The manifest claims a file
 * before it appears, so a run that is killed at any point can be finished by the next.
 */
export function applyOutput(plan: OutputPlan, alwaysPresent: string[] = []): void {
  const { folder, names, owned, changed, obsolete } = plan;
  explainingFailure(folder, () =>
    withStaging(folder, (staging) => {
      if (revisionOf(folder) !== plan.revision) throw concurrentRun(folder);
      refuseLinks(plan);
      refuseForeignFiles(plan);
      const saveManifest = (files: Iterable<string>): void => {
        writeFileSync(join(staging, 'manifest'), manifestText(files));
        renameSync(join(staging, 'manifest'), join(folder, MANIFEST_NAME));
      };
      // Sorted, so that `__files` arrive before the mappings that name them.
      const moves = changed
        .toSorted(([left], [right]) => (left < right ? -1 : 1))
        .map(([name, content], index) => {
          const staged = join(staging, String(index));
          writeFileSync(staged, content);
          return { staged, target: join(folder, name) };
        });
      for (const parent of new Set(moves.map(({ target }) => dirname(target)))) {
        mkdirSync(parent, { recursive: true });
      }
      saveManifest(new Set([...owned, ...names]));
      for (const { staged, target } of moves) renameSync(staged, target);
      for (const name of obsolete) removeWithEmptyParents(folder, name);
      for (const name of alwaysPresent) mkdirSync(join(folder, name), { recursive: true });
      saveManifest(names);
    }),
  );
}

function revisionOf(folder: string): string {
  const stats = statSync(join(folder, MANIFEST_NAME), { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.mtimeMs}`;
}

/** We make no links, so a link is the user's, and what lies behind it may be too. */
function refuseLinks({ folder, changed, obsolete }: OutputPlan): void {
  const touched = new Set([...changed.map(([name]) => name), ...obsolete]);
  for (const name of touched) {
    if (dirname(name) !== '.') touched.add(dirname(name));
    const file = join(folder, name);
    if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) continue;
    throw new StubwrightError({
      code: 'output-conflict',
      message: 'Stubwright will not write through or replace this link. Nothing was changed.',
      hint: 'Remove the link, or make the whole output folder a link.',
      file,
    });
  }
}

function refuseForeignFiles({ folder, owned, changed }: OutputPlan): void {
  const foreign = changed.find(([name]) => !owned.has(name) && existsSync(join(folder, name)));
  if (!foreign) return;
  throw new StubwrightError({
    code: 'output-conflict',
    message: 'Stubwright did not write this file, and will not replace it. Nothing was changed.',
    hint: 'Move or rename the file, or choose another output folder.',
    file: join(folder, foreign[0]),
  });
}

function removeWithEmptyParents(folder: string, name: string): void {
  rmSync(join(folder, name), { force: true });
  for (let parent = dirname(name); parent !== '.'; parent = dirname(parent)) {
    if (readdirSync(join(folder, parent)).length > 0) return;
    rmdirSync(join(folder, parent));
  }
}

function isFile(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
}

function holds(file: string, content: string | Buffer): boolean {
  if (!isFile(file)) return false;
  const present = readFileSync(file);
  if (typeof content !== 'string') return present.equals(content);
  // Git on Windows may have changed the line ends of committed output.
  const text = present.toString('utf8');
  return text === content || text.replaceAll('\r\n', '\n') === content;
}

/** Turns a system error into one that names the output folder. */
export function explainingFailure<Result>(folder: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new StubwrightError({
      code: 'output-unwritable',
      message: `Cannot write to ${folder}: ${messageOf(error)}.`,
      hint: 'Name a folder that you may write to, on a disk with free space.',
    });
  }
}
