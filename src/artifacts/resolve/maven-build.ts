import { StubwrightError } from '../../base/error.ts';
import { isSafeName, type StubId } from '../id.ts';
import { jarPath, METADATA_FILE, versionFolder } from '../maven/layout.ts';
import { readSnapshotMetadata } from '../maven/metadata.ts';
import type { Repository } from '../maven/repository.ts';
import { isSnapshot } from '../maven/version.ts';

/** The jar that a version stands for just now. */
export interface Build {
  path: string;
  /** Set for a snapshot with a timestamp. */
  updated?: string;
}

const TIMESTAMP = /(\d{8})\.(\d{6})-\d+$/;

export async function findBuild(repository: Repository, id: StubId): Promise<Build> {
  const fileVersion = isSnapshot(id.version) ? await newestBuild(repository, id) : id.version;
  const [, day, time] = TIMESTAMP.exec(fileVersion) ?? [];
  const version = id.version.replace(TIMESTAMP, 'SNAPSHOT');
  return { path: jarPath({ ...id, version }, fileVersion), updated: day && day + time };
}

async function newestBuild(repository: Repository, id: StubId): Promise<string> {
  const path = `${versionFolder(id)}/${METADATA_FILE}`;
  const bytes = await repository.read(path);
  if (!bytes) return id.version;
  const file = `${repository.location}/${path}`;
  const { files, timestamp, buildNumber } = readSnapshotMetadata(bytes, file);
  const listed = files.find(
    ({ classifier, extension }) => classifier === id.classifier && extension === 'jar',
  );
  // Maven 2 lists no files, and gives them all the newest build's name.
  const suffix = timestamp && buildNumber ? `${timestamp}-${buildNumber}` : 'SNAPSHOT';
  const fileVersion = listed?.value ?? id.version.slice(0, -'SNAPSHOT'.length) + suffix;
  if (isSafeName(fileVersion)) return fileVersion;
  throw new StubwrightError({
    code: 'repository-metadata-invalid',
    message: `The metadata names the build ${JSON.stringify(fileVersion)}, which is no version.`,
    hint: 'Have the snapshot published again.',
    file,
  });
}
