import { StubwrightError } from '../base/error.ts';
import { suggest } from '../base/suggest.ts';
import type { Operation } from '../spec/model.ts';

/** A case must match every filter that is given, by any one of its values. */
export interface Filters {
  /** An `operationId`, a method and path template, or a path template. */
  operation?: string[];
  tag?: string[];
  consumer?: string[];
  /** Part of a case's name, in any letter case. */
  name?: string[];
}

export function operationNames({ key, path, operationId }: Operation): string[] {
  return operationId === undefined ? [key, path] : [operationId, key, path];
}

export function selectsOperation(filters: Filters, operation: Operation | undefined): boolean {
  return (
    passes(filters.operation, operation ? operationNames(operation) : []) &&
    passes(filters.tag, operation?.tags ?? [])
  );
}

export function selectsCase(filters: Filters, name: string, consumer?: string): boolean {
  const isNamed = filters.name?.some((part) => holds(name, part)) ?? true;
  return isNamed && passes(filters.consumer, consumer === undefined ? [] : [consumer]);
}

function passes(wanted: string[] | undefined, actual: string[]): boolean {
  return wanted?.some((value) => actual.includes(value)) ?? true;
}

function holds(name: string, part: string): boolean {
  return name.toLowerCase().includes(part.toLowerCase());
}

/** Throws for a value that matches nothing: a misspelt filter must not pass as a green run. */
export function requireMatches(filter: keyof Filters, filters: Filters, known: string[]): void {
  for (const value of filters[filter] ?? []) {
    if (known.some((each) => (filter === 'name' ? holds(each, value) : each === value))) continue;
    throw unmatched(`--${filter} "${value}" matches nothing.`, suggest(value, new Set(known)));
  }
}

export function unmatched(message: string, hint: string | undefined): StubwrightError {
  return new StubwrightError({ code: 'filter-unmatched', message, hint });
}
