import { openSpecification, openSpecifiedProgram } from '../fpl';
import type { Documents, LanguageId } from '../language-api/document';
import type { ModuleCache } from '../project/module-cache';
import { newModuleCache } from '../project/program';
import { DIALECTS } from '../trusted/syntax/dialect';
import { ProgramDocument } from './program-document';

/** Each is also the extension of its files. */
export const LANGUAGES: readonly LanguageId[] = ['gimel', 'alef', 'fpl', 'fpt'];

export const languageNamed = (name: string): LanguageId | undefined =>
  LANGUAGES.find((language) => language === name);

export const languageOfPath = (path: string): LanguageId | undefined =>
  languageNamed(/\.([^./\\]+)$/.exec(path)?.[1]?.toLowerCase() ?? '');

/** A document that shares nothing with others. */
export const openDocument: Documents['open'] = (...given) => newDocuments().open(...given);

export function newDocuments(): Documents {
  let modules: ModuleCache | undefined;
  return {
    open(language, source, place) {
      if (language === 'fpl') return openSpecification(source);
      if (language === 'fpt') return openSpecifiedProgram(source);
      const dialect = DIALECTS[language];
      if (!place || !dialect.modules) return new ProgramDocument(source, dialect);
      return new ProgramDocument(source, dialect, { place, cache: (modules ??= newModuleCache(dialect)) });
    },
    keepOnly: (realUris) => modules?.keepOnly(realUris),
  };
}
