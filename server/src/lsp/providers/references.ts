import type { ReferenceParams } from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import type { Provider } from '../session';
import { askUsers } from '../users';

export const references: Provider = (session) => {
  session.connection.onReferences(
    session.handler(async (origin, { position, context }: ReferenceParams, token) => {
      const offset = origin.offsetAt(position);
      const shared = origin.document.sharedName?.(offset);
      const answers = shared
        ? await askUsers(session, origin, shared, token, ({ document }, name) =>
            asking(document, 'occurrencesOf', name),
          )
        : [
            {
              file: origin,
              answer: await session.complete(origin, token, asking(origin.document, 'occurrences', offset)),
            },
          ];
      if (answers.every(({ answer }) => !answer)) return undefined;
      return answers.flatMap(({ file, answer = [] }) =>
        answer
          .filter(({ isDefinition }) => context?.includeDeclaration !== false || !isDefinition)
          .flatMap(({ span, uri }) => file.locate(span, uri) ?? []),
      );
    }),
  );
  return { referencesProvider: true };
};
