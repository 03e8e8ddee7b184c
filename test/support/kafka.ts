import { spawn } from 'node:child_process';
import { once } from 'node:events';

const realUrl = process.env.STUBWRIGHT_TEST_KAFKA;

/** For `describeWith`: the programs that `startKafka` needs. */
export const kafkaCommands = realUrl ? [] : ['kcat'];

/** The broker that `STUBWRIGHT_TEST_KAFKA` names, which `stop` leaves alone, or a mock cluster. */
export async function startKafka() {
  if (!realUrl) return startMockKafka();
  return { url: realUrl, async stop() {} };
}

/** librdkafka's mock cluster on loopback, for tests that must be able to take their broker away. */
export async function startMockKafka({ brokers = 1 } = {}) {
  // kcat demands `-b`, which the mock replaces. The cluster lives while standard input is open.
  const mock = ['-X', `test.mock.num.brokers=${brokers}`, '-d', 'mock'];
  const child = spawn('kcat', ['-b', '127.0.0.1:1', '-P', '-t', 'keep', ...mock]);
  const closed = once(child, 'close');
  const hosts = await new Promise((resolve, reject) => {
    let output = '';
    child.stderr.on('data', function findHosts(chunk) {
      output += chunk;
      const found = /bootstrap\.servers=(\S+)\s/.exec(output);
      if (!found) return;
      child.stderr.off('data', findHosts).resume();
      resolve(found[1].split(','));
    });
    closed.then(() => reject(new Error(`kcat did not start:\n${output}`)), reject);
  });
  return {
    url: `kafka://${hosts[0]}`,
    async stop() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}
