import { StubwrightError } from '../../base/error.ts';
import type { StubId } from '../id.ts';
import { artifactFolder, jarPath } from '../maven/layout.ts';
import { readArtifactMetadata, writeArtifactMetadata } from '../maven/metadata.ts';
import { isSnapshot } from '../maven/version.ts';
import { coordinatesOf } from '../pack/coordinates.ts';
import type { Destination } from './destination.ts';
import { ensurePom } from './pom.ts';
import { deploySnapshot, installSnapshot } from './snapshot.ts';
import { compactTime, type Published, type Upload } from './upload.ts';

/**
 * Files go before the metadata that names them, so no reader is sent to one that is missing. Each
 * step leaves alone what is already right, so a repeat finishes an interrupted run.
 */
export async function publishJar(
  destination: Destination,
  id: StubId,
  jar: Buffer,
  { force = false }: { force?: boolean },
): Promise<Published> {
  const upload: Upload = { destination, id, jar, now: new Date() };
  // Metadata that cannot be merged stops the run before anything is written.
  await readVersions(upload);
  const putSnapshot = destination.isLocal ? installSnapshot : deploySnapshot;
  const published = isSnapshot(id.version)
    ? await putSnapshot(upload)
    : await putRelease(upload, force);
  const listed = await listVersion(upload);
  return { ...published, changed: published.changed || listed };
}

async function putRelease({ destination, id, jar }: Upload, force: boolean): Promise<Published> {
  const { repository } = destination;
  const path = jarPath(id);
  const present = await repository.read(path);
  const replaced = present && !present.equals(jar);
  if (replaced && !force) {
    throw new StubwrightError({
      code: 'publish-version-exists',
      message: `${repository.location} already has ${coordinatesOf(id)}, with other content. Nothing was changed.`,
      hint: 'Publish a new version. --force replaces this one, but consumers may keep the copy that they have.',
    });
  }
  const changes = [await destination.put(path, jar, present), await ensurePom(destination, id)];
  return { path, changed: changes.includes(true), ...(replaced && { replaced }) };
}

/** Reads afresh, as another version may have been published during the upload. */
async function listVersion(upload: Upload): Promise<boolean> {
  const { destination, id, now } = upload;
  const { path, present, versions } = await readVersions(upload);
  if (present && versions.includes(id.version)) return destination.put(path, present, present);
  const metadata = { versions: [...versions, id.version], lastUpdated: compactTime(now) };
  return destination.put(path, writeArtifactMetadata(id, metadata), present);
}

async function readVersions({
  destination,
  id,
}: Upload): Promise<{ path: string; present?: Buffer; versions: string[] }> {
  const { repository } = destination;
  const path = destination.metadataPath(artifactFolder(id));
  const present = await repository.read(path);
  if (!present) return { path, versions: [] };
  const { versions } = readArtifactMetadata(present, `${repository.location}/${path}`);
  return { path, present, versions };
}
