// The ceiling for any Node.js server: the same bodies from a table, with no matching and no journal.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { Answer } from './server.ts';

const [file = '', host, port] = process.argv.slice(2);
const recorded: [route: string, answer: Answer][] = JSON.parse(readFileSync(file, 'utf8'));
const answers = new Map(
  recorded.map(([route, { status, body }]) => {
    const bytes = Buffer.from(body);
    const headers = { 'Content-Type': 'application/json', 'Content-Length': bytes.length };
    return [route, { status, headers, bytes }];
  }),
);

createServer((request, response) => {
  const answer = answers.get(`${request.method} ${request.url}`);
  response.writeHead(answer?.status ?? 404, answer?.headers).end(answer?.bytes);
}).listen(Number(port), host);
