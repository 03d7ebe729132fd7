// Values on their way between a built module and the JavaScript that imports it. `docs/compiler.md` has the table.
import { messageFor, DEPTH_LIMIT, TOO_DEEP } from '../../run/top-level';
import { convert, each, type Conversion } from './convert';
import { Ended, unhandled } from './engine';
import { Execution, type Start } from './execution';
import { exact, integer } from './numbers';
import { areSame, fieldOf, membersOf, type DeclaredShape, type FunctionShape, type Shape } from './shapes';
import { applyFrom, type World } from './stack';
import {
  elementsOf,
  list,
  nullary,
  Variant,
  withTag,
  type Callable,
  type Cell,
  type Fields,
  type Integer,
  type List,
  type Value,
} from './values';

type Answers = Readonly<Record<string, unknown>> | undefined;

/** Stands for `undefined` where a polymorphic function is given one. */
const NOTHING = {};

const isFlat = ({ members }: DeclaredShape, tag: string): boolean =>
  members().some(([name, content]) => name === tag && content?.kind === 'tuple');

function demand(holds: unknown, wanted: string, given: unknown): asserts holds {
  if (holds) return;
  const found =
    given === undefined || given === null
      ? String(given)
      : typeof given === 'object'
        ? 'another object'
        : `${typeof given} ${String(given)}`;
  throw new TypeError(`Gimel expected ${wanted}, but was given ${found.slice(0, 60)}.`);
}

export class Boundary {
  /**
   * What each function and abstract value that has crossed stands for on the other side, and at which shapes. So
   * a function is not wrapped again at each crossing, and no reference comes back at another type.
   */
  private readonly origins = new WeakMap<object, { readonly origin: unknown; readonly shapes: Shape[] }>();

  /** `headings` start the message for each site. */
  constructor(private readonly headings: readonly string[]) {}

  /** `load` gives an array of values. */
  exportsOf(load: Start, shapes: readonly Shape[]): unknown[] {
    const [values] = this.results(load, unhandled) as unknown as [Value[]];
    return shapes.map((shape, index) => this.outward(values[index] as Value, shape));
  }

  private outward(value: Value, shape: Shape): unknown {
    return convert(value, shape, (part: Value, at) => this.leaving(part, at));
  }

  private inward(value: unknown, shape: Shape): Value {
    return convert(value, shape, (part: unknown, at) => this.entering(part, at)) as Value;
  }

  private noted(crossed: object, origin: unknown, shape: Shape): object {
    const shapes = this.origins.get(crossed)?.shapes ?? [];
    if (!this.originOf(crossed, shape)) this.origins.set(crossed, { origin, shapes: [...shapes, shape] });
    return crossed;
  }

  private originOf(crossed: unknown, shape: Shape): unknown {
    const found = this.origins.get(crossed as object);
    return found?.shapes.some((other) => areSame(other, shape)) ? found.origin : undefined;
  }

  private *leaving(value: Value, shape: Shape): Conversion {
    switch (shape.kind) {
      case 'nat':
      case 'int':
        return exact(value as Integer);
      case 'unit':
        return undefined;
      case 'abstract':
        return this.noted(value as object, value, shape);
      case 'bool':
      case 'string':
      case 'empty':
      case 'parameter':
      case 'any':
        return value === NOTHING ? undefined : value;
      case 'list':
        return yield* each(elementsOf(value as List).map((element) => [element, shape.element]));
      case 'tuple':
      case 'record': {
        const fields = yield* each(shape.fields.map(([key, field]) => [(value as Fields)[key], field]));
        return shape.kind === 'tuple'
          ? fields
          : Object.fromEntries(shape.fields.map(([key], index) => [key, fields[index]]));
      }
      case 'variant': {
        const { label, payload } = value as Variant;
        return { tag: label, value: yield [payload, fieldOf(shape, label) as Shape] };
      }
      case 'declared': {
        const cell = value as Cell;
        const content = membersOf(shape).get(cell.$);
        return content
          ? { tag: cell.$, value: yield ['$0' in cell ? cell.$0 : cell, content] }
          : { tag: cell.$ };
      }
      case 'function':
        return (
          this.originOf(value, shape) ??
          this.noted((...given: unknown[]) => this.call(value as Callable, shape, given), value, shape)
        );
    }
  }

  private *entering(value: unknown, shape: Shape): Conversion {
    const fields = (typeof value === 'object' && value !== null ? value : undefined) as Answers;
    switch (shape.kind) {
      case 'nat':
      case 'int': {
        const isInteger = typeof value === 'bigint' || Number.isSafeInteger(value);
        demand(
          isInteger && (shape.kind === 'int' || Number(value) >= 0),
          shape.kind === 'int' ? 'an int' : 'a nat',
          value,
        );
        return integer(BigInt(value as number | bigint));
      }
      case 'bool':
      case 'string':
        demand(typeof value === (shape.kind === 'bool' ? 'boolean' : 'string'), `a ${shape.kind}`, value);
        return value;
      case 'unit':
        return null;
      case 'empty':
        return demand(false, 'no value, since the type is empty', value);
      case 'abstract':
        demand(this.originOf(value, shape), 'a value that it had given out at this type', value);
        return value;
      case 'parameter':
      case 'any':
        return value === undefined ? NOTHING : value;
      case 'list':
        demand(Array.isArray(value), 'an array', value);
        return list(yield* each(Array.from(value, (element) => [element, shape.element])));
      case 'tuple':
      case 'record': {
        demand(
          shape.kind === 'tuple' ? Array.isArray(value) : fields,
          shape.kind === 'tuple' ? 'an array' : 'an object',
          value,
        );
        const parts = yield* each(
          shape.fields.map(([key, field], index) => [fields?.[shape.kind === 'tuple' ? index : key], field]),
        );
        return Object.fromEntries(shape.fields.map(([key], index) => [key, parts[index]]));
      }
      case 'variant':
      case 'declared': {
        const members = shape.kind === 'declared' ? membersOf(shape) : new Map(shape.fields);
        const tag = fields?.tag as string;
        demand(members.has(tag), `a tag among ${[...members.keys()].join(', ')}`, fields ? tag : value);
        const content = members.get(tag);
        if (!content) return nullary(tag);
        const payload = (yield [fields?.value, content]) as Value;
        if (shape.kind !== 'declared') return new Variant(tag, payload);
        return isFlat(shape, tag) ? withTag(tag, payload as Fields) : { $: tag, $0: payload };
      }
      case 'function':
        demand(typeof value === 'function', 'a function', value);
        return (
          this.originOf(value, shape) ??
          this.noted(this.callback(value as (...given: unknown[]) => unknown, shape, []), value, shape)
        );
    }
  }

  /** A function of JavaScript's, which has been given `earlier`. */
  private callback(
    callee: (...given: unknown[]) => unknown,
    shape: FunctionShape,
    earlier: readonly Value[],
  ): Callable {
    return (_room, argument) => {
      const values = [...earlier, argument];
      if (values.length < shape.parameters.length) return this.callback(callee, shape, values);
      const given = shape.parameters.flatMap((parameter, index) =>
        parameter.kind === 'unit' ? [] : [this.outward(values[index] as Value, parameter)],
      );
      return this.inward(callee(...given), shape.result);
    };
  }

  /** After the arguments come the answers to its operations. */
  private call(callee: Callable, shape: FunctionShape, given: unknown[]): unknown {
    const values = shape.parameters.map((parameter) =>
      parameter.kind === 'unit' ? null : this.inward(given.shift(), parameter),
    );
    const start: Start = (room) => applyFrom(room, callee, values, 0);
    const results = this.results(start, this.worldOf(shape, given[0] as Answers)).map((result) =>
      this.outward(result, shape.result),
    );
    return shape.searches ? results : results[0];
  }

  private worldOf({ effects }: FunctionShape, answers: Answers): World {
    const operations = new Map(effects.flatMap((effect) => [...membersOf(effect)]));
    return (operation, argument, site) => {
      const [answer, types] = [answers?.[operation], operations.get(operation)];
      if (typeof answer !== 'function' || !types) return unhandled(operation, argument, site);
      const [asked, answered] = [fieldOf(types, '$1'), fieldOf(types, '$2')] as [Shape, Shape];
      return this.inward(answer.call(answers, this.outward(argument, asked)), answered);
    };
  }

  private results(start: Start, world: World): Value[] {
    const results: Value[] = [];
    const execution = new Execution(start, world, (result) => results.push(result));
    try {
      while (!execution.isFinished) {
        execution.advance();
        if (execution.isDeeperThan(DEPTH_LIMIT)) throw new RangeError(TOO_DEEP);
      }
    } catch (thrown) {
      throw thrown instanceof Ended
        ? new Error(this.headings[thrown.stop.site] + messageFor(thrown.stop))
        : thrown;
    }
    return results;
  }
}
