import { locate, type Origin } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import type { FindingSink } from '../../base/finding.ts';
import { isObject, type Json } from '../../base/json.ts';
import { findIdentified, findInEnclosing } from './identifiers.ts';
import { isBareReference } from './keywords.ts';
import type { Flaw, Located } from './source.ts';

export interface SchemaReaderOptions {
  /** Throws a `StubwrightError`, or returns undefined, for a bad reference. */
  resolve(ref: string, from: Origin): Located | undefined;
  report: FindingSink;
  /** The spec's components, among which a discriminator finds its subtypes. */
  namedSchemas?(): Located[];
}

export interface References {
  /** Where a reference leads, past any bare references. Throws a located error for a bad one. */
  follow(ref: string, from: Origin): Located;
  /** The same, but undefined for a bad one. */
  tryFollow(ref: string, from: Origin): Located | undefined;
  warn(flaw: Flaw, origin: Origin): void;
}

export function createReferences(options: SchemaReaderOptions): References {
  const reported = new Set<string>();
  const ends = new Map<Json, Located>();

  const warn = (flaw: Flaw, origin: Origin): void => {
    const key = JSON.stringify([flaw.message, origin.document.file, origin.path.map(String)]);
    if (reported.has(key)) return;
    reported.add(key);
    options.report({ ...flaw, severity: 'warning', ...locate(origin) });
  };

  const step = (ref: string, from: Origin): Located => {
    let refusal: unknown;
    try {
      const target = findIdentified(ref, from) ?? options.resolve(ref, from);
      if (target) return target;
    } catch (error) {
      refusal = error;
    }
    const enclosed = findInEnclosing(ref, from);
    if (!enclosed) throw refusal ?? unresolved(ref, from);
    const message = `${ref} is not at the root of the file, and is read from the enclosing schema.`;
    const hint = 'Write the whole path from the root, or give the enclosing schema an $id.';
    const origin = { document: from.document, path: [...from.path, '$ref'] };
    warn({ code: 'schema-keyword-reinterpreted', message, hint }, origin);
    return enclosed;
  };

  const follow = (ref: string, from: Origin): Located => {
    const passed = new Set<Json>();
    let target = step(ref, from);
    while (isObject(target.value) && isBareReference(target.value)) {
      if (passed.has(target.value)) throw loop(target.value.$ref, target);
      passed.add(target.value);
      target = ends.get(target.value) ?? step(target.value.$ref, target);
    }
    for (const alias of passed) ends.set(alias, target);
    return target;
  };

  const tryFollow = (ref: string, from: Origin): Located | undefined => {
    try {
      return follow(ref, from);
    } catch (error) {
      if (error instanceof StubwrightError) return undefined;
      throw error;
    }
  };

  return { follow, tryFollow, warn };
}

function unresolved(ref: string, from: Origin): StubwrightError {
  return new StubwrightError({
    code: 'schema-ref-unresolved',
    message: `The reference ${ref} leads nowhere.`,
    hint: 'Check its spelling, or add the schema that it names.',
    ...locate(from, '$ref'),
  });
}

function loop(ref: string, from: Origin): StubwrightError {
  return new StubwrightError({
    code: 'schema-ref-loop',
    message: `The reference ${ref} leads back to itself without reaching a schema.`,
    hint: 'Give one of the schemas in the loop a definition of its own.',
    ...locate(from, '$ref'),
  });
}
