import { ProgramDocument } from '../../server/src/documents/program-document';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { DIALECTS } from '../../server/src/trusted/syntax/dialect';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { SourceText } from '../../server/src/text/source';

export const open = (text: string, language: 'gimel' | 'alef' = 'gimel') =>
  new ProgramDocument(SourceText.of(text), DIALECTS[language]);

/** The text after each offered use of a law, in the order of the text. */
export function rewrites(law: string, text: string, language: 'gimel' | 'alef' = 'gimel') {
  return open(text, language)
    .codeActions({ start: 0, end: text.length }, DEFAULT_SETTINGS)
    .filter(({ optimization }) => optimization?.law === law)
    .map((action) => applyEdits(text, action.edits()));
}

export const errorsIn = (text: string, language: 'gimel' | 'alef' = 'gimel') =>
  open(text, language)
    .diagnostics(DEFAULT_SETTINGS)
    .filter(({ severity }) => severity === 'error')
    .map(({ message }) => message);
