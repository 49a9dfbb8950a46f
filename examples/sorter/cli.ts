import { argument, choice, command, echo, types, type Command } from 'clovehitch';

type Sort = (numbers: number[]) => number[];

const quicksort: Sort = ([pivot, ...rest]) =>
  pivot === undefined
    ? []
    : [
        ...quicksort(rest.filter((n) => n < pivot)),
        pivot,
        ...quicksort(rest.filter((n) => n >= pivot)),
      ];

const bubblesort: Sort = (numbers) => {
  const list = [...numbers];
  for (let end = list.length - 1; end > 0; end--) {
    for (let i = 0; i < end; i++) {
      if (list[i] > list[i + 1]) [list[i], list[i + 1]] = [list[i + 1], list[i]];
    }
  }
  return list;
};

const mergesort: Sort = (numbers) => {
  if (numbers.length < 2) return numbers;
  const middle = numbers.length >> 1;
  const [left, right] = [mergesort(numbers.slice(0, middle)), mergesort(numbers.slice(middle))];
  const merged: number[] = [];
  while (left.length > 0 && right.length > 0) {
    merged.push(...(left[0] <= right[0] ? left : right).splice(0, 1));
  }
  return [...merged, ...left, ...right];
};

const SORTS = { quicksort, bubblesort, mergesort };

const sorter: Command = command('sorter', {
  help: 'Sort numbers with the algorithm of your choice.',
})(
  choice('-t, --type', ['quicksort', 'bubblesort', 'mergesort'], {
    name: 'sortType',
    help: 'The algorithm.',
  })(
    argument('numbers', { type: types.float(), nargs: '+' })(({ sortType, numbers }) => {
      echo(`${sortType}: ${SORTS[sortType](numbers).join(' ')}`);
    }),
  ),
);

export default sorter;
