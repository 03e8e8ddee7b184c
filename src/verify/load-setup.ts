import { offsetLocator } from '../base/document.ts';
import { StubwrightError } from '../base/error.ts';
import type { Location } from '../base/finding.ts';
import { isObject, member } from '../base/json.ts';
import { loadModule } from '../base/load-module.ts';
import { escapeRegex } from '../base/regex/dialect.ts';
import { suggest } from '../base/suggest.ts';
import { readText } from '../base/text-file.ts';
import type { ProducerSetup } from './setup.ts';

export interface LoadedSetup {
  hooks: ProducerSetup;
  /** Where a hook or a state is defined. Undefined where there is no setup module. */
  locate(name: string): Location | undefined;
}

interface Shape {
  expected: string;
  accepts(value: unknown): boolean;
}

const isFunction = (value: unknown): boolean => typeof value === 'function';

const HOOK: Shape = { expected: 'a function', accepts: isFunction };
const ADDITIONS: Shape = {
  expected: 'an object or a function',
  accepts: (value) => isFunction(value) || isObject(value),
};
const FUNCTIONS: Shape = {
  expected: 'an object of functions',
  accepts: (value) => isObject(value) && Object.values(value).every(isFunction),
};
const MILLISECONDS: Shape = {
  expected: 'a number of milliseconds above 0',
  accepts: (value) => typeof value === 'number' && value > 0,
};

const SHAPES: Record<keyof ProducerSetup, Shape> = {
  start: HOOK,
  stop: HOOK,
  beforeEach: HOOK,
  afterEach: HOOK,
  headers: ADDITIONS,
  query: ADDITIONS,
  parameters: ADDITIONS,
  states: FUNCTIONS,
  functions: FUNCTIONS,
  broker: {
    expected: 'a URL, a broker, or a function that gives one',
    accepts: (value) => ['string', 'object', 'function'].includes(typeof value) && Boolean(value),
  },
  timeout: MILLISECONDS,
  hookTimeout: MILLISECONDS,
  parallel: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
};

export async function loadSetup(file: string | undefined): Promise<LoadedSetup> {
  if (file === undefined) return { hooks: {}, locate: () => undefined };
  const { default: main = {}, ...named } = await loadModule(file);
  const locate = (name: string): Location => locateName(file, name);
  const invalid = (name: string, message: string, hint?: string): StubwrightError =>
    new StubwrightError({ code: 'setup-invalid', message, hint, ...locate(name) });
  const keys = Object.keys(SHAPES);

  if (!isObject(main)) {
    const hint = 'Export defineSetup({ start, stop, states }).';
    throw invalid('default', 'The default export of the setup module must be an object.', hint);
  }
  // A module may export helpers of its own, so only its default export is held to the keys.
  const exported = Object.entries(named).filter(([name]) => keys.includes(name));
  const hooks: Record<string, unknown> = { ...Object.fromEntries(exported), ...main };
  for (const [name, value] of Object.entries(hooks)) {
    const shape = member<Shape>(SHAPES, name);
    if (!shape) throw invalid(name, `"${name}" is not part of a setup.`, suggest(name, keys));
    if (value !== undefined && !shape.accepts(value)) {
      throw invalid(name, `"${name}" must be ${shape.expected}.`, 'See docs/producer-tests.md.');
    }
  }
  return { hooks, locate };
}

/** A function does not know its place, so this looks for its name as a key or a declaration. */
function locateName(file: string, name: string): Location {
  const text = readText(file);
  const word = escapeRegex(name);
  const declared = `(?<=\\b(?:function|const|let|export)\\s+)${word}\\b`;
  const key = `(?<![.\\w])['"\`]?${word}['"\`]?\\s*[:(]`;
  const offset = text.search(new RegExp(`${declared}|${key}`));
  return offset < 0 ? { file } : offsetLocator(text, file)(offset);
}
