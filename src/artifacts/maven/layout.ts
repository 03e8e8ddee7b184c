import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { StubwrightError } from '../../base/error.ts';
import { readBytes } from '../../base/text-file.ts';
import type { StubId } from '../id.ts';
import { childText, readMavenXml } from './xml.ts';

export const METADATA_FILE = 'maven-metadata.xml';
/** What `mvn install` names it in the local repository. */
export const LOCAL_METADATA_FILE = 'maven-metadata-local.xml';

/** The folder of all versions. Paths in a repository have forward slashes on every system. */
export function artifactFolder(id: Pick<StubId, 'group' | 'artifact'>): string {
  return `${id.group.replaceAll('.', '/')}/${id.artifact}`;
}

export function versionFolder(id: Pick<StubId, 'group' | 'artifact' | 'version'>): string {
  return `${artifactFolder(id)}/${id.version}`;
}

/** `fileVersion` differs from the version for a snapshot with a timestamp. */
export function jarPath(id: StubId, fileVersion = id.version): string {
  const classifier = id.classifier === '' ? '' : `-${id.classifier}`;
  return `${versionFolder(id)}/${id.artifact}-${fileVersion}${classifier}.jar`;
}

export function pomPath(id: StubId, fileVersion = id.version): string {
  return `${versionFolder(id)}/${id.artifact}-${fileVersion}.pom`;
}

/** `STUBWRIGHT_LOCAL_REPOSITORY`, else what `~/.m2/settings.xml` says, else `~/.m2/repository`. */
export function localRepositoryFolder(): string {
  const settings = join(homedir(), '.m2', 'settings.xml');
  const folder = process.env.STUBWRIGHT_LOCAL_REPOSITORY || configuredFolder(settings);
  return resolve(folder || join(homedir(), '.m2', 'repository'));
}

function configuredFolder(file: string): string | undefined {
  if (!existsSync(file)) return undefined;
  const invalid = (reason: string): StubwrightError =>
    new StubwrightError({
      code: 'maven-settings-invalid',
      message: `Cannot tell where the local Maven repository is: ${reason}.`,
      hint: 'Mend the file, or name the folder in STUBWRIGHT_LOCAL_REPOSITORY.',
      file,
    });
  const settings = readMavenXml(readBytes(file), 'settings');
  // The parser's reason is left out: it may quote a password.
  if ('error' in settings) throw invalid('the settings are not valid XML');
  return childText(settings.root, 'localRepository')?.replace(/\$\{([^}]*)\}/g, (whole, name) => {
    if (name === 'user.home') return homedir();
    const value = name.startsWith('env.') ? process.env[name.slice('env.'.length)] : undefined;
    if (value === undefined) throw invalid(`${whole} has no value`);
    return value;
  });
}
