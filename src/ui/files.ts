import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { prepareReply, type Reply, textReply } from '../server/reply.ts';

const TYPES = new Map([
  ['index.html', 'text/html'],
  ['page.js', 'text/javascript'],
  ['page.css', 'text/css'],
]);

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const read = new Map<string, Reply>();

export function pageFile(wanted: string): Reply {
  const name = wanted || 'index.html';
  const type = TYPES.get(name);
  if (!type) return textReply(404, 'The live page has no such file.');
  const reply = read.get(name) ?? browserReply(200, type, readFileSync(builtFile(name)));
  read.set(name, reply);
  return reply;
}

export function browserReply(status: number, type: string, content: Buffer | string): Reply {
  return prepareReply({ status, headers: [], body: Buffer.from(content) }, [
    ['Content-Type', `${type}; charset=utf-8`],
    ['Content-Security-Policy', POLICY],
    ['X-Content-Type-Options', 'nosniff'],
    ['Referrer-Policy', 'no-referrer'],
    ['Cache-Control', 'no-store'],
  ]);
}

function builtFile(name: string): string {
  const manifest = createRequire(import.meta.url).resolve('stubwright/package.json');
  return join(dirname(manifest), 'dist', 'ui', name);
}
