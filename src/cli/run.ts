import { StubwrightError } from '../base/error.ts';
import { member } from '../base/json.ts';
import { suggest } from '../base/suggest.ts';
import { packageVersion } from '../base/version.ts';
import { parseArguments } from './arguments.ts';
import { type Command, type ExitCode, usageError } from './command.ts';
import { COMMANDS } from './command-list.ts';
import { findConfigFile, loadConfig } from './config.ts';
import type { Settings } from './flags.ts';
import { commandHelp, generalHelp } from './help.ts';
import { printFailure } from './output.ts';

const HELP_FLAGS = ['--help', '-h'];

export async function runCli(argv: string[]): Promise<ExitCode> {
  const [name, ...args] = argv[0] === 'help' ? [...argv.slice(1), '--help'] : argv;
  if (name === undefined) return print(generalHelp(), 2);
  if (HELP_FLAGS.includes(name)) return print(generalHelp(), 0);
  if (name === '--version' || name === '-v') return print(`${packageVersion()}\n`, 0);

  let settings: Settings = {};
  try {
    const command = await loadCommand(name);
    if (args.some((arg) => HELP_FLAGS.includes(arg))) return print(commandHelp(name, command), 0);
    const parsed = parseArguments(args, command.flags);
    settings = parsed.settings;
    const configFile = settings.config ?? findConfigFile();
    const config = configFile === undefined ? {} : await loadConfig(configFile, name);
    const inherited = command.flags.map((flag) => [flag, config[flag]]);
    settings = { ...Object.fromEntries(inherited), ...settings, config: configFile };
    const configuredSpecs = config.spec ?? [];
    const { positionals, settings: typed } = parsed;
    return await command.run({ positionals, settings, typed, configuredSpecs });
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    await printFailure(error, name, settings);
    return 2;
  }
}

async function loadCommand(name: string): Promise<Command> {
  const entry = member(COMMANDS, name);
  if (entry) return (await entry.load()).command;
  throw usageError(`There is no command "${name}".`, suggest(name, Object.keys(COMMANDS)));
}

function print(text: string, exitCode: ExitCode): ExitCode {
  (exitCode === 0 ? process.stdout : process.stderr).write(text);
  return exitCode;
}
