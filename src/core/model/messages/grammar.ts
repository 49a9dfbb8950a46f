// The English that the messages share.

export type List = readonly string[];

export const joined = (word: string, items: List): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
export const and = (items: List): string => joined('and', items);
export const or = (items: List): string => joined('or', items);
export const are = (items: List): string => `${and(items)} ${items.length === 1 ? 'is' : 'are'}`;
export const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;
