import { describe, expect, it } from 'vitest';
import { startMock } from '../../src/index.ts';
import { noteContract, notesSpec } from '../cli/notes-api.ts';
import { makeFolder } from '../support/folder.ts';

function notesOptions(field) {
  const folder = makeFolder({ 'api.yaml': notesSpec, 'contracts/a.yaml': noteContract(field) });
  return { spec: `${folder}/api.yaml`, contracts: `${folder}/contracts` };
}

describe('startMock', () => {
  it('serves on a free port until it is stopped', async () => {
    const [mock, other] = await Promise.all([startMock(notesOptions()), startMock(notesOptions())]);
    expect(mock.port).not.toBe(other.port);
    expect(await (await fetch(`${mock.url}/api/notes/7`)).json()).toEqual({ text: 'Buy milk' });
    await Promise.all([mock.stop(), other.stop()]);
    await expect(fetch(`${mock.url}/api/notes/7`)).rejects.toThrow();
  });

  it('rejects with the place of each error', async () => {
    await expect(startMock(notesOptions('id: x'))).rejects.toThrow(/a\.yaml:7:9: .*integer/);
  });
});
