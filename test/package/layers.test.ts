import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { repositoryRoot } from '../support/cli.ts';

const source = join(repositoryRoot, 'src');
const architecture = readFileSync(join(repositoryRoot, 'docs/architecture.md'), 'utf8');
const rows = [...architecture.matchAll(/^\| `(\w+)\/` \|.*\| ([\w, ]+) \|$/gm)];
const declared = new Map(rows.map(([, folder, imports]) => [folder, imports.split(', ')]));

function mayImport(folder, target) {
  const imports = declared.get(folder) ?? [];
  return folder === target || imports.some((next) => next === 'all' || mayImport(next, target));
}

it('keeps each folder to the imports that the architecture page gives it', () => {
  const files = readdirSync(source, { recursive: true }).filter((name) => /\/.*\.tsx?$/.test(name));
  const breaches = files.flatMap((file) => {
    const text = readFileSync(join(source, file), 'utf8');
    return [...text.matchAll(/(?:from |import\()'(\.[^']+)'/g)]
      .map(([, specifier]) => relative(source, join(source, dirname(file), specifier)))
      .filter((target) => !mayImport(file.split('/')[0], target.split('/')[0]))
      .map((target) => `${file} imports ${target}`);
  });
  expect(breaches).toEqual([]);
});
