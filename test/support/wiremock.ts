import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const jarFolder = fileURLToPath(new URL('../../node_modules/wiremock/build/', import.meta.url));
export const wireMockJar = jarFolder + readdirSync(jarFolder).find((name) => name.endsWith('.jar'));

/** Starts stock WireMock on a free loopback port, serving the WireMock root `folder`. */
export async function startWireMock(folder, extraArguments = []) {
  const quickStart = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  const options = ['--bind-address', '127.0.0.1', '--port', '0', '--root-dir', folder];
  const child = spawn('java', [...quickStart, '-jar', wireMockJar, ...options, ...extraArguments]);
  const exited = once(child, 'exit');
  let output = '';
  const port = await new Promise((resolve, reject) => {
    const listen = (chunk) => {
      output += chunk;
      const match = /^port:\s+(\d+)\s/m.exec(output);
      if (match) resolve(match[1]);
    };
    child.stdout.on('data', listen);
    child.stderr.on('data', listen);
    exited.then(() => reject(new Error(`WireMock did not start:\n${output}`)), reject);
  });
  const stop = async () => {
    child.kill('SIGKILL');
    await exited;
  };
  return { url: `http://127.0.0.1:${port}`, stop };
}
