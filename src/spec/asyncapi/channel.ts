import { StubwrightError } from '../../base/error.ts';
import type { SpecContext } from '../read/context.ts';
import type { Channel } from './model.ts';

export function emptyChannel(name: string, address?: string): Channel {
  return { name, address, parameters: new Map(), messages: {}, dynamicReplies: [] };
}

/** Runs work whose failure costs this channel only, and is a warning about the document. */
export function readInto(context: SpecContext, channel: Channel, work: () => void): void {
  context.tolerate(() => {
    try {
      work();
    } catch (error) {
      if (error instanceof StubwrightError) channel.flaw ??= error.finding;
      throw error;
    }
  });
}
