import { appendFile, readFile } from 'node:fs/promises';

/** The versions released to one environment, oldest first. */
export interface Releases {
  list(): Promise<string[]>;
  add(version: string): Promise<void>;
}

export function releasesIn(path: string): Releases {
  return {
    async list() {
      const text = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
        if (error.code === 'ENOENT') return '';
        throw error;
      });
      return text.split('\n').filter(Boolean);
    },
    add: (version) => appendFile(path, `${version}\n`),
  };
}
