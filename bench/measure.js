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

/**
 * The median of each job.
 * They take turns, so that a slow spell of the machine falls on all alike.
 */
export function inTurn(jobs, rounds = ROUNDS) {
  const samples = jobs.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    jobs.forEach((job, index) => samples[index].push(job()));
  }
  // The first round only warms the file cache.
  return samples.map((each) => median(each.slice(1)));
}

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
