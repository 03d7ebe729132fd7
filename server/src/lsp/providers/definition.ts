import type { Provider } from '../session';

export const definition: Provider = (session) => {
  session.connection.onDefinition(
    session.handler((file, { position }) => {
      const found = file.document.definition?.(file.offsetAt(position));
      return found && file.locate(found.span, found.uri);
    }),
  );
  return { definitionProvider: true };
};
