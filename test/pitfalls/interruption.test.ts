import { expect, it } from 'vitest';
import { startCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { get, startProducer } from '../verify/support.ts';

it('stops the producer when verify is interrupted', async () => {
  const producer = await startProducer(() => {
    running.stop('SIGINT');
  });
  const cwd = makeFolder({
    'contracts/one.json': get('/slow'),
    'setup.mjs': `export default { start: () => '${producer.url}', stop: () => console.log('stopped') };`,
  });
  const running = startCli(['verify', '--setup', 'setup.mjs'], { cwd });
  const { code, stdout } = await running.finished;
  expect(stdout).toMatch(/stopped.*verify-interrupted/s);
  expect(code).toBe(1);
});
