import type { SelectionRange } from 'vscode-languageserver';
import type { Provider } from '../session';

/** The answer nests one level for each range, and clients read it recursively. */
const MOST_RANGES = 100;

export const selectionRanges: Provider = (session) => {
  session.connection.onSelectionRanges(
    session.handler((file, { positions }) =>
      positions.map((position) => {
        const spans = file.document.selectionRanges?.(file.offsetAt(position)) ?? [];
        const innermost = spans
          .toSpliced(MOST_RANGES - 1, spans.length - MOST_RANGES)
          .reduceRight<SelectionRange | undefined>(
            (parent, span) => ({ range: file.rangeOf(span), parent }),
            undefined,
          );
        return innermost ?? { range: { start: position, end: position } };
      }),
    ),
  );
  return { selectionRangeProvider: true };
};
