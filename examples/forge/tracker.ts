// The service that the commands talk to. A JSON file stands in for a server.
import { readFile, writeFile } from 'node:fs/promises';
import { CliError } from 'clovehitch';
import { log } from 'clovehitch/terminal';
import { z } from 'zod';

export interface Issue {
  number: number;
  title: string;
  body: string;
  labels: string[];
  state: 'open' | 'closed';
}

export const Issue: z.ZodType<Issue, Issue> = z.object({
  number: z.int(),
  title: z.string(),
  body: z.string(),
  labels: z.array(z.string()),
  state: z.enum(['open', 'closed']),
});

export interface Tracker {
  list(): Promise<Issue[]>;
  save(issue: Issue): Promise<Issue>;
}

export function openTracker(file: string, token: string): Tracker {
  if (!token.startsWith('fg_')) throw new CliError(`${token} is not a token`, { exitCode: 4 });
  const list = async (): Promise<Issue[]> => {
    log.debug(`reading ${file} with the token ${token}`);
    try {
      return z.array(Issue).parse(JSON.parse(await readFile(file, 'utf8')));
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw new CliError(`${file} is not a list of issues`, { cause });
    }
  };
  return {
    list,
    async save(issue) {
      const others = (await list()).filter(({ number }) => number !== issue.number);
      const all = [...others, issue].sort((a, b) => a.number - b.number);
      await writeFile(file, JSON.stringify(all, undefined, 2));
      return issue;
    },
  };
}
