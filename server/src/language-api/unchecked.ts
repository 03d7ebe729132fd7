import type { SourceText } from '../text/source';
import type { Diagnostic } from '../trusted/text/diagnostic';
import type { TextEdit } from '../trusted/text/edit';
import type { LanguageDocument, LanguageId } from './document';
import type { DeclarationSummary } from './results';

/** A document that only keeps its text, and says why it is not checked. */
export class UncheckedDocument implements LanguageDocument {
  constructor(
    readonly language: LanguageId,
    public source: SourceText,
    private readonly reason: Diagnostic,
  ) {}

  edit(change: TextEdit): void {
    this.source = this.source.edited(change);
  }

  analyze(): Iterable<number> {
    return [];
  }

  diagnostics(): Diagnostic[] {
    return [this.reason];
  }

  declarations(): DeclarationSummary[] {
    return [];
  }
}
