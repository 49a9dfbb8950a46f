// The service that the commands talk to. A JSON file stands in for a server.
import { readFileSync, writeFileSync } from 'node:fs';
import { CliError } from 'clovehitch';
import { z } from 'zod';

export const Issue = z.object({
  number: z.int(),
  title: z.string(),
  body: z.string(),
  labels: z.array(z.string()),
  state: z.enum(['open', 'closed']),
});
export type Issue = z.infer<typeof Issue>;

export interface Tracker {
  list(): Issue[];
  save(issue: Issue): Issue;
}

export function openTracker(file: string, token: string): Tracker {
  if (!token.startsWith('fg_')) throw new CliError(`${token} is not a token`, { exitCode: 4 });
  const list = (): Issue[] => {
    try {
      return z.array(Issue).parse(JSON.parse(readFileSync(file, 'utf8')));
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw new CliError(`${file} is not a list of issues`, { cause });
    }
  };
  return {
    list,
    save(issue) {
      const others = list().filter(({ number }) => number !== issue.number);
      const all = [...others, issue].sort((a, b) => a.number - b.number);
      writeFileSync(file, JSON.stringify(all, undefined, 2));
      return issue;
    },
  };
}
