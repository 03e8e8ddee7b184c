import { StubwrightError } from '../../base/error.ts';
import { isObject, isTextList } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';

/** It stands beside `mappings/` and `contracts/`. */
export const MANIFEST_FILE = 'stubwright.json';

/** Rises only where an older release would misread an archive. New fields leave it as it is. */
const FORMAT_VERSION = 1;

export interface Manifest {
  /** `group:artifact:version`. */
  id: string;
  /** The bundled specs, as paths from the manifest's folder. */
  specs: string[];
}

/**
 * Spring Cloud Contract serves every JSON file that WireMock can read as a mapping. An `id` that
 * is no UUID keeps this one from being read so, even where unknown fields are allowed.
 */
export function writeManifest({ id, specs }: Manifest): string {
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, id, specs }, null, 2)}\n`;
}

/** `source` names the archive in errors. */
export function readManifest(text: string, source: string): Manifest {
  const value = tryParseJson(text);
  const { formatVersion, id, specs = [] } = isObject(value) ? value : {};
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION) {
    throw new StubwrightError({
      code: 'archive-too-new',
      message: `${source} has format ${formatVersion}, and this release reads up to format ${FORMAT_VERSION}.`,
      hint: 'Upgrade stubwright, or ask for an older version of the stubs.',
    });
  }
  if (formatVersion !== FORMAT_VERSION || typeof id !== 'string' || !isTextList(specs)) {
    throw new StubwrightError({
      code: 'archive-manifest-invalid',
      message: `The ${MANIFEST_FILE} of ${source} is damaged.`,
      hint: 'Pack and publish the stubs again.',
    });
  }
  return { id, specs };
}
