import { StubwrightError } from '../../base/error.ts';
import type { StubId } from '../id.ts';
import { coordinatesOf } from './coordinates.ts';
import type { ArchiveFiles } from './jar.ts';
import { writeTarball } from './tarball.ts';

const PACKAGE_NAME = /^(?:@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;
const MAX_NAME_LENGTH = 214;
const NUMBER = '(?:0|[1-9]\\d*)';
const LABEL = `(?:${NUMBER}|\\d*[A-Za-z-][A-Za-z\\d-]*)`;
const SHORT_SEMVER = new RegExp(`^(${NUMBER}(?:\\.${NUMBER}){0,2})(-${LABEL}(?:\\.${LABEL})*)?$`);

export interface NpmPackage {
  name: string;
  version: string;
  /** As `npm pack` would call it. */
  fileName: string;
}

/** Throws where npm would refuse the name or the version. */
export function describeNpmPackage(id: StubId, givenName?: string): NpmPackage {
  const name = givenName ?? `${id.artifact}-${id.classifier}`.toLowerCase();
  if (!PACKAGE_NAME.test(name) || name.length > MAX_NAME_LENGTH) {
    throw new StubwrightError({
      code: 'usage',
      message: `npm does not take "${name}" as the name of a package.`,
      hint: 'Give --npm-name a name in lower case, such as @shop/orders-stubs.',
    });
  }
  const [, numbers, prerelease = ''] = SHORT_SEMVER.exec(id.version) ?? [];
  if (numbers === undefined) {
    throw new StubwrightError({
      code: 'usage',
      message: `npm does not take "${id.version}" as a version.`,
      hint: 'Use a semantic version, such as 1.4.0 or 1.4.0-SNAPSHOT.',
    });
  }
  const version = [...numbers.split('.'), '0', '0'].slice(0, 3).join('.') + prerelease;
  return { name, version, fileName: `${name.replace('@', '').replace('/', '-')}-${version}.tgz` };
}

export function writeNpmPackage(
  { name, version }: NpmPackage,
  id: StubId,
  files: ArchiveFiles,
): Buffer {
  const description = `Stubs of ${id.group}:${id.artifact}`;
  const packageJson = { name, version, description, stubwright: { id: coordinatesOf(id) } };
  const content = new Map([...files].map(([path, bytes]) => [`package/${path}`, bytes]));
  content.set('package/package.json', Buffer.from(`${JSON.stringify(packageJson, null, 2)}\n`));
  return writeTarball(content);
}
