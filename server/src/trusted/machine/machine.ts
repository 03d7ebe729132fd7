// A CEK machine with deep, multi-shot handlers and backtracking. Its stack is on the heap, and immutable.
import { unreachable } from '../faults';
import type { DefinitionId } from '../names/definition';
import type { Operator } from '../syntax/tree';
import { code as makeCode, type Code } from './code';
import { listOf } from './lists';
import { firstMatch } from './match';
import { calculate, operate, PRIMITIVE_FUNCTIONS, project, toNumber } from './primitives';
import { interpolate } from './show';
import { delimit, nearestSearch, reinstall, withSearch } from './stack';
import {
  as,
  inOrder,
  Stuck,
  type Alternative,
  type Delimiter,
  type Frame,
  type List,
  type Search,
  type Value,
  type ValueOf,
} from './value';

/** Why the machine has stopped. After `operation`, `resume` gives the answer. */
export type Halt = Readonly<
  | { kind: 'result'; value: Value }
  | { kind: 'operation'; operation: DefinitionId; argument: Value; code: Code }
  | { kind: 'hole'; code: Code }
  | { kind: 'finished' }
>;

/** The reductions that are not those of a node with its operands. */
export type ControlStep =
  | 'handle-operation'
  | 'handle-return'
  | 'reach-top'
  | 'resume'
  | 'unfold'
  | 'collect'
  | 'backtrack'
  | 'fallback'
  | 'try-done';

/** Hears each reduction, with the values that it uses, the latest first. */
export type StepListener = (
  step: 'reduce' | ControlStep,
  code: Code | undefined,
  values: List<Value>,
  environment?: List<Value>,
) => void;

const cons = <Element>(first: Element, rest: List<Element>): List<Element> => ({ first, rest });

/** The value of a node that needs no frame. */
function direct(code: Code, environment: List<Value>): Value {
  // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- A form is direct only if `code.ts` says so.
  switch (code.instruction) {
    case 'local': {
      let binding = environment;
      for (let index = code.index; index > 0; index--) binding = binding?.rest;
      if (!binding) throw new Stuck('an unbound variable');
      return binding.first;
    }
    case 'constant':
      return code.constant;
    case 'global':
      return code.cell?.content ?? null;
    case 'binary':
      return operate(
        code.labels[0] as Operator,
        code.types[0],
        direct(code.parts[0] as Code, environment),
        direct(code.parts[1] as Code, environment),
      );
    case 'lambda':
      return { kind: 'closure', code, environment };
    case 'handler':
      return { kind: 'handler', code, environment };
    case 'succ':
      return calculate('+', direct(code.parts[0] as Code, environment), 1);
    case 'project':
      return project(direct(code.parts[0] as Code, environment), code.labels[0]);
    case 'read':
      return as('ref', direct(code.parts[0] as Code, environment)).cell.content;
    default:
      throw new Stuck(`${code.instruction} needs a frame`);
  }
}

/** Where the machine is. With `code` it is about to evaluate that, and else to return `value`. */
export interface MachineState {
  readonly code: Code | undefined;
  readonly environment: List<Value>;
  readonly value: Value;
  readonly frames: Frame | undefined;
  readonly delimiter: Delimiter;
}

export class Machine {
  listener: StepListener | undefined;
  /** What to evaluate next. Without it, `value` is being returned. */
  private code: Code | undefined;
  private environment: List<Value>;
  private value: Value = null;
  private frames: Frame | undefined;
  private delimiter: Delimiter = delimit(undefined, newSearch(undefined, undefined), undefined, undefined);
  private halt: Halt | undefined;

  constructor(program: Code) {
    this.code = program;
  }

  /** How many frames, results and untried branches the machine holds. */
  get depth(): number {
    return this.delimiter.depth + (this.frames?.depth ?? 0);
  }

  /** No later step changes it, but for the contents of references. */
  get state(): MachineState {
    const { code, environment, value, frames, delimiter } = this;
    return { code, environment, value, frames, delimiter };
  }

  /** Takes at most `fuel` steps. */
  run(fuel: number): Halt | undefined {
    for (let left = fuel; left > 0 && !this.halt; left--) {
      const { code, frames } = this;
      if (code) {
        this.evaluate(code, this.environment, 0, undefined);
      } else if (frames) {
        this.frames = frames.outer;
        this.evaluate(frames.code, frames.environment, frames.done + 1, cons(this.value, frames.values));
      } else {
        this.leaveDelimiter();
      }
    }
    const { halt } = this;
    this.halt = undefined;
    return halt;
  }

  resume(answer: Value): void {
    this.give(answer);
  }

  private give(value: Value): void {
    this.code = undefined;
    this.value = value;
  }

  private enter(code: Code | undefined, environment: List<Value>): void {
    this.code = code;
    this.environment = environment;
  }

  private wait(code: Code, environment: List<Value>, done: number, values: List<Value>): void {
    const outer = this.frames;
    this.frames = { code, environment, done, values, outer, depth: (outer?.depth ?? 0) + 1 };
  }

  /** Goes on with a node of which `from` operands have their values. */
  private evaluate(code: Code, environment: List<Value>, from: number, known: List<Value>): void {
    if (code.height < Infinity) return this.give(direct(code, environment));
    let values = known;
    for (let done = from; done < code.operands; done++) {
      const operand = code.parts[done] as Code;
      if (operand.height === Infinity) {
        this.wait(code, environment, done, values);
        return this.enter(operand, environment);
      }
      values = cons(direct(operand, environment), values);
    }
    this.listener?.('reduce', code, values, environment);
    this.reduce(code, environment, values);
  }

  private reduce(code: Code, environment: List<Value>, values: List<Value>): void {
    const { parts } = code;
    const last = values ? values.first : null;
    const previous = values?.rest ? values.rest.first : null;
    switch (code.instruction) {
      case 'apply':
        return this.apply(previous, last);
      case 'pipe':
        return this.apply(last, previous);
      case 'construct':
        return this.give({
          kind: 'data',
          constructor: code.definitions[0] as DefinitionId,
          payload: values?.first,
        });
      case 'list':
        return this.give(listOf(inOrder(values)));
      case 'interpolation':
        return this.give(interpolate(code.labels, inOrder(values), code.types));
      case 'let':
        return this.enter(parts[1], cons(last, environment));
      case 'if':
        if (typeof last !== 'boolean') throw new Stuck('expected a boolean');
        return this.enter(parts[last ? 1 : 2], environment);
      case 'binary':
        return this.give(operate(code.labels[0] as Operator, code.types[0], previous, last));
      case 'match':
        if (toNumber(last) === 0) return this.enter(parts[1], environment);
        return this.enter(parts[2], cons(calculate('-', last, 1), environment));
      case 'perform':
        return this.perform(code, last);
      case 'prec':
        return this.iterate(
          makeCode('loop', parts, code.place, { names: code.names }),
          environment,
          previous,
          0,
          last,
        );
      case 'loop':
        return this.iterate(code, environment, values?.rest?.rest?.first ?? null, previous, last);
      case 'fail':
        return this.backtrack();
      case 'choose':
        this.postpone(parts[1], environment);
        return this.enter(parts[0], environment);
      case 'try':
        this.open(undefined, newSearch(code, environment));
        return this.enter(parts[0], environment);
      case 'handle':
        this.open(as('handler', last), undefined);
        return this.enter(parts[1], environment);
      case 'destructure':
      case 'case': {
        const matched = firstMatch(code.patterns, last, environment);
        return this.enter(parts[matched.arm + 1], matched.environment);
      }
      case 'write':
        as('ref', previous).cell.content = last;
        return this.give(null);
      case 'record':
      case 'tuple':
        return this.give({ kind: code.instruction, labels: code.labels, fields: inOrder(values) });
      case 'unpack':
        return this.enter(parts[1], cons(as('package', last).content, environment));
      case 'letRec': {
        const binding = { first: null as Value, rest: environment };
        binding.first = direct(parts[0] as Code, binding);
        return this.enter(parts[1], binding);
      }
      case 'fix':
        return this.apply(last, delayedCopy(code, last));
      case 'define':
        if (code.cell) code.cell.content = last;
        return this.enter(parts[1], undefined);
      case 'hole':
        this.halt = { kind: 'hole', code };
        return;
      case 'succ':
        return this.give(calculate('+', last, 1));
      case 'project':
        return this.give(project(last, code.labels[0]));
      case 'read':
        return this.give(as('ref', last).cell.content);
      case 'ref':
        return this.give({ kind: 'ref', cell: { content: last } });
      case 'variant':
        return this.give({ kind: 'variant', label: code.labels[0] ?? '', payload: last });
      case 'package':
        return this.give({ kind: 'package', content: last });
      case 'local':
      case 'global':
      case 'primitive':
      case 'constant':
      case 'lambda':
      case 'handler':
        return this.give(direct(code, environment));
      default:
        unreachable(code.instruction);
    }
  }

  private apply(callee: Value, argument: Value): void {
    if (typeof callee !== 'object' || callee === null) throw new Stuck('expected a function');
    if (callee.kind === 'closure')
      return this.enter(callee.code.parts[0], cons(argument, callee.environment));
    if (callee.kind === 'primitive') return this.give(PRIMITIVE_FUNCTIONS[callee.name](argument));
    if (callee.kind === 'delayed') return this.unfold(callee, argument);
    // The handler goes back on the stack with the rest, which is what makes it deep.
    const { frames, crossed } = as('continuation', callee);
    const { handler } = crossed.at(-1) as Delimiter;
    this.listener?.('resume', handler?.code, cons(argument, undefined));
    this.open(handler, undefined);
    if (crossed.length > 1) this.delimiter = reinstall(crossed.slice(0, -1), this.delimiter);
    this.frames = frames;
    this.give(argument);
  }

  /** Calls `(fix unfold).label argument`. */
  private unfold({ fix, unfold, label }: ValueOf<'delayed'>, argument: Value): void {
    const { place } = fix;
    this.listener?.('unfold', fix, undefined);
    this.wait(
      makeCode('apply', [fix, makeCode('local', [], place)], place),
      cons(argument, undefined),
      0,
      undefined,
    );
    if (label !== undefined)
      this.wait(makeCode('project', [fix], place, { labels: [label] }), undefined, 0, undefined);
    this.wait(fix, undefined, 0, undefined);
    this.give(unfold);
  }

  private iterate(
    loop: Code,
    environment: List<Value>,
    count: Value,
    index: Value,
    accumulator: Value,
  ): void {
    if (toNumber(index) >= toNumber(count)) return this.give(accumulator);
    this.wait(loop, environment, 2, cons(calculate('+', index, 1), cons(count, undefined)));
    this.enter(loop.parts[2], cons(index, cons(accumulator, environment)));
  }

  private open(handler: ValueOf<'handler'> | undefined, search: Search | undefined): void {
    this.delimiter = delimit(handler, search, this.frames, this.delimiter);
    this.frames = undefined;
  }

  private close({ frames, outer }: Delimiter): void {
    this.frames = frames;
    this.delimiter = outer as Delimiter;
  }

  private perform(code: Code, argument: Value): void {
    const operation = code.definitions[0] as DefinitionId;
    const crossed: Delimiter[] = [];
    for (let delimiter: Delimiter | undefined = this.delimiter; delimiter; delimiter = delimiter.outer) {
      const { handler } = delimiter;
      const clause = handler ? handler.code.definitions.indexOf(operation) : -1;
      // The continuation must not keep alive what is outside the handler.
      crossed.push(delimit(handler, delimiter.search, clause < 0 ? delimiter.frames : undefined, undefined));
      if (!handler || clause < 0) continue;
      const continuation: Value = { kind: 'continuation', frames: this.frames, crossed };
      this.listener?.('handle-operation', code, cons<Value>(handler, cons(argument, undefined)));
      this.close(delimiter);
      return this.enter(
        handler.code.parts[clause + 1],
        cons<Value>(continuation, cons(argument, handler.environment)),
      );
    }
    this.listener?.('reach-top', code, cons(argument, undefined));
    this.halt = { kind: 'operation', operation, argument, code };
  }

  /** A value has reached the innermost `with` or `try`, or the top level. */
  private leaveDelimiter(): void {
    const { delimiter, value } = this;
    const { handler, search } = delimiter;
    if (handler) {
      this.listener?.('handle-return', handler.code, cons(value, undefined));
      this.close(delimiter);
      this.enter(handler.code.parts[0], cons(value, handler.environment));
    } else if (search?.code) {
      this.listener?.('collect', search.code, cons(value, undefined));
      this.delimiter = withSearch(delimiter, {
        ...search,
        results: cons(value, search.results),
        size: search.size + 1,
      });
      this.backtrack();
    } else {
      this.halt = { kind: 'result', value };
      this.enter(NEXT_RESULT, undefined);
    }
  }

  /** Leaves a branch for later, with the rest of the program up to the nearest `try`. */
  private postpone(code: Code | undefined, values: List<Value>): void {
    const { owner, search, crossed } = nearestSearch(this.delimiter);
    const pending = cons<Alternative>({ code, values, frames: this.frames, crossed }, search.pending);
    this.delimiter = reinstall(crossed, withSearch(owner, { ...search, pending, size: search.size + 1 }));
  }

  /** Ends the current branch, and takes the next one of the nearest `try`, or finishes that `try`. */
  private backtrack(): void {
    const { owner, search } = nearestSearch(this.delimiter);
    if (search.pending) {
      const { code, values, frames, crossed } = search.pending.first;
      this.listener?.('backtrack', code, code ? undefined : values);
      this.delimiter = reinstall(
        crossed,
        withSearch(owner, { ...search, pending: search.pending.rest, size: search.size - 1 }),
      );
      this.frames = frames;
      if (code) this.enter(code, values);
      else this.giveEach(values);
    } else if (!search.code) {
      this.halt = { kind: 'finished' };
    } else {
      this.listener?.(search.results ? 'try-done' : 'fallback', search.code, search.results);
      this.close(owner);
      if (search.results) this.giveEach(reversed(search.results));
      else this.enter(search.code.parts[1], search.environment);
    }
  }

  private giveEach(results: List<Value>): void {
    if (results?.rest) this.postpone(undefined, results.rest);
    this.give(results ? results.first : null);
  }
}

/** After a result, the top level asks for another. It has no place in the text. */
export const NEXT_RESULT = makeCode('fail', [], undefined);

function newSearch(code: Code | undefined, environment: List<Value>): Search {
  return { code, environment, results: undefined, pending: undefined, size: 0 };
}

function delayedCopy(fix: Code, unfold: Value): Value {
  const delayed = (label?: string): Value => ({ kind: 'delayed', fix, unfold, label });
  const shape = fix.parts[1];
  if (!shape) return delayed();
  return {
    kind: shape.instruction as 'record' | 'tuple',
    labels: shape.labels,
    fields: shape.labels.map((label) => delayed(label)),
  };
}

function reversed(values: List<Value>): List<Value> {
  let result: List<Value>;
  for (let list = values; list; list = list.rest) result = cons(list.first, result);
  return result;
}
