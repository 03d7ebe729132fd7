import type { Provider } from '../session';

export const definition: Provider = (session) => {
  session.connection.onDefinition(
    session.handler((file, { position }) => {
      const found = file.document.definition?.(file.offsetAt(position));
      return found && file.locate(found.span, found.uri);
    }),
  );
  session.connection.onTypeDefinition(
    session.handler((file, { position }) =>
      file.document
        .typeDefinitions?.(file.offsetAt(position))
        .flatMap(({ span, uri }) => file.locate(span, uri) ?? []),
    ),
  );
  return { definitionProvider: true, typeDefinitionProvider: true };
};
