import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeFolder, writeFiles } from './folder.ts';

/** For `describeWith`. Debian keeps it off the PATH of users other than root. */
export const nginxCommand = existsSync('/usr/sbin/nginx') ? '/usr/sbin/nginx' : 'nginx';

/**
 * Starts nginx on a free loopback port, as a repository that takes PUT. With a `user`, every
 * request needs basic auth. `directives` are added to its server block. `root` is the folder served.
 */
export async function startNginx({ user = '', password = '', directives = '' } = {}) {
  const prefix = makeFolder({ users: `${user}:{PLAIN}${password}\n` });
  const root = makeFolder();
  const auth = user ? `auth_basic "stubs"; auth_basic_user_file "${join(prefix, 'users')}";` : '';
  for (let attempt = 1; ; attempt++) {
    const port = await freePort();
    writeFiles(prefix, { 'nginx.conf': configuration(port, root, `${auth}\n${directives}`) });
    const child = spawn(nginxCommand, ['-p', prefix, '-c', 'nginx.conf', '-e', 'stderr']);
    const closed = once(child, 'close');
    let output = '';
    child.stderr.on('data', (chunk) => {
      output += chunk;
    });
    // nginx writes this file once it listens.
    while (child.exitCode === null && !existsSync(join(prefix, 'nginx.pid'))) await sleep(10);
    if (child.exitCode === null) {
      return {
        url: `http://127.0.0.1:${port}`,
        root,
        /** Each request so far, as `PUT /path 201`. */
        requests: () => readFileSync(join(prefix, 'access.log'), 'utf8').split('\n').slice(0, -1),
        async stop() {
          child.kill('SIGKILL');
          await closed;
        },
      };
    }
    await closed;
    // Another process may have taken the port in between.
    if (attempt === 3) throw new Error(`nginx did not start:\n${output}`);
  }
}

/** With no master process there is no worker to change its user, so root needs nothing special. */
function configuration(port, root, directives) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  return `daemon off;
master_process off;
pid nginx.pid;
events {}
http {
  log_format brief '$request_method $uri $status';
  access_log access.log brief;
  ${temporary.map((name) => `${name}_temp_path ${name};`).join('\n  ')}
  server {
    listen 127.0.0.1:${port};
    root "${root}";
    dav_methods PUT;
    create_full_put_path on;
    client_max_body_size 0;
    ${directives}
  }
}
`;
}

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
