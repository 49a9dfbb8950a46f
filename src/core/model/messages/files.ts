/** Paths, and the files that a run reads and writes. */
export const fileMessages = {
  __proto__: null,
  controlInPath:
    'it holds a control character; in double quotes a backslash starts an escape, so double each backslash, or write / instead',
  sameOutput: (other: string) => `${other} writes to that file too; give each a file of its own`,
  neverWritten: (file: string) =>
    `nothing was written to ${file}, so it still holds its old content. The program must await its writes; if it has none, it must close() the file or declare it with lazy: false to empty it, or with lazy: true to leave it`,
  lateWrite: (file: string) =>
    `${file} was written to after the run had ended; the handler must await all that writes to it`,
  writeAfterClose: 'it was written to after it had been closed',
  pathNotAllowed:
    'it is outside the folders that tools may use; the user can allow one by starting the server with --allow-path DIR',
  notRegularFile: 'a tool cannot use a pipe or a device; give the path of a regular file',
};
