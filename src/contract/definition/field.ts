import type { Finding, Location } from '../../base/finding.ts';
import type { WireRequest } from '../../base/http.ts';
import { isNumber, isObject, member, type Path } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import { suggest } from '../../base/suggest.ts';
import type { SuppliedValue, TemplatedValue } from '../model.ts';
import { dynamicForm } from './dynamic.ts';
import { KEYS, type Section } from './keys.ts';

/** What a reader knows about the place that a definition comes from. */
export interface DefinitionSource {
  file: string;
  relativeFile: string;
  defaultName: string;
  /** The unpacked archive that the file came in. Its bodies may name no file outside it. */
  archive?: string;
  locate(path: Path, part?: 'key' | 'value'): Location;
}

/** The state of building one contract. */
export interface Build {
  source: DefinitionSource;
  /** Generated values depend on this and on their path alone. */
  seed: string;
  findings: Finding[];
  /** The absolute path of each body's file, by the key of its block. */
  bodyFiles: Map<string, string>;
  /** The absolute paths of all files that it names, readable or not. */
  dataFiles: string[];
  /** The places below `request` whose examples were generated from a matcher. */
  generated: Path[];
  /** The contract's own request, once that is read. */
  request?: WireRequest;
  /** Those of the block that is being read. */
  supplied: SuppliedValue[];
  templates: TemplatedValue[];
}

/** A value of a definition, not yet checked, with its place. */
export interface Field {
  value: unknown;
  path: Path;
  build: Build;
}

export type Problem = Pick<Finding, 'code' | 'message' | 'hint'> &
  Partial<Pick<Finding, 'severity'>> & { part?: 'key' | 'value' };

/** Returns undefined, which stands for the value that could not be read. */
export function report(field: Field, { part, severity = 'error', ...rest }: Problem): undefined {
  field.build.findings.push({ ...rest, severity, ...field.build.source.locate(field.path, part) });
}

export function invalid(field: Field, message: string, hint: string): undefined {
  return report(field, { code: 'contract-invalid-value', message, hint });
}

export function expected(field: Field, what: string, hint = `Write ${what} here.`): undefined {
  return invalid(
    field,
    `${labelOf(field)} must be ${what}, but is ${describe(field.value)}.`,
    hint,
  );
}

export function missing(parent: Field, key: string, example: string): undefined {
  const message = `${labelOf(parent)} has no "${key}".`;
  const hint = `Add it, such as "${key}: ${example}".`;
  return report(parent, { code: 'contract-missing-key', message, hint, part: 'key' });
}

export function unsupported(field: Field, feature: string, details?: Partial<Problem>): undefined {
  const message = `${feature} is not supported.`;
  const hint = 'Remove it, or move this contract out of the contracts folder.';
  return report(field, { code: 'contract-unsupported', message, hint, ...details });
}

function labelOf({ path }: Field): string {
  if (path.length === 0) return 'The contract';
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return steps.join('').slice(1);
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return 'empty';
  if (Array.isArray(value)) return 'a list';
  if (dynamicForm(value)) return 'the result of a helper that does not fit here';
  if (isMapping(value)) return 'a mapping';
  if (typeof value === 'string') return previewJson(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && !isNumber(value)) return `a ${value.constructor.name}`;
  return String(value);
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  const isPlain = Object.prototype.toString.call(value) === '[object Object]';
  return isPlain && isObject(value) && !dynamicForm(value);
}

/** A key with nothing after it counts as left out. */
export function isGiven(field: Field): boolean {
  return field.value !== undefined && field.value !== null;
}

/** Whether the producer test sends this value, and the stub accepts it. */
export function producerSends({ path }: Field): boolean {
  return path[0] === 'request' || path[0] === 'input';
}

export function withoutUndefined<Shape extends object>(object: Shape): Shape {
  return Object.fromEntries(
    Object.entries(object).filter(([, value]) => value !== undefined),
  ) as Shape;
}

export function child(parent: Field, key: string | number): Field {
  const { value, path, build } = parent;
  const isContainer = isMapping(value) || Array.isArray(value);
  const found = isContainer ? member(value as Record<string, unknown>, String(key)) : undefined;
  return { value: found, path: [...path, key], build };
}

export function entries(field: Field): [string, Field][] {
  if (!isGiven(field)) return [];
  if (!isMapping(field.value)) return expected(field, 'a mapping of names to values') ?? [];
  return Object.keys(field.value)
    .map((key): [string, Field] => [key, child(field, key)])
    .filter(([, entry]) => entry.value !== undefined);
}

export function items(field: Field): Field[] {
  if (!isGiven(field)) return [];
  if (!Array.isArray(field.value)) return expected(field, 'a list') ?? [];
  return Array.from(field.value, (_, index) => child(field, index));
}

export function oneOrMany(field: Field): Field[] {
  return Array.isArray(field.value) ? items(field) : [field];
}

/** Reports each key that does not belong. Returns whether the field is a mapping. */
export function checkKeys(field: Field, section: Section): boolean {
  const known: readonly string[] = KEYS[section];
  for (const [key, entry] of entries(field)) {
    const isFree = section === 'contract' && (key.startsWith('x-') || key === '$schema');
    if (isFree || known.includes(key)) continue;
    const message = `${labelOf(field)} has an unknown key "${key}".`;
    const hint = misplacedHint(key, section) ?? suggest(key, known);
    report(entry, { code: 'contract-unknown-key', message, hint, part: 'key' });
  }
  return isMapping(field.value);
}

function misplacedHint(key: string, section: Section): string | undefined {
  const homes = (['contract', 'request', 'response'] as const).filter((home) =>
    (KEYS[home] as readonly string[]).includes(key),
  );
  if (homes.length === 0 || section.endsWith('Matcher')) return undefined;
  const place = homes[0] === 'contract' ? 'at the top level' : `under ${homes.join(' or ')}`;
  return `"${key}" belongs ${place}; check the indentation.`;
}
