/** Work that yields between short steps, so that its caller can answer a message or give up. */
export type Work<Result> = Generator<void, Result>;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** `flatMap`, with a step for each element. */
export function* flatMapping<Element, Result>(
  elements: Iterable<Element>,
  expand: (element: Element) => readonly Result[],
): Work<Result[]> {
  const results: Result[] = [];
  for (const element of elements) {
    for (const result of expand(element)) results.push(result);
    yield;
  }
  return results;
}

export const mapping = <Element, Result>(
  elements: Iterable<Element>,
  convert: (element: Element) => Result,
): Work<Result[]> => flatMapping(elements, (element) => [convert(element)]);
