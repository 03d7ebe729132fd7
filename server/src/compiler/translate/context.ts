// What the translations of all the declarations of a program share.
import type { Untyped } from '../../trusted/core/erase';
import type { Constant } from '../../trusted/core/term';
import type { Place } from '../../trusted/machine/code';
import type { LinkedDeclaration } from '../../trusted/modules/link';
import { PRINT, PRINT_LINE, READ, READ_LINE, type DefinitionId } from '../../trusted/names/definition';
import { constant, helper, js, named } from '../expressions';
import type { Expression, Operation, Procedure } from '../ir';
import { Layout } from './layout';
import { subtermsOf } from './parts';
import { Shapes } from './shapes';

/** The top level answers these, and the run pauses for it. */
export const CONSOLE_OPERATIONS: readonly DefinitionId[] = [PRINT, READ, PRINT_LINE, READ_LINE];

export class Context {
  readonly layout = new Layout();
  readonly shapes = new Shapes(this);
  readonly globals = new Map<DefinitionId, Expression>();
  /** The declaration of each global function. */
  readonly sources = new Map<Procedure, LinkedDeclaration>();
  /** The declarations that are handlers. */
  readonly handlers = new Map<DefinitionId, Untyped>();
  hasHoles = false;
  /** The places at which a run can stop, by number. */
  readonly sites: Place[] = [];
  private readonly operations = new Map<DefinitionId, Operation>();
  private readonly namesakes = new Map<string, number>(CONSOLE_OPERATIONS.map(({ name }) => [name, 1]));
  private handlerCount = 0;

  /** Notes what has to be known of each declaration before any is translated. */
  survey(declaration: LinkedDeclaration): void {
    if (declaration.term.kind === 'handler') this.handlers.set(declaration.id, declaration.term);
    for (const { kind, core } of subtermsOf(declaration.term)) {
      if (kind === 'construct' && core.type.kind === 'data') this.layout.declare(core.type.data);
      if (kind === 'hole') this.hasHoles = true;
    }
  }

  operation(id: DefinitionId): Operation {
    let operation = this.operations.get(id);
    if (!operation) {
      const count = CONSOLE_OPERATIONS.includes(id) ? 1 : (this.namesakes.get(id.name) ?? 0) + 1;
      if (!CONSOLE_OPERATIONS.includes(id)) this.namesakes.set(id.name, count);
      const key = count > 1 ? `${id.name}$${count}` : id.name;
      this.operations.set(id, (operation = { kind: 'operation', id, key, name: named(key) }));
    }
    return operation;
  }

  site(place: Place): Expression {
    return constant(this.sites.push(place) - 1);
  }

  nextHandlerId(): number {
    return ++this.handlerCount;
  }

  constant(value: Constant): Expression {
    if (typeof value !== 'bigint') return constant(value);
    return Number.isSafeInteger(Number(value))
      ? constant(Number(value))
      : named('$number', helper('integer', js([`${value}n`])));
  }
}
