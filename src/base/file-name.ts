import { hash } from 'node:crypto';

const MAX_READABLE_LENGTH = 64;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

/**
 * A name for one file or folder that every file system takes. Lower-case words joined by hyphens
 * stay as they are. Any other text gets `_` and a hash, so that distinct texts keep distinct names.
 * Where equal texts must get distinct names too, `identity` tells them apart.
 */
export function safeFileName(text: string, identity = text): string {
  const words = text
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, MAX_READABLE_LENGTH)
    .replace(/^-|-$/g, '');
  if (words === identity && words !== '' && !WINDOWS_DEVICE.test(words)) return words;
  // UTF-16 keeps lone surrogates apart, which UTF-8 would turn into one replacement character.
  return `${words}_${hash('sha256', Buffer.from(identity, 'utf16le')).slice(0, 10)}`;
}
