import type { Layer } from '../protocol.ts';

/** Why a stub of each layer answers, in the order in which the layers are tried. */
export const layerReasons: Record<Layer, string> = {
  added: 'This stub was added through the admin API.',
  mapping: 'The request met this WireMock mapping.',
  contract: 'The request met this contract.',
  strict: 'The mock is strict, so it refuses requests that break the spec.',
  variant: 'The Prefer header chose this response of the spec.',
  'catch-all': 'No contract matched, so the answer came from the spec.',
};

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });

export function timeOfDay(time: number): string {
  return clock.format(time);
}
