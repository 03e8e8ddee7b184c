import { hash } from 'node:crypto';
import { safeFileName } from '../../../base/file-name.ts';
import type { Finding } from '../../../base/finding.ts';
import { isObject, type Json, type JsonObject, jsonEqual, type Path } from '../../../base/json.ts';
import type { KeptFiles } from '../../kept-files.ts';
import type { Contract, SuppliedValue, TemplatedValue } from '../../model.ts';

export interface Writer {
  contract: Contract;
  portable: boolean;
  kept?: KeptFiles;
  files: Map<string, Buffer>;
  losses: Finding[];
}

/** A request, a response or a message that is being written. */
export interface Block {
  writer: Writer;
  key: 'request' | 'response' | 'input' | 'outputMessage';
  /** The calls and templates that have not found their place yet. */
  supplied: Set<SuppliedValue>;
  templates: TemplatedValue[];
}

/** In the other blocks the stub sends. */
export function stubAccepts({ key }: Block): boolean {
  return key === 'request' || key === 'input';
}

export function lose({ writer, key }: Block, at: Path, what: string, outcome: string): void {
  writer.losses.push({
    code: 'convert-loss',
    severity: 'warning',
    message: `YAML has no form for ${what}: ${outcome}.`,
    hint: 'Convert this contract to TypeScript, or keep it as it is.',
    contract: writer.contract.name,
    ...writer.contract.locate([key, ...at]),
  });
}

export function takeSupplied(block: Block, at: Path): string | undefined {
  const found = [...block.supplied].find((value) => jsonEqual([...value.at], [...at]));
  if (found) block.supplied.delete(found);
  return found?.code;
}

/** Named by content too, so that the contracts of one folder cannot overwrite each other's. */
export function storeFile({ writer }: Block, bytes: Buffer): string {
  const digest = hash('sha256', bytes).slice(0, 10);
  const name = `body-${safeFileName(writer.contract.name).split('_')[0]}-${digest}.bin`;
  writer.files.set(name, bytes);
  return name;
}

/** Leaves out the members that hold nothing. */
export function filled(members: Record<string, Json | undefined>): JsonObject {
  const isEmpty = (value: Json): boolean =>
    (Array.isArray(value) || isObject(value)) && Object.keys(value).length === 0;
  return Object.fromEntries(
    Object.entries(members).flatMap(([key, value]) =>
      value === undefined || isEmpty(value) ? [] : [[key, value]],
    ),
  );
}
