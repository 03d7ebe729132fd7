// The names that `Checker/Library.v` has for the operators. A plain type that decides one gets a primitive of its own.
import type { Untyped } from '../../trusted/core/erase';
import type { Operator } from '../../trusted/syntax/tree';
import type { Type } from '../../trusted/types/type';
import { form, list, quoted, tuple } from './coq-syntax';
import type { Reading, Table } from './types';

/** No row of a plain type decides anything, and it has no type variable. */
const PLAIN: Reading = { type: () => form('Base', 'Empty_'), row: () => [] };

export class Primitives {
  private readonly atTypes = new Map<string, { name: string; head: string; type: string }>();

  constructor(private readonly table: Table) {}

  get text(): string {
    return list(
      [...this.atTypes.values()].map(({ name, head, type }) =>
        tuple(name, head === 'Printed' ? form(head, this.table.bareConstructors, type) : form(head, type)),
      ),
    );
  }

  /** `types` is what erasure has left of the type of the operands. */
  operator(operator: Operator, [type]: Untyped['types']): string {
    if (!type) return quoted(operator);
    return operator === '-' ? quoted('- at int') : this.at(operator === '==' ? 'Equal' : 'Unequal', type);
  }

  printing(type: Type): string {
    return this.at('Printed', type);
  }

  private at(head: string, plain: Type): string {
    const type = this.table.type(plain, PLAIN);
    const key = `${head} ${type}`;
    const entry = this.atTypes.get(key) ?? { name: quoted(`${head} ${this.atTypes.size + 1}`), head, type };
    this.atTypes.set(key, entry);
    return entry.name;
  }
}
