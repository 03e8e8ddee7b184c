import { StubwrightError } from '../base/error.ts';
import type { FlagName, Settings } from './flags.ts';

/** 0: fine. 1: error findings. 2: could not run. */
export type ExitCode = 0 | 1 | 2;

export interface Invocation {
  positionals: string[];
  settings: Settings;
  /** The settings of the command line alone, without the config's. */
  typed: Settings;
  /** The `spec` of the config file, for commands that were given none. */
  configuredSpecs: string[];
}

export interface Command {
  /** What follows the command's name in the usage line. */
  usage: string;
  flags: FlagName[];
  examples: [commandLine: string, purpose: string][];
  run(invocation: Invocation): Promise<ExitCode>;
}

export function usageError(message: string, hint?: string): StubwrightError {
  return new StubwrightError({ code: 'usage', message, hint });
}
