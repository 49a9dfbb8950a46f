const MOST_SUGGESTIONS = 3;

/** Edits between two words, where swapping neighbours is one edit. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (previous[j] ?? Infinity) + 1,
        (row[j - 1] ?? Infinity) + 1,
        (previous[j - 1] ?? Infinity) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (older[j - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}

/** The candidates that `typed` is most likely a misspelling of, then the shortest that it begins. */
export function suggest(typed: string, candidates: Iterable<string>): string[] {
  const bare = (text: string): string => text.replace(/^-+/, '').toLowerCase();
  const word = bare(typed);
  let best = Math.min(2, Math.floor(word.length / 3));
  let nearest: string[] = [];
  const begun: string[] = [];
  for (const candidate of candidates) {
    const other = bare(candidate);
    const edits = Math.abs(other.length - word.length) > best ? Infinity : distance(word, other);
    if (edits < best) [best, nearest] = [edits, []];
    if (edits === best) nearest.push(candidate);
    if (word.length > 1 && other.startsWith(word)) begun.push(candidate);
  }
  // `--cov` may be short for `--coverage` even if it is one letter from `--cow`.
  const isCertain = best === 0 ? nearest.length > 0 : nearest.some((each) => begun.includes(each));
  const shortest = begun.toSorted((a, b) => a.length - b.length).slice(0, MOST_SUGGESTIONS);
  const longer = isCertain ? [] : begun.filter((each) => shortest.includes(each));
  return [...nearest, ...longer].slice(0, MOST_SUGGESTIONS);
}
