// Where the parts of data lie. `runtime/values.ts` describes the objects.
import { CONS, NIL, type DefinitionId } from '../../trusted/names/definition';
import type { DataType } from '../../trusted/types/declared';
import { constant, helper, js, member, named, object, runtime } from '../expressions';
import type { Expression } from '../ir';
import { CONS_TAG } from '../runtime/values';

/** The key of a field, or of a tuple's component. */
export const keyOf = (label: string): string => (/^\d/.test(label) ? `$${label}` : label);

/** Only the constructors of one type are ever compared, and their names differ. */
const tagOf = (id: DefinitionId): Expression => constant(id === CONS ? CONS_TAG : id.name);

export class Layout {
  private readonly types = new Map<DefinitionId, DataType>();
  private readonly nullaries = new Map<DefinitionId, Expression>([[NIL, runtime('Nil')]]);

  /** Each type of which a value is ever built must be declared before any pattern is translated. */
  declare(data: DataType): void {
    if (this.types.has(data.members.keys().next().value as DefinitionId)) return;
    for (const id of data.members.keys()) this.types.set(id, data);
  }

  /** Whether the components of its content lie in the cell itself. */
  isFlat(id: DefinitionId): boolean {
    return id === CONS || this.types.get(id)?.members.get(id)?.kind === 'tuple';
  }

  nullary(id: DefinitionId): Expression {
    if (!this.nullaries.has(id)) this.nullaries.set(id, named(id.name, helper('nullary', tagOf(id))));
    return this.nullaries.get(id) as Expression;
  }

  construct(id: DefinitionId, content: Expression): Expression {
    if (!this.isFlat(id))
      return object([
        ['$', tagOf(id)],
        ['$0', content],
      ]);
    return content.kind === 'object'
      ? object([['$', tagOf(id)], ...content.fields])
      : helper('withTag', tagOf(id), content);
  }

  list(elements: readonly Expression[]): Expression {
    const cons = (rest: Expression, first: Expression): Expression =>
      this.construct(CONS, object(Object.entries({ $1: first, $2: rest })));
    return elements.reduceRight(cons, this.nullary(NIL));
  }

  /** For a constructor with content. Where the only other has none, the cell need not be read. */
  hasTag(cell: Expression, id: DefinitionId): Expression {
    const members = this.types.get(id)?.members;
    const [other] = members?.size === 2 ? ([...members].find(([, content]) => !content) ?? []) : [];
    const empty = id === CONS ? NIL : other;
    return empty ? js`${cell} !== ${this.nullary(empty)}` : js`${member(cell, '$')} === ${tagOf(id)}`;
  }
}
