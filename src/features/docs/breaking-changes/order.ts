/** Two items that both lists hold and that have changed places, in their earlier order. */
export function firstSwap<T>(before: readonly T[], after: readonly T[]): [T, T] | undefined {
  const kept = [...new Set(before)].filter((item) => after.includes(item));
  const now = [...new Set(after)].filter((item) => kept.includes(item));
  const place = kept.findIndex((item, index) => item !== now[index]);
  return place < 0 ? undefined : [kept[place] as T, now[place] as T];
}
