import { essenceOf, mediaKind } from '../base/media-type.ts';
import { findContent } from '../spec/lookup.ts';
import type { Content } from '../spec/model.ts';

/**
 * The declared media type to send in place of one that was only guessed from a body, such as
 * `text/csv` for `text/plain`. Undefined where the guess is declared, or nothing like it is.
 */
export function declaredInPlaceOf(implied: string, contents: Content[]): string | undefined {
  if (findContent(contents, implied)) return undefined;
  const concrete = contents.map(({ mediaType }) => mediaType).filter((type) => !type.includes('*'));
  const ofKind = (kind: string): string | undefined =>
    concrete.find((mediaType) => mediaKind(mediaType) === kind);
  const mayBeForm = essenceOf(implied) === 'text/plain';
  return ofKind(mediaKind(implied)) ?? (mayBeForm ? ofKind('form') : undefined);
}

/** A range counts too, since that is what many generators write for JSON. */
export function takesJson({ mediaType }: Content): boolean {
  return mediaKind(mediaType) === 'json' || mediaType.includes('*');
}
