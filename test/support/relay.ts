import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A TCP relay to a test's own broker, which can fail as a network does. `url` keeps credentials. */
export async function startRelay(brokerUrl, rewriteAnswer = (chunk) => chunk) {
  const target = new URL(brokerUrl);
  const sockets = new Set();
  let silent = false;
  const forward = (from, to, rewrite) => {
    sockets.add(from.setNoDelay());
    from.on('data', (chunk) => silent || to.write(rewrite(chunk)));
    from.on('error', () => {});
    from.on('close', () => silent || to.end());
  };
  const server = createServer({ allowHalfOpen: true }, (client) => {
    const upstream = connect(Number(target.port), target.hostname);
    forward(client, upstream, (chunk) => chunk);
    forward(upstream, client, rewriteAnswer);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = new URL(target);
  url.host = `127.0.0.1:${server.address().port}`;
  return {
    url: url.href,
    /** Connections stay open, and nothing passes. */
    silence() {
      silent = true;
    },
    /** Drops every connection and refuses new ones. */
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
