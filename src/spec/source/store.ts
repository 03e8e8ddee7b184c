/** Where a source that is not on the web keeps its files: a disk, or a git commit. */
export interface FileStore {
  /** The source's own file. */
  root: URL;
  /** The name of a file in findings. */
  nameOf(url: URL): string;
  read(url: URL): Buffer;
  /** The files on disk that were asked for, found or not. */
  watched: string[];
}
