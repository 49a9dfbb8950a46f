import { spawnSync } from 'node:child_process';

export const ROUNDS = Number(process.env.ROUNDS ?? 41);

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** Runs Node with no environment but `env`, and refuses a run that did not print what it should. */
export function node(args, expected, env = {}) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    env,
    encoding: 'utf8',
  });
  const ms = performance.now() - began;
  if (status !== 0 || !stdout.includes(expected)) {
    throw new Error(`node ${args.join(' ')} printed:\n${stdout}${stderr}`);
  }
  return { ms, stdout, stderr };
}

/** What each job gave in each round. They take turns, so that a slow spell falls on all alike. */
export function samplesOf(jobs, rounds = ROUNDS) {
  const samples = jobs.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    jobs.forEach((job, index) => samples[index].push(job()));
  }
  // The first round only warms the file cache.
  return samples.map((each) => each.slice(1));
}

/** The median of each job. */
export const inTurn = (jobs, rounds) => samplesOf(jobs, rounds).map(median);

export function printTable(title, [heads, ...rows]) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(
    [
      `\n${title}\n`,
      line(heads),
      line(heads.map((_, column) => (column ? '--:' : '---'))),
      ...rows.map(line),
    ].join('\n'),
  );
}
