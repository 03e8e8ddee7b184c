import type { Finding } from '../../base/finding.ts';
import { stringifyYaml } from '../../base/yaml.ts';
import type { KeptFiles } from '../kept-files.ts';
import type { Contract } from '../model.ts';
import { writeDefinition } from './write/definition.ts';
import { toPortable } from './write/portable.ts';
import type { Writer } from './write/writer.ts';

export interface YamlOptions {
  /** Use only the keys and values that Spring Cloud Contract's own reader accepts. */
  portable?: boolean;
  /** Without them, text is written inline and bytes get new files. */
  kept?: KeptFiles;
}

export interface YamlContract {
  text: string;
  /** The bodies and parts that `text` names, to be put in its folder. */
  files: Map<string, Buffer>;
  /** What the format cannot say, at its place in the contract's source. */
  losses: Finding[];
}

/** One YAML document. Where it cannot hold both sides of a value, it holds the stub's. */
export function writeYamlContract(contract: Contract, options: YamlOptions = {}): YamlContract {
  const { portable = false, kept } = options;
  const writer: Writer = { contract, portable, kept, files: new Map(), losses: [] };
  const definition = writeDefinition(writer);
  const text = stringifyYaml(portable ? toPortable(definition) : definition);
  return { text, files: writer.files, losses: writer.losses };
}
