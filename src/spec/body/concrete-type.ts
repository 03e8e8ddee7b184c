import { coversMediaType, essenceOf } from '../../base/media-type.ts';

const USUAL_TYPES = [
  'application/json',
  'application/problem+json',
  'application/atom+xml',
  'text/plain',
  'image/png',
  'audio/wav',
  'video/mp4',
  'multipart/form-data',
];

/** The declared type itself, or for a range such as `image/*` a type that it covers. */
export function concreteMediaType(declared: string, forFile: boolean): string {
  const first = declared.split(/,(?=\s*[\w*-]+\/)/, 1)[0]?.trim() ?? '';
  const range = essenceOf(first).includes('/') ? essenceOf(first) : '*/*';
  if (!range.includes('*')) return first;
  const candidates = forFile ? ['application/octet-stream', ...USUAL_TYPES] : USUAL_TYPES;
  const usual = candidates.find((type) => coversMediaType(range, type));
  const parameters = first.includes(';') ? first.slice(first.indexOf(';')) : '';
  return (usual ?? range.replace(/^\*/, 'application').replaceAll('*', 'example')) + parameters;
}
