import { StubwrightError } from '../../base/error.ts';
import { parseStubId, type StubId } from '../id.ts';
import { isConcreteVersion } from '../maven/version.ts';

/** Resolvers read this as one build of a snapshot. */
const SNAPSHOT_BUILD = /-\d{8}\.\d{6}-\d+$/;

/** The id to pack under. Unlike one to run, it names one version and has no port. */
export function parseCoordinates(text: string): StubId {
  const [group, artifact, version = '', classifier = 'stubs', ...more] = text
    .split(':')
    .map((part) => part.trim());
  const refuse = (reason: string, hint: string): StubwrightError =>
    new StubwrightError({ code: 'usage', message: `The id "${text}" ${reason}.`, hint });
  if (version === '' || version.endsWith('+') || !isConcreteVersion(version)) {
    throw refuse('names no single version', 'Write it as com.example:orders:1.4.0.');
  }
  if (SNAPSHOT_BUILD.test(version)) {
    throw refuse('names one build of a snapshot', 'End the version in -SNAPSHOT.');
  }
  if (more.length > 0 || /^\d+$/.test(classifier)) {
    throw refuse('has a port', 'Leave it out: the consumer chooses the port.');
  }
  if (classifier === '') {
    throw refuse("has no classifier, as the service's own jar has", 'Leave out the last colon.');
  }
  // With the classifier after it, a version such as 7 is not taken for a port.
  return parseStubId([group, artifact, version, classifier].join(':'));
}

/** `group:artifact:version`. */
export function coordinatesOf({ group, artifact, version }: StubId): string {
  return `${group}:${artifact}:${version}`;
}
