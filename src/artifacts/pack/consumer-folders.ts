import { safeFileName } from '../../base/file-name.ts';
import type { Finding } from '../../base/finding.ts';
import type { Contract } from '../../contract/model.ts';

/** What a file system or an unpacker would not keep as the name of one folder. */
const NO_FOLDER_NAME = /[/\\:*?"<>|\p{Cc}]|^\.|[. ]$|^$/u;

/**
 * Spring Cloud Contract's `stubsPerConsumer` keeps the files that have a folder with the exact name
 * of the consumer. So folders keep their spelling, and a `consumer` key adds one where it lacks.
 */
export function foldersFor(folders: string[], consumer: string | undefined): string[] {
  const all =
    consumer === undefined || folders.includes(consumer) ? folders : [consumer, ...folders];
  return all.map((name) => (NO_FOLDER_NAME.test(name) ? safeFileName(name) : name));
}

export function sourceFolders({ relativeFile }: Contract): string[] {
  return relativeFile.split('/').slice(0, -1);
}

export function checkConsumerName(contract: Contract): Finding[] {
  const { consumer } = contract;
  if (consumer === undefined || !NO_FOLDER_NAME.test(consumer)) return [];
  return [
    {
      code: 'pack-consumer-name',
      severity: 'warning',
      message: `No folder can be called "${consumer}", so Spring Cloud Contract's stubsPerConsumer will not find this contract.`,
      hint: 'Name the consumer with letters, digits and hyphens.',
      contract: contract.name,
      ...contract.locate(['consumer']),
    },
  ];
}
