import type { LanguageDocument, LanguageId } from '../service/document';
import { UncheckedDocument } from '../service/unchecked';
import { openSpecification, openSpecifiedProgram } from '../spec';
import { error } from '../text/diagnostic';
import type { SourceText } from '../text/source';

/** Each is also the extension of its files. */
export const LANGUAGES: readonly LanguageId[] = ['gimel', 'alef', 'fpl', 'fpt'];

export const languageNamed = (name: string): LanguageId | undefined =>
  LANGUAGES.find((language) => language === name);

export const languageOfPath = (path: string): LanguageId | undefined =>
  languageNamed(/\.([^./\\]+)$/.exec(path)?.[1]?.toLowerCase() ?? '');

export function openDocument(language: LanguageId, source: SourceText): LanguageDocument {
  if (language === 'fpl') return openSpecification(source);
  if (language === 'fpt') return openSpecifiedProgram(source);
  const reason = error('internal', { start: 0, end: 0 }, `This build has no checker for ${language}.`);
  return new UncheckedDocument(language, source, reason);
}
