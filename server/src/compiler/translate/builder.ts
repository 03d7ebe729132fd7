// Writes the statements of procedures, one inside another.
import type { Place } from '../../trusted/machine/code';
import { conditional, isAtom, named, UNIT } from '../expressions';
import {
  blocksIn,
  isEnd,
  resultOf,
  type Block,
  type Expression,
  type Local,
  type Procedure,
  type Statement,
  type Step,
} from '../ir';
import { UNUSED } from './parts';

/**
 * Past this many statements on one path, or this much nesting, the rest goes in a procedure of its own. Engines
 * limit both frames and nesting, and each call lists the variables that are live after it.
 */
const MOST_STATEMENTS = 100;
const DEEPEST = 48;

export class Builder {
  place: Place | undefined;
  private block: Block = [];
  private size = 0;
  private depth = 0;

  /** `prefix` starts the name of each procedure. */
  constructor(private readonly prefix: string) {}

  get isEnded(): boolean {
    const last = this.block.at(-1);
    return last !== undefined && isEnd(last);
  }

  get isCrowded(): boolean {
    return this.size > MOST_STATEMENTS || this.depth > DEEPEST;
  }

  /** What follows the end of a block never runs, and is dropped. */
  add(step: Step): void {
    if (this.isEnded) return;
    this.block.push({ ...step, place: this.place });
    this.size++;
  }

  local(hint = '$'): Local {
    return { kind: 'local', hint };
  }

  /** Evaluates an expression here. */
  name(value: Expression, hint?: string): Expression {
    const result = this.local(hint);
    this.add({ kind: 'bind', result, value });
    return result;
  }

  atom(value: Expression, hint?: string): Expression {
    return isAtom(value) ? value : this.name(value, hint);
  }

  call(value: Expression, hint?: string): Expression {
    const result = hint === UNUSED ? undefined : this.local(hint);
    this.add({ kind: 'call', result, value });
    return result ?? UNIT;
  }

  return(value: Expression): void {
    if (this.isEnded) return;
    endWith(this.block, value, this.place);
    this.size++;
  }

  /** Ends the block with the first arm whose condition holds. Each arm ends its own block. */
  branch(arms: readonly (readonly [Expression, () => void])[], otherwise: () => void): void {
    this.add({
      kind: 'if',
      arms: arms.map(([condition, write]) => ({ condition, body: this.nested(write) })),
      otherwise: this.nested(otherwise),
    });
  }

  /** Goes on after the branch that `write` ends with, whose arms yield. */
  join(hint: string | undefined, write: () => void): Expression {
    write();
    const last = this.block.at(-1);
    if (last?.kind !== 'if') return UNIT;
    const [arm, other] = last.arms;
    const [then, otherwise] = [arm && yielded(arm.body), yielded(last.otherwise)];
    if (arm && !other && then && otherwise) {
      this.block.pop();
      return conditional(arm.condition, then, otherwise);
    }
    const result = hint === UNUSED ? undefined : this.local(hint);
    this.block.splice(-1, 1, { ...last, join: { result } });
    return result ?? UNIT;
  }

  /** One with no body yet, so that its body can name it. */
  declare(role: string | undefined, parameters: readonly Local[], hasSlots = false): Procedure {
    const name = named(role === undefined ? this.prefix : `${this.prefix}$${role}`);
    return { kind: 'procedure', name, parameters, hasSlots, body: [], place: this.place };
  }

  define(procedure: Procedure, write: () => void): Procedure {
    const { block, size, depth, place } = this;
    [this.block, this.size, this.depth] = [procedure.body, 0, 0];
    write();
    [this.block, this.size, this.depth, this.place] = [block, size, depth, place];
    return procedure;
  }

  private nested(write: () => void): Block {
    const { block: outer, size, place } = this;
    const inner: Block = (this.block = []);
    this.depth++;
    write();
    this.depth--;
    [this.block, this.size, this.place] = [outer, size, place];
    return inner;
  }
}

/** A call whose result is returned is a tail call, in the arms of a branch too. */
function endWith(block: Block, value: Expression, place: Place | undefined): void {
  const last = block.at(-1);
  if (!last || resultOf(last) !== value) return void block.push({ kind: 'return', value, place });
  block.pop();
  if (last.kind !== 'if')
    return void block.push({
      kind: last.kind === 'call' ? 'tail' : 'return',
      value: last.value,
      place: last.place,
    });
  blocksIn(last).forEach(returnWhatIsYielded);
  block.push({ ...last, join: undefined });
}

function returnWhatIsYielded(block: Block): void {
  const last = block.at(-1) as Statement;
  if (last.kind !== 'yield') return blocksIn(last).forEach(returnWhatIsYielded);
  block.pop();
  endWith(block, last.value, last.place);
}

const yielded = ([first]: Block): Expression | undefined =>
  first?.kind === 'yield' ? first.value : undefined;
