import type { Command } from './command.ts';
import { COMMANDS } from './command-list.ts';
import { FLAGS, type Flag, type FlagName, spellingOf } from './flags.ts';

const SPEC_NOTE = `SPEC is a file, a URL or GITREF:path. Without it, the config's spec, openapi.{yaml,yml,json}
or the only spec in specs/ is used.`;

export function generalHelp(): string {
  const commands = Object.entries(COMMANDS).map(([name, { summary }]): Row => [name, summary]);
  return sections(
    'Mocks, WireMock mappings and producer tests from an OpenAPI spec and its contracts.',
    'Usage: stubwright COMMAND [flags]',
    `Commands:\n${table(commands)}`,
    'Examples:\n  stubwright mock openapi.yaml\n  stubwright build --help',
    'Exit codes: 0 fine, 1 error findings, 2 could not run.',
  );
}

export function commandHelp(name: string, command: Command): string {
  const examples = command.examples.map(
    ([line, purpose]) => `  # ${purpose}\n  stubwright ${line}`,
  );
  return sections(
    `${COMMANDS[name]?.summary}.`,
    `Usage: stubwright ${name} ${command.usage}`,
    ...(command.usage.includes('SPEC') ? [SPEC_NOTE] : []),
    `Flags:\n${table(command.flags.map(flagRow))}`,
    `Examples:\n${examples.join('\n\n')}`,
  );
}

type Row = [term: string, meaning: string];

function flagRow(name: FlagName): Row {
  const flag: Flag = FLAGS[name];
  const spelling = `--${flag.onByDefault ? 'no-' : ''}${spellingOf(name)}`;
  if (flag.choices) return [`${spelling} NAME`, `${flag.help}: ${flag.choices.join(', ')}`];
  return [`${spelling} ${flag.value ?? ''}`, flag.help];
}

function table(rows: Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n');
}

function sections(...parts: string[]): string {
  return `${parts.join('\n\n')}\n`;
}
