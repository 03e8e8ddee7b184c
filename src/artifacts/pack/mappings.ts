import { safeFileName } from '../../base/file-name.ts';
import { valueAt } from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';
import type { Contract } from '../../contract/model.ts';
import type { StubSet } from '../../stubs/create.ts';
import { exportedMappings } from '../../stubs/files.ts';
import { foldersFor, sourceFolders } from './consumer-folders.ts';
import type { ArchiveFiles } from './jar.ts';

/** The files below `mappings/`. Bodies are inline: Spring Cloud Contract's runner has no `__files`. */
export function mappingFiles(stubs: StubSet, contracts: Contract[]): ArchiveFiles {
  const spellings = new Map(
    contracts.flatMap(sourceFolders).map((folder) => [safeFileName(folder), folder]),
  );
  const pathForConsumer = (file: string, consumer: string | undefined): string => {
    const [top, ...folders] = file.split('/');
    const name = folders.pop();
    const asWritten = folders.map((folder) => spellings.get(folder) ?? folder);
    return [top, ...foldersFor(asWritten, consumer), name].join('/');
  };

  const files: ArchiveFiles = new Map();
  for (const { file, mapping } of exportedMappings(stubs)) {
    const label = (key: string): string | undefined =>
      valueAt(mapping.metadata, ['stubwright', key])?.toString();
    let path = label('layer') === 'contract' ? pathForConsumer(file, label('consumer')) : file;
    // A consumer's own folder may already hold a contract of this name.
    while (files.has(path)) path = path.replace(/\.json$/, '_.json');
    files.set(path, Buffer.from(`${stringifyJson(mapping, 2)}\n`));
  }
  return files;
}
