import { asking } from '../../language-api/asking';
import type { Provider } from '../session';

export const references: Provider = (session) => {
  session.connection.onReferences(
    session.stepwiseHandler(function* (file, { position, context }) {
      const found = yield* asking(file.document, 'occurrences', file.offsetAt(position));
      return found
        ?.filter(({ isDefinition }) => context?.includeDeclaration !== false || !isDefinition)
        .flatMap(({ span, uri }) => file.locate(span, uri) ?? []);
    }),
  );
  return { referencesProvider: true };
};
