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

/** The candidates that `typed` is most likely a misspelling, or the start, of. */
export function suggest(typed: string, candidates: Iterable<string>): string[] {
  const bare = (text: string): string => text.replace(/^-+/, '').toLowerCase();
  const word = bare(typed);
  const allowed = Math.min(2, Math.floor(word.length / 3));
  let best = allowed + 0.5;
  let found: string[] = [];
  for (const candidate of candidates) {
    const other = bare(candidate);
    let score = Math.abs(other.length - word.length) > allowed ? Infinity : distance(word, other);
    if (word.length > 1 && other.startsWith(word)) score = Math.min(score, allowed + 0.5);
    if (score < best) [best, found] = [score, []];
    if (score === best) found.push(candidate);
  }
  return found.slice(0, MOST_SUGGESTIONS);
}
