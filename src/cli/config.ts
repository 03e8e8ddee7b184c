import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { parseDocuments, type SourceDocument } from '../base/document.ts';
import { StubwrightError } from '../base/error.ts';
import { isObject, type Json, type JsonObject, type Path } from '../base/json.ts';
import { loadModule } from '../base/load-module.ts';
import { suggest } from '../base/suggest.ts';
import { readText } from '../base/text-file.ts';
import { isAdapterPath } from '../messaging/custom.ts';
import { usageError } from './command.ts';
import { COMMANDS } from './command-list.ts';
import { readFlagValue } from './flag-value.ts';
import { camelCase, FLAGS, type Flag, isFlagName, type Settings } from './flags.ts';

export type Config = Settings & { spec?: string[] };

const CONFIG_FILES = ['ts', 'mts', 'js', 'mjs', 'json', 'yaml', 'yml'].map(
  (extension) => `stubwright.config.${extension}`,
);
/** Their items may be paths. */
const PLACE_LISTS = ['spec', 'repository', 'ids'];
const SPEC_KEY: Flag = { type: 'list', help: 'One spec or several' };

export function findConfigFile(): string | undefined {
  const found = CONFIG_FILES.filter((name) => existsSync(name));
  if (found.length <= 1) return found[0];
  const message = `There is more than one config file: ${found.join(', ')}.`;
  throw usageError(message, 'Keep one, or choose with --config.');
}

/** The top-level keys, overridden by those in the section named after `commandName`. */
export async function loadConfig(file: string, commandName: string): Promise<Config> {
  const document = await readConfigDocument(file);
  const root = document.value ?? {};
  if (!isObject(root)) throw invalid(document, [], 'A config must map flag names to values.');
  const shared: JsonObject = {};
  let own: Config = {};
  for (const [key, value] of Object.entries(root)) {
    if (!Object.hasOwn(COMMANDS, key) || !isObject(value)) {
      shared[key] = value;
      continue;
    }
    const section = readSection(document, [key], value);
    if (key === commandName) own = section;
  }
  return { ...readSection(document, [], shared), ...own };
}

async function readConfigDocument(file: string): Promise<SourceDocument> {
  const unlocated = (value: Json): SourceDocument => ({ file, value, locate: () => ({ file }) });
  if (!/\.m?[jt]s$/.test(file)) return parseDocuments(readText(file), file)[0] ?? unlocated({});
  const exported = (await loadModule(file)).default;
  if (exported !== undefined) return unlocated(exported as Json);
  throw invalid(unlocated(null), [], 'The config has no default export.');
}

function readSection(document: SourceDocument, path: Path, section: JsonObject): Config {
  const config: Record<string, unknown> = {};
  const folder = dirname(document.file);
  for (const [key, given] of Object.entries(section)) {
    if (key === '$schema' || given === undefined || given === null) continue;
    const { name, value } = undoNegation(camelCase(key), given);
    if (name !== 'spec' && !isFlagName(name)) {
      const hint = suggest(name, ['spec', ...Object.keys(FLAGS), ...Object.keys(COMMANDS)]);
      throw invalid(document, [...path, key], `Unknown config key "${key}".`, hint);
    }
    const flag: Flag = name === 'spec' ? SPEC_KEY : FLAGS[name];
    const reading = readFlagValue(flag, value);
    if ('expected' in reading) {
      throw invalid(document, [...path, key], `"${key}" needs ${reading.expected}.`);
    }
    config[name] = reading.value;
    const isPath = flag.type === 'path' || (name === 'broker' && isAdapterPath(String(value)));
    if (isPath) config[name] = inFolder(folder, reading.value as string);
    if (name === 'asyncapi') config[name] = placeInFolder(folder, reading.value as string);
    if (PLACE_LISTS.includes(name)) {
      config[name] = (reading.value as string[]).map((place) => placeInFolder(folder, place));
    }
  }
  return config;
}

/** `no-catch-all: true`, as the flag is spelt, means `catchAll: false`. */
function undoNegation(name: string, value: Json): { name: string; value: Json } {
  const positive = name.replace(/^no([A-Z])/, (_, letter: string) => letter.toLowerCase());
  const negated = positive !== name && isFlagName(positive) && typeof value === 'boolean';
  return negated ? { name: positive, value: !value } : { name, value };
}

function inFolder(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}

/** A URL, a stub id or `GITREF:path` stays as it is. */
function placeInFolder(folder: string, place: string): string {
  return place.includes(':') ? place : inFolder(folder, place);
}

function invalid(
  document: SourceDocument,
  path: Path,
  message: string,
  hint = 'A config holds the flags that --help lists, such as `baseUrl` for --base-url.',
): StubwrightError {
  const place = document.locate(path, 'key');
  return new StubwrightError({ code: 'config-invalid', message, hint, ...place });
}
