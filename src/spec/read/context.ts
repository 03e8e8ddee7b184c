import type { Origin } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import { isNumber } from '../../base/json.ts';
import type { Schema } from '../../schema/model.ts';
import { createSchemaReader } from '../../schema/read.ts';
import type { Documents } from '../source/documents.ts';
import { childOf, itemsOf, membersOf, originOf, type SourceNode } from '../source/node.ts';

type MaybeNode = SourceNode | undefined;
type Entry = [key: string, node: SourceNode];
export type Warning = Pick<Finding, 'code' | 'message' | 'hint' | 'operation'> & {
  severity?: 'info';
};

/**
 * What the readers share. They take what makes sense and pass over wrong types, which
 * `checkStructure` reports.
 */
export interface SpecContext {
  documents: Documents;
  root: SourceNode;
  isSwagger: boolean;
  /** The end of a chain of references. Throws a located error where it is broken. */
  open(node: SourceNode): SourceNode;
  /** A member, opened. */
  field(node: MaybeNode, key: string): MaybeNode;
  /** The members of an object, and those of the objects that it refers to. */
  entries(node: MaybeNode): Entry[];
  schema(node: SourceNode): Schema;
  namedSchemas(): SourceNode[];
  warn(at: Origin, warning: Warning, part?: 'key'): void;
  /** Runs work whose failure costs only its result, and is a warning. */
  tolerate<Result>(work: () => Result): Result | undefined;
  warnings(): Finding[];
}

export function createContext(documents: Documents, isSwagger: boolean): SpecContext {
  const { root } = documents;
  // Positions cost a second parse, so a warning is located only when it is asked for.
  const pending: (() => Finding)[] = [];
  const schemas = createSchemaReader({
    resolve: documents.resolve,
    report: (finding) => pending.push(() => finding),
    namedSchemas: () => context.namedSchemas(),
  });

  const context: SpecContext = {
    documents,
    root,
    isSwagger,
    open: (node) => documents.chain(node).at(-1) ?? node,
    field(node, key) {
      const child = childOf(node, key);
      return child && context.open(child);
    },
    entries(node) {
      const layers = node ? documents.chain(node) : [];
      if (layers.length < 2) return membersOf(node);
      const merged = new Map(layers.reverse().flatMap(membersOf));
      merged.delete('$ref');
      return [...merged];
    },
    schema: (node) => schemas.read(node.value, originOf(node)),
    namedSchemas() {
      const entries = context.tolerate(() => [
        ...context.entries(childOf(root, 'definitions')),
        ...context.entries(childOf(context.field(root, 'components'), 'schemas')),
      ]);
      return (entries ?? []).map(([, node]) => node);
    },
    warn({ document, path }, warning, part) {
      pending.push(() => ({ severity: 'warning', ...warning, ...document.locate(path, part) }));
    },
    tolerate(work) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof StubwrightError)) throw error;
        pending.push(() => ({ ...error.finding, severity: 'warning' }));
        return undefined;
      }
    },
    warnings: () => pending.map((build) => build()),
  };
  return context;
}

/** Text, or a number as it was written. */
export function asText(node: MaybeNode): string | undefined {
  const value = node?.value;
  return typeof value === 'string' || isNumber(value) ? String(value) : undefined;
}

export function textOf(node: MaybeNode, key: string): string | undefined {
  return asText(childOf(node, key));
}

/** A list of texts. A lone text is a list of one. */
export function textsOf(node: MaybeNode, key: string): string[] | undefined {
  const list = childOf(node, key);
  if (!list) return undefined;
  return (Array.isArray(list.value) ? itemsOf(list) : [list]).flatMap((item) => asText(item) ?? []);
}

/** A boolean, also in quotes or as YAML 1.1 spells it. */
export function flagOf(node: MaybeNode, key: string): boolean | undefined {
  const value = childOf(node, key)?.value;
  if (typeof value !== 'string') return typeof value === 'boolean' ? value : undefined;
  if (/^(?:true|yes|on)$/i.test(value)) return true;
  return /^(?:false|no|off)$/i.test(value) ? false : undefined;
}

export function isExtension(key: string): boolean {
  return /^x-/i.test(key);
}
