import { FoldingRangeKind } from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import type { Provider } from '../session';

export const folding: Provider = (session) => {
  session.connection.onFoldingRanges(
    session.stepwiseHandler(function* (file) {
      const found = yield* asking(file.document, 'foldingRanges');
      return found
        ?.map(({ span, isComment }) => {
          const { start, end } = file.rangeOf(span);
          return {
            startLine: start.line,
            endLine: end.line,
            kind: isComment ? FoldingRangeKind.Comment : undefined,
          };
        })
        .filter(({ startLine, endLine }) => startLine < endLine)
        .slice(0, session.supports.foldingRange?.rangeLimit);
    }),
  );
  return { foldingRangeProvider: true };
};
