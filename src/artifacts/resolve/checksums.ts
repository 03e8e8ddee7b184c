import { hash } from 'node:crypto';
import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import type { Repository } from '../maven/repository.ts';

const ALGORITHMS = ['sha512', 'sha256', 'sha1', 'md5'];

/** Holds the jar to every checksum that the repository has for it. */
export async function verifyChecksums(
  repository: Repository,
  path: string,
  jar: Buffer,
): Promise<Finding[]> {
  const file = `${repository.location}/${path}`;
  const published = await Promise.all(
    ALGORITHMS.map((algorithm) => readChecksum(repository, `${path}.${algorithm}`)),
  );
  for (const [index, algorithm] of ALGORITHMS.entries()) {
    const text = published[index];
    if (text === undefined) continue;
    const actual = hash(algorithm, jar);
    // Tools write the digest alone, before the file's name, or after it.
    const digests: string[] = text.toLowerCase().match(/\b[\da-f]{32,}\b/g) ?? [];
    if (digests.includes(actual)) continue;
    throw new StubwrightError({
      code: 'checksum-mismatch',
      message: `The jar is refused: its ${algorithm} checksum is ${actual}, but the repository gives ${digests[0] ?? 'a file with no checksum in it'}.`,
      hint: 'Try again, as a publish may be under way. If it stays so, have the version published again.',
      file,
    });
  }
  if (repository.folder || published.some((text) => text !== undefined)) return [];
  const message = 'The repository has no checksum for the jar, so it was taken as it came.';
  const hint = 'Publish a .sha1 or .sha256 file beside it.';
  return [{ code: 'checksum-missing', severity: 'warning', message, hint, file }];
}

async function readChecksum(repository: Repository, path: string): Promise<string | undefined> {
  try {
    return (await repository.read(path))?.toString('latin1');
  } catch (error) {
    // Object stores answer 403 for a missing file, and some servers 400 for an unknown ending.
    const code = error instanceof StubwrightError ? error.finding.code : undefined;
    if (code === 'repository-unauthorized' || code === 'repository-refused') return undefined;
    throw error;
  }
}
