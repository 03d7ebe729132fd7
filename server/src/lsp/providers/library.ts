import { LIBRARY, libraryPathOf } from '../../project/library';
import { failed } from '../errors';
import type { Provider } from '../session';
import { keyOf } from '../uris';

/** Gives the editor the texts of the standard library, which it shows read-only. */
export const library: Provider = ({ connection }) => {
  connection.workspace.textDocumentContent.on(({ uri }) => {
    const file = LIBRARY.get(libraryPathOf(keyOf(uri)) ?? '');
    if (!file) throw failed('The standard library has no such module.');
    return { text: file.source.text };
  });
  return { workspace: { textDocumentContent: { schemes: ['gimel'] } } };
};
