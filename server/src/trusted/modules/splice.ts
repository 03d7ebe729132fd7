// Each version of a program has its own lists of segments and items. These copy a list only once.

export const NO_STARTS = new Int32Array();

/** `list` with `added` in place of what stands from `start` to `end`. */
export function replaced<Element>(
  list: readonly Element[],
  start: number,
  end: number,
  added: readonly Element[],
): Element[] {
  if (added.length !== end - start) return list.slice(0, start).concat(added, list.slice(end));
  const copy = list.slice();
  added.forEach((element, index) => (copy[start + index] = element));
  return copy;
}

/** The same for offsets, of which those after the replaced ones move by `growth`. */
export function replacedStarts(
  starts: Int32Array,
  start: number,
  end: number,
  added: readonly number[],
  growth: number,
): Int32Array {
  const moved = added.length - (end - start);
  const copy = new Int32Array(starts.length + moved);
  copy.set(starts.subarray(0, start));
  copy.set(added, start);
  for (let index = end; index < starts.length; index++)
    copy[index + moved] = (starts[index] as number) + growth;
  return copy;
}
