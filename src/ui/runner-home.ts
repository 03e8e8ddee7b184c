import type { RunningArtifact } from '../artifacts/run/runner.ts';
import { escapeXml, escapeXmlAttribute } from '../base/xml-escape.ts';
import type { Reply } from '../server/reply.ts';
import { browserReply } from './files.ts';

const TOKEN_NOTE =
  '<p>These pages need the admin token: add <code>#token=</code> and the token to the address.</p>';

/** Anyone may ask for this page, so its links hold no token. */
export function listArtifacts(running: RunningArtifact[], host: string): Reply {
  const hostName = host.replace(/:\d+$/, '');
  const needsToken = running.some(({ serving }) => serving?.server?.adminToken);
  const lines = [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="color-scheme" content="light dark">',
    '<title>Stubwright stub runner</title>',
    '<h1>Running stubs</h1>',
    '<ul>',
    ...running.map((artifact) => `<li>${describe(artifact, hostName)}</li>`),
    '</ul>',
    needsToken ? TOKEN_NOTE : '',
  ];
  return browserReply(200, 'text/html', lines.join('\n'));
}

function describe({ name, serving }: RunningArtifact, hostName: string): string {
  const text = escapeXml(name);
  if (!serving) return `${text}: only messages, so it has no port and no live page`;
  if (!serving.server) return `${text} on port ${serving.port}: WireMock has no live page`;
  const address = escapeXmlAttribute(`http://${hostName}:${serving.port}/__admin/ui`);
  return `<a href="${address}">${text}</a> on port ${serving.port}`;
}
