import type { Provider } from '../session';

export const references: Provider = (session) => {
  session.connection.onReferences(
    session.handler((file, { position, context }) =>
      file.document
        .occurrences?.(file.offsetAt(position))
        .filter(({ isDefinition }) => context?.includeDeclaration !== false || !isDefinition)
        .map(({ span }) => ({ uri: file.uri, range: file.rangeOf(span) })),
    ),
  );
  return { referencesProvider: true };
};
