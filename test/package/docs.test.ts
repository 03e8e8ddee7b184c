import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { repositoryRoot } from '../support/cli.ts';

function filesIn(folder, ending) {
  const root = join(repositoryRoot, folder);
  const names = readdirSync(root, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.map((name) => join(root, name));
}

const read = (file) => readFileSync(file, 'utf8');

it('lists every finding code', () => {
  const listed = filesIn('docs/findings', '.md').map(read).join();
  const codes = filesIn('src', '.ts').flatMap((file) =>
    [...read(file).matchAll(/\bcode: '([a-z-]+)'/g)].map(([, code]) => code),
  );
  expect(codes.length).toBeGreaterThan(20);
  expect(codes.filter((code) => !listed.includes(`\`${code}\``))).toEqual([]);
});

it('links only to files that exist', () => {
  const pages = [join(repositoryRoot, 'README.md'), ...filesIn('docs', '.md')];
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) =>
      join(dirname(page), link),
    ),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

it('lists every environment variable', () => {
  const page = read(join(repositoryRoot, 'docs/commands.md'));
  const names = filesIn('src', '.ts').flatMap(
    (file) => read(file).match(/STUBWRIGHT_[A-Z_]+/g) ?? [],
  );
  expect(names.length).toBeGreaterThan(10);
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
