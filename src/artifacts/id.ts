import { StubwrightError } from '../base/error.ts';
import { isRange, parseRange } from './maven/version.ts';

export interface StubId {
  group: string;
  artifact: string;
  /** A version, `+` for the highest, `latest`, `release`, or a Maven range. */
  version: string;
  /** Empty for a jar that has none. */
  classifier: string;
  port?: number;
}

const DEFAULT_CLASSIFIER = 'stubs';
const HIGHEST_PORT = 65535;
/** Without a slash, and without a dot at either end, a name stays in its folder on every system. */
const SAFE_NAME = /^(?=.{1,200}$)\w[\w+~-]*(?:\.[\w+~-]+)*$/;

/** Whether text may be one part of an id, and so of a path. */
export function isSafeName(text: string): boolean {
  return SAFE_NAME.test(text);
}

/** Reads `group:artifact[:version[:classifier]][:port]`. A whole number at the end is the port. */
export function parseStubId(text: string): StubId {
  const parts = text.split(':').map((part) => part.trim());
  const port = parts.length > 2 && /^\d+$/.test(parts.at(-1) ?? '') ? Number(parts.pop()) : 0;
  if (parts.length < 2) throw invalidId(text, 'it needs a group and an artifact');
  if (parts.length > 4) throw invalidId(text, 'it has too many parts, or its port is no number');
  if (port > HIGHEST_PORT) throw invalidId(text, `its port is above ${HIGHEST_PORT}`);
  const [group = '', artifact = '', version, classifier = DEFAULT_CLASSIFIER] = parts;
  const id: StubId = { group, artifact, version: version || '+', classifier };
  checkStubId(id, text);
  return port === 0 ? id : { ...id, port };
}

/** Reads a comma-separated list. A comma inside a range, or between two, separates nothing. */
export function parseStubIds(text: string): StubId[] {
  const ids = text.split(/,(?![^:[(]*[\])]|\s*[[(])/);
  return ids.filter((id) => id.trim() !== '').map(parseStubId);
}

/** The four-part form, without the port. */
export function formatStubId({ group, artifact, version, classifier }: StubId): string {
  return [group, artifact, version, classifier].join(':');
}

/** Throws unless each part is fit for a path. */
export function checkStubId(id: StubId, text = formatStubId(id)): void {
  const names: Record<string, string> = { group: id.group, artifact: id.artifact };
  if (id.classifier !== '') names.classifier = id.classifier;
  if (isRange(id.version)) parseRange(id.version);
  else if (id.version !== '+') names.version = id.version;
  for (const [part, name] of Object.entries(names)) {
    if (name === '') throw invalidId(text, `its ${part} is empty`);
    if (isSafeName(name)) continue;
    const rule = 'letters, digits, "_", "-" and "+", with single dots between them';
    throw invalidId(text, `its ${part} may hold only ${rule}`);
  }
}

function invalidId(text: string, reason: string): StubwrightError {
  return new StubwrightError({
    code: 'stub-id-invalid',
    message: `${JSON.stringify(text)} is not a stub id: ${reason}.`,
    hint: 'Write group:artifact[:version[:classifier]][:port], such as com.example:orders:1.2.0.',
  });
}
