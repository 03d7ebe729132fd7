// The types that one spelling of an edit writes.
import type { Term } from '../trusted/syntax/tree';
import { rowOf, RowVariable } from '../trusted/types/row';
import { computation, type Type } from '../trusted/types/type';
import { rebuild } from '../types/rebuild';
import { TypePrinter } from '../types/show';
import type { CheckedDeclaration } from './checked-declaration';
import { hasAnnotations, type Spelling } from './spelling';

export class EditAnnotations {
  private arePlaced = false;

  constructor(
    private readonly declaration: CheckedDeclaration,
    private readonly spelling: Spelling,
  ) {}

  /** A law may place the annotations of this spelling itself, with `place`; else the whole result gets one. */
  get areWanted(): boolean {
    return this.spelling === 'annotated';
  }

  get areOnTheWhole(): boolean {
    return hasAnnotations(this.spelling) && !this.arePlaced;
  }

  /** Takes `text` as an annotation that the law places. */
  place(text: string): string {
    this.arePlaced ||= this.areWanted;
    return text;
  }

  /** The annotation for a new `let`, if this spelling has any. */
  forLet(type: Type | undefined): string | undefined {
    return type && hasAnnotations(this.spelling) ? this.place(this.print(type)) : undefined;
  }

  /** Alef has no annotation for a computation, so the type of one goes on its results instead. */
  forResultsOf(term: Term): string | undefined {
    if (!this.declaration.dialect.fineGrain) return undefined;
    this.arePlaced = true;
    return this.typeOf(term);
  }

  /** In Alef every row is written with a variable, though inference may have closed it. */
  print(type: Type): string {
    const tail = new RowVariable('e');
    const written = this.declaration.dialect.fineGrain
      ? rebuild(type, { row: (row) => rowOf(row.labels, row.tail ?? tail) })
      : type;
    return new TypePrinter({ width: Infinity }).type(written);
  }

  typeOf(term: Term): string {
    const fact = this.declaration.facts.terms.get(term);
    if (!fact) return '';
    // A smaller row is not always welcome: a reference to the function would take fewer others.
    return this.spelling === 'with its row'
      ? new TypePrinter({ width: Infinity }).computation(computation(fact.type, fact.effect.row))
      : this.print(fact.type);
  }
}
