import type { Program } from '../../project/program';
import type { Span } from '../../trusted/text/span';

/** The model has nothing for a construct of the program. */
export class OutsideModel extends Error {
  /** The innermost term that needs it, from the start of its item. */
  span: Span | undefined;
  item: { readonly module: Program; readonly index: number } | undefined;

  constructor(readonly construct: string) {
    super(`${construct} is outside the model`);
  }
}

/** Gives a place to what is thrown without one. */
export function at<Result>(place: Partial<Pick<OutsideModel, 'span' | 'item'>>, body: () => Result): Result {
  try {
    return body();
  } catch (thrown) {
    if (thrown instanceof OutsideModel && !thrown.item) {
      thrown.span ??= place.span;
      thrown.item = place.item;
    }
    throw thrown;
  }
}
