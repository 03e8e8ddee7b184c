import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createCodeFramer } from '../../src/report/code-frame.ts';
import { makeFolder } from '../support/folder.ts';

it.each([
  ['password:\n  type: string\n  example: sesame', '  example: ***'],
  ['password:\n  example: sesame\n  type: string', '  type: string'],
  ['{"apiKey":{"type":"string","default":"sesame"}}', '{"apiKey":{"type":"string","default":***'],
  ['{ token: { type: string }, city: { example: Oslo } }', 'example: Oslo } }'],
  ['city:\n  example: Oslo', '  example: Oslo'],
])("masks only the examples of a credential's schema: %j", (text, ending) => {
  const file = join(makeFolder({ 'api.yaml': text }), 'api.yaml');
  const frame = createCodeFramer()({ file, line: text.split('\n').length }).join('\n');
  expect(frame.slice(-ending.length)).toBe(ending);
  expect(frame).not.toContain('sesame');
});
