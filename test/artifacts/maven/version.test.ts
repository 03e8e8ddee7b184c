import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareVersions, matchingVersions } from '../../../src/artifacts/maven/version.ts';
import { describeWith } from '../../support/requires.ts';

const VERSIONS = ['0.9', '1.0-rc1', '1.0-SNAPSHOT', '1.0', '1.2', '1.10', '2.0-SNAPSHOT'];

it.each([
  ['+', VERSIONS.toReversed()],
  ['release', ['1.10', '1.2', '1.0', '1.0-rc1', '0.9']],
  ['1.2', ['1.2']],
  ['[1]', ['1.0']],
  ['[1.0,2.0)', ['2.0-SNAPSHOT', '1.10', '1.2', '1.0']],
  ['(1.0, 1.10)', ['1.2']],
  ['(,0.9],[1.10,)', ['2.0-SNAPSHOT', '1.10', '0.9']],
])('finds the versions that %s admits', (wanted, expected) => {
  expect(matchingVersions(wanted, VERSIONS)).toEqual(expected);
});

describeWith(['mvn', 'java'], "Maven's ComparableVersion", () => {
  it('orders 5,000 pairs as we do', () => {
    const words = 'a b m alpha Beta RC cr SNAPSHOT ga Final RELEASE sp x _ +'.split(' ');
    const numbers = ['0', '0', '1', '1', '2', '01', '10', '123456789012345678901'];
    const piece = fc.tuple(
      fc.constantFrom('.', '.', '.', '-', '-', '', '..', '.-'),
      fc.oneof(fc.constantFrom(...numbers), fc.constantFrom(...words)),
    );
    const version = fc.array(piece, { maxLength: 4 }).map((pieces) => `1${pieces.flat().join('')}`);
    const versions = fc.sample(version, { seed: 7, numRuns: 5001 }).sort();
    const launcher = execFileSync('sh', ['-c', 'readlink -f "$(command -v mvn)"']).toString();
    const libraries = join(dirname(launcher), '../lib/*');
    const main = 'org.apache.maven.artifact.versioning.ComparableVersion';
    const printed = execFileSync('java', ['-cp', libraries, main, ...versions]).toString();
    const pairs = [...printed.matchAll(/^ +(\S+) (<|==|>) (\S+)$/gm)];
    expect(pairs).toHaveLength(5000);
    const differing = pairs.filter(
      ([, left, sign, right]) =>
        ['<', '==', '>'][Math.sign(compareVersions(left, right)) + 1] !== sign,
    );
    expect(differing.map(([line]) => line)).toEqual([]);
  });
});
