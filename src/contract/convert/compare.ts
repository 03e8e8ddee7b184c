import type { Finding } from '../../base/finding.ts';
import { formatPath, isObject, type Json, type Path } from '../../base/json.ts';
import { parseJson, previewJson, stringifyJson } from '../../base/json-text.ts';
import { inlineRules } from '../inline-rules.ts';
import type { Body, Contract, JsonPattern, NamedValue } from '../model.ts';

/** Everything that a contract says, by the place where it says it. */
type Facts = Map<string, { path: Path; text: string }>;
type Note = (path: Path, aspect: string, value: unknown) => void;

const BLOCK_KEYS: Record<string, string> = { output: 'outputMessage', query: 'queryParameters' };

/** One finding for each place in `original` that `converted` has differently. */
export function compareContracts(original: Contract, converted: Contract): Finding[] {
  const before = factsOf(original);
  const after = factsOf(converted);
  const findings = new Map<string, Finding>();
  for (const [key, { path }] of [...before, ...after]) {
    const [was, is] = [before, after].map((facts) => facts.get(key)?.text);
    const location = original.locate(path);
    const line = `${location.file}:${location.line}`;
    if (was === is || findings.has(line)) continue;
    const [old, now] = [was, is].map((text) => (text ? previewJson(parseJson(text)) : 'nothing'));
    findings.set(line, {
      code: 'convert-loss',
      severity: 'warning',
      message: `The converted contract differs in ${key}: ${old} became ${now}.`,
      hint: 'Mend the converted contract, or keep this one as it is.',
      contract: original.name,
      ...location,
    });
  }
  return [...findings.values()];
}

function factsOf(contract: Contract): Facts {
  const facts: Facts = new Map();
  const note: Note = (path, aspect, value) => {
    if (value === undefined) return;
    const key = `${formatPath(path).slice(2)} ${aspect}`.trim();
    facts.set(key, { path, text: stringifyJson(plain(value)) });
  };
  const { locate: _, relativeFile: __, ...said } = contract;
  for (const [key, value] of Object.entries(said)) {
    const block = BLOCK_KEYS[key] ?? key;
    if (!['request', 'response', 'input', 'output'].includes(key)) note([key], '', value);
    else for (const entry of Object.entries(value ?? {})) notePart(note, block, ...entry);
  }
  return facts;
}

function notePart(note: Note, block: string, key: string, value: unknown): void {
  const path = [block, key === 'path' ? 'url' : (BLOCK_KEYS[key] ?? key)];
  if (key === 'body' && value) {
    noteBody(note, path, value as Body);
  } else if (['query', 'headers', 'cookies'].includes(key)) {
    const values = value as NamedValue[];
    for (const { name } of values) {
      const named = values.filter((other) => other.name === name);
      note(
        [...path, name],
        '',
        named.map(({ accepts, sent }) => ({ accepts, sent })),
      );
    }
  } else if (key === 'supplied' || key === 'templates') {
    for (const { at, ...rest } of (value ?? []) as { at: Path }[]) {
      note([block, ...at], `(${key})`, rest);
    }
  } else {
    note(path, '', value);
  }
}

function noteBody(note: Note, path: Path, body: Body): void {
  if (body.kind === 'multipart') {
    for (const [index, part] of body.parts.entries()) note(path, `(part ${index + 1})`, part);
  } else if (body.kind === 'json') {
    const { accepts, rules, sent } = inlineRules(body);
    notePattern(note, path, accepts);
    noteSent(note, path, sent);
    for (const { path: selector, matcher } of rules) {
      const matchers = rules.filter((rule) => rule.path === selector).map((rule) => rule.matcher);
      note(path, `(matcher for ${selector})`, matchers.length > 1 ? matchers : matcher);
    }
  } else {
    for (const [key, value] of Object.entries(body)) note(path, `(${key})`, value);
  }
}

function notePattern(note: Note, path: Path, pattern: JsonPattern): void {
  note(path, '(accepted)', pattern.kind === 'value' ? pattern.matcher : pattern.kind);
  if (pattern.kind !== 'array' && pattern.kind !== 'object') return;
  const parts = pattern.kind === 'array' ? pattern.items.entries() : pattern.members;
  for (const [step, inner] of parts) notePattern(note, [...path, step], inner);
}

function noteSent(note: Note, path: Path, sent: Json | undefined): void {
  const parts = Array.isArray(sent) ? [...sent.entries()] : isObject(sent) && Object.entries(sent);
  if (!parts || parts.length === 0) note(path, '(sent)', sent);
  else for (const [step, inner] of parts) noteSent(note, [...path, step], inner);
}

/** As JSON with sorted keys, and without what only says how a matcher was written. */
function plain(value: unknown): unknown {
  if (Buffer.isBuffer(value)) return value.toString('base64');
  if (Array.isArray(value)) return value.map(plain);
  if (!isObject(value)) return value;
  if (value.type === 'null' && !value.optional) return { type: 'equal', value: null };
  const isSpelling = (key: string): boolean =>
    'type' in value && (key === 'writtenAt' || key === 'predefined');
  const keys = Object.keys(value).filter((key) => value[key] !== undefined && !isSpelling(key));
  return Object.fromEntries(keys.sort().map((key) => [key, plain(value[key])]));
}
