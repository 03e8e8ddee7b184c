import { parseArgs } from 'node:util';
import { isObject } from '../base/json.ts';
import { nearest } from '../base/suggest.ts';
import { usageError } from './command.ts';
import { readFlagValue } from './flag-value.ts';
import { FLAGS, type Flag, type FlagName, type Settings, spellingOf } from './flags.ts';

interface OptionToken {
  name: string;
  rawName: string;
  value?: string;
  inlineValue?: boolean;
}

export function parseArguments(
  args: string[],
  flagNames: FlagName[],
): { positionals: string[]; settings: Settings } {
  const options = Object.fromEntries(
    flagNames.map((name) => {
      const type = FLAGS[name].type === 'boolean' ? 'boolean' : 'string';
      return [spellingOf(name), { type }] as const;
    }),
  );
  // Not strict, so that the messages for mistakes are ours.
  const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const settings: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const [name, value] = readOption(token, flagNames);
    settings[name] = accumulate(settings[name], value);
  }
  return { positionals, settings };
}

function accumulate(earlier: unknown, value: unknown): unknown {
  if (Array.isArray(earlier)) return earlier.concat(value);
  return isObject(earlier) && isObject(value) ? { ...earlier, ...value } : value;
}

function readOption(token: OptionToken, flagNames: FlagName[]): [FlagName, unknown] {
  const negated = flagNames.find((name) => token.name === `no-${spellingOf(name)}`);
  if (negated && FLAGS[negated].type === 'boolean') return [negated, false];

  const name = flagNames.find((each) => spellingOf(each) === token.name);
  if (!name) {
    const match = nearest(token.name, flagNames.map(spellingOf));
    const hint = match ? `Did you mean --${match}?` : 'Add --help to see the flags.';
    throw usageError(`This command has no flag ${token.rawName}.`, hint);
  }
  const flag: Flag = FLAGS[name];
  const tookNextFlag = !token.inlineValue && token.value?.startsWith('--');
  const given = tookNextFlag ? undefined : token.value;
  const reading = readFlagValue(flag, given ?? (flag.type === 'boolean' ? true : undefined));
  if ('value' in reading) return [name, reading.value];
  const got = given ? `, not "${given}"` : '';
  throw usageError(`${token.rawName} needs ${reading.expected}${got}.`);
}
