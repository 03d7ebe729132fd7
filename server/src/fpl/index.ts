import type { LanguageDocument } from '../language-api/document';
import type { SourceText } from '../text/source';
import { ProgramDocument } from './editor/program-document';
import { SpecificationDocument } from './editor/specification-document';

/** A `.fpl` file: the typing and reduction rules of a language. */
export const openSpecification = (source: SourceText): LanguageDocument => new SpecificationDocument(source);

/** A `.fpt` file: a program in the language that it names. */
export const openSpecifiedProgram = (source: SourceText): LanguageDocument => new ProgramDocument(source);
