import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeFolder } from './folder.ts';
import { freePort } from './nginx.ts';

const RABBITMQ = '/usr/lib/rabbitmq/bin/rabbitmq-server';
const ACTIVEMQ_HOME = '/usr/share/activemq';

/** For `describeWith`. The `rabbitmq-server` on the PATH would switch to the system's user. */
export const rabbitMqCommands = [RABBITMQ, 'epmd'];
export const activeMqCommands = ['activemq', 'java'];

/** Starts a RabbitMQ node of its own on loopback: `{ url, stop }`. The URL holds the credentials. */
export async function startRabbitMq() {
  const [port, epmdPort, nodePort] = await Promise.all([freePort(), freePort(), freePort()]);
  const folder = makeFolder({
    plugins: '[].',
    'env.conf': '',
    'rabbitmq.conf': `listeners.tcp.1 = 127.0.0.1:${port}
default_user = tester
default_pass = open-sesame
`,
  });
  const epmd = await startServer('epmd', ['-address', '127.0.0.1', '-port', epmdPort], epmdPort);
  const env = {
    HOME: folder,
    ERL_EPMD_PORT: epmdPort,
    RABBITMQ_NODENAME: `test${port}@localhost`,
    RABBITMQ_DIST_PORT: nodePort,
    RABBITMQ_CONF_ENV_FILE: join(folder, 'env.conf'),
    RABBITMQ_CONFIG_FILE: join(folder, 'rabbitmq.conf'),
    RABBITMQ_ADVANCED_CONFIG_FILE: join(folder, 'advanced.config'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(folder, 'plugins'),
    RABBITMQ_MNESIA_BASE: join(folder, 'data'),
    RABBITMQ_LOG_BASE: join(folder, 'log'),
    RABBITMQ_LOGS: '-',
    // Makes the script replace itself with the VM, so that there is one process to stop.
    RUNNING_UNDER_SYSTEMD: 'true',
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: '+sbwt none +sbwtdcpu none +sbwtdio none',
    // The node runs `erl` once more to make sure of epmd, and that must stay on loopback too.
    ERL_EPMD_ADDRESS: '127.0.0.1',
    ERL_AFLAGS: '-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}',
  };
  const node = await startServer(RABBITMQ, [], port, { cwd: folder, env }).catch(async (error) => {
    await epmd.stop();
    throw error;
  });
  return {
    url: `amqp://tester:open-sesame@127.0.0.1:${port}`,
    async stop() {
      await node.stop();
      await epmd.stop();
    },
  };
}

/** Starts ActiveMQ with STOMP on loopback: `{ url, stop }`. The URL holds the credentials. */
export async function startActiveMq() {
  const port = await freePort();
  const folder = makeFolder({ 'activemq.xml': activeMqConfiguration(port) });
  const args = [
    '-XX:TieredStopAtLevel=1',
    '-XX:+UseSerialGC',
    `-Dactivemq.home=${ACTIVEMQ_HOME}`,
    `-Dactivemq.base=${folder}`,
    ...['-jar', join(ACTIVEMQ_HOME, 'bin/activemq.jar')],
    ...['start', `xbean:file:${join(folder, 'activemq.xml')}?validate=false`],
  ];
  const { stop } = await startServer('java', args, port, { cwd: folder });
  return { url: `stomp://tester:open-sesame@127.0.0.1:${port}`, stop };
}

function activeMqConfiguration(port) {
  return `<beans xmlns="http://www.springframework.org/schema/beans">
  <broker xmlns="http://activemq.apache.org/schema/core" persistent="false" useJmx="false">
    <plugins>
      <simpleAuthenticationPlugin anonymousAccessAllowed="true">
        <users><authenticationUser username="tester" password="open-sesame" groups="all"/></users>
      </simpleAuthenticationPlugin>
    </plugins>
    <transportConnectors><transportConnector uri="stomp://127.0.0.1:${port}?transport.tcpNoDelay=true"/></transportConnectors>
  </broker>
</beans>`;
}

/** Resolves once the program listens on `port`. */
async function startServer(command, args, port, { cwd, env } = {}) {
  const child = spawn(command, args.map(String), { cwd, env: { ...process.env, ...env } });
  const exited = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-4000);
    });
  }
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
  };
  const deadline = Date.now() + 150_000;
  while (!(await isListening(port))) {
    if (child.exitCode !== null || Date.now() > deadline) {
      await stop();
      throw new Error(`${command} did not start:\n${output}`);
    }
    await sleep(50);
  }
  return { stop };
}

async function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
