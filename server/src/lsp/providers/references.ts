import { asking } from '../../service/asking';
import type { Provider } from '../session';

export const references: Provider = (session) => {
  session.connection.onReferences(
    session.stepwiseHandler(function* (file, { position, context }) {
      const found = yield* asking(file.document, 'occurrences', file.offsetAt(position));
      return found
        ?.filter(({ isDefinition }) => context?.includeDeclaration !== false || !isDefinition)
        .map(({ span }) => ({ uri: file.uri, range: file.rangeOf(span) }));
    }),
  );
  return { referencesProvider: true };
};
