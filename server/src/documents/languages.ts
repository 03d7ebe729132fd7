import { openSpecification, openSpecifiedProgram } from '../fpl';
import type { LanguageDocument, LanguageId } from '../language-api/document';
import type { SourceText } from '../text/source';
import { DIALECTS } from '../trusted/syntax/dialect';
import { ProgramDocument } from './program-document';

/** Each is also the extension of its files. */
export const LANGUAGES: readonly LanguageId[] = ['gimel', 'alef', 'fpl', 'fpt'];

export const languageNamed = (name: string): LanguageId | undefined =>
  LANGUAGES.find((language) => language === name);

export const languageOfPath = (path: string): LanguageId | undefined =>
  languageNamed(/\.([^./\\]+)$/.exec(path)?.[1]?.toLowerCase() ?? '');

export function openDocument(language: LanguageId, source: SourceText): LanguageDocument {
  if (language === 'fpl') return openSpecification(source);
  if (language === 'fpt') return openSpecifiedProgram(source);
  return new ProgramDocument(source, DIALECTS[language]);
}
