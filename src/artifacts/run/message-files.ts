import { readFileSync } from 'node:fs';
import { listFiles } from '../../contract/list-files.ts';

const CONTRACT_FILE = /\.(?:ya?ml|json|groovy|gvy|[cm]?[jt]s)$/i;
/** Every format spells these the same, and each message contract has one of them. */
const MESSAGE_KEYS = ['outputMessage', 'messageFrom'];

/** The files that may hold message contracts. Looking costs far less than reading the contracts. */
export function findMessageFiles(contractFolders: string[], archive: string): string[] {
  // What cannot be listed is reported when the contracts are read.
  const files = contractFolders.flatMap((folder) => listFiles(folder, () => {}, archive));
  return files.filter((file) => CONTRACT_FILE.test(file) && mayHoldMessage(file));
}

function mayHoldMessage(file: string): boolean {
  try {
    const bytes = readFileSync(file);
    // Zero bytes are a sign of UTF-16, which this search cannot see into.
    return bytes.includes(0) || MESSAGE_KEYS.some((key) => bytes.includes(key));
  } catch {
    // The reader of contracts says what is wrong with it.
    return true;
  }
}
