import type { DefinitionSource } from './field.ts';

/** What a reader finds in a file: a definition, not yet checked, and the way to its parts. */
export interface WrittenDefinition {
  value: unknown;
  /** Follows the file's stem in the default name, where the format has a numbering of its own. */
  nameSuffix?: string;
  locate: DefinitionSource['locate'];
}

/** Throws a `StubwrightError` where the file as a whole cannot be read. */
export type DefinitionReader = (file: string) => WrittenDefinition[] | Promise<WrittenDefinition[]>;
