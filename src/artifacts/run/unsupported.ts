import type { Finding } from '../../base/finding.ts';
import type { StubFolder } from '../../wiremock/folder.ts';

/** Tells the findings about mappings that the built-in server cannot serve: their stand-ins quote them. */
export function unsupportedTest({
  mappings,
  unsupported,
}: StubFolder): (finding: Finding) => boolean {
  const ids = new Set(unsupported.map(({ id }) => id));
  const reasons = mappings.filter(({ id }) => ids.has(id)).map(({ response }) => response.body);
  return ({ message }) => reasons.some((reason) => reason?.includes(message));
}
