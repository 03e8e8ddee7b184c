// Compares each spec of the corpus with a second load of itself, which must show no change.
import { readFileSync } from 'node:fs';
import { diffSpecs } from '../../src/drift/diff/diff.ts';
import { loadSpec } from '../../src/spec/load.ts';
import { realSpec } from '../on-demand.ts';

const list = process.argv[2] ?? new URL('specs.txt', import.meta.url);
const paths = readFileSync(list, 'utf8').split(/\r?\n/).filter(Boolean);
let unchanged = 0;
for (const path of paths) {
  const file = realSpec(path);
  const { findings } = diffSpecs({ before: await loadSpec(file), after: await loadSpec(file) });
  for (const { finding } of findings) console.log(`${path}: ${finding.code}: ${finding.message}`);
  if (findings.length === 0) unchanged += 1;
}
console.log(`${unchanged} of ${paths.length} specs show no change against themselves.`);
process.exitCode = unchanged === paths.length ? 0 : 1;
