// Keeps the declarations that the package's entries reach, and gives `require` a copy of them.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const RELATIVE_IMPORT = /(?:from |import\()['"](\.[^'"]*)\.ts['"]/g;

function reachedFrom(...entries: string[]): Set<string> {
  const reached = new Set(entries);
  // A set's loop also visits what is added to it.
  for (const file of reached) {
    for (const [, target] of readFileSync(join('dist', file), 'utf8').matchAll(RELATIVE_IMPORT)) {
      reached.add(join(dirname(file), `${target}.d.ts`));
    }
  }
  return reached;
}

const used = reachedFrom('index.d.ts', 'vitest.d.ts');
for (const file of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  if (file.endsWith('.d.ts') && !used.has(file)) rmSync(join('dist', file));
}

// TypeScript takes a declaration's module kind from the nearest package.json.
for (const file of reachedFrom('index.d.ts'))
  cpSync(join('dist', file), join('dist/cjs/types', file));
writeFileSync('dist/cjs/types/package.json', '{ "type": "commonjs" }\n');
