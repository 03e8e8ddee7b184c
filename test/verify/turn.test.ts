import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { takeTurn } from '../../src/verify/runtime/turn.ts';

it('gives the turn to one holder at a time', async () => {
  const key = randomUUID();
  let holders = 0;
  const hold = async () => {
    const release = await takeTurn(key);
    holders++;
    await setTimeout(5);
    const together = holders--;
    await release();
    return together;
  };
  expect(await Promise.all(Array.from({ length: 8 }, hold))).toEqual(Array(8).fill(1));
});

it('takes the turn of a holder that was killed', async () => {
  const key = randomUUID();
  const module = new URL('../../src/verify/runtime/turn.ts', import.meta.url);
  const script = `const { createJiti } = await import('jiti');
    const { takeTurn } = await createJiti(process.cwd()).import(${JSON.stringify(module)});
    await takeTurn('${key}'); console.log('held'); process.stdin.resume();`;
  const holder = spawn(process.execPath, ['--input-type=module', '--eval', script]);
  await once(holder.stdout, 'data');
  const turn = takeTurn(key);
  expect(await Promise.race([turn, setTimeout(100, 'waiting')])).toBe('waiting');
  holder.kill('SIGKILL');
  const release = await turn;
  await release();
});
