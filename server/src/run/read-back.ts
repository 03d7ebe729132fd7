// Reads values and the machine's stack back as terms. A local name gives way to its value, as substitution would have it.
import type { WholeTerm } from '../language-api/run';
import type { Code } from '../trusted/machine/code';
import { elementsOf } from '../trusted/machine/lists';
import { showValue } from '../trusted/machine/show';
import {
  inOrder,
  type Cell,
  type Compound,
  type Delimiter,
  type Frame,
  type List,
  type Value,
  type ValueOf,
} from '../trusted/machine/value';
import { CONS, NIL } from '../trusted/names/definition';
import {
  at,
  ATOM,
  CALL,
  clausesOf,
  ELLIPSIS,
  formOf,
  inlineHandler,
  OPEN,
  separated,
  written,
  type Text,
  type Written,
} from './notation';
import type { Sites } from './sites';

/** How many nodes one term may have, and one part that only stands beside the way to the redex. */
const [MOST_NODES, MOST_BESIDE] = [160, 40];
const MOST_FRAMES = 24;
const ATOM_WIDTH = 60;

/** One piece of an evaluation context. */
export type Layer = Frame | Delimiter;

export const isFrame = (layer: Layer): layer is Frame => 'code' in layer;

/** From the inside out. `delimiters` are those of the stack, or those that a continuation has crossed. */
export function* layersOf(frames: Frame | undefined, delimiters: Iterable<Delimiter>): Generator<Layer> {
  for (let frame = frames; frame; frame = frame.outer) yield frame;
  for (const delimiter of delimiters) {
    if (delimiter.handler || delimiter.search?.code) yield delimiter;
    for (let frame = delimiter.frames; frame; frame = frame.outer) yield frame;
  }
}

export function* outwardsFrom(top: Delimiter | undefined): Generator<Delimiter> {
  for (let delimiter = top; delimiter; delimiter = delimiter.outer) yield delimiter;
}

/** What a binder stands for while its body is written. */
const BOUND = Symbol('bound');
type Environment = List<Value | typeof BOUND>;

export class ReadBack {
  private readonly cells = new WeakMap<Cell, number>();
  private cellCount = 0;
  private room = 0;

  constructor(readonly sites: Sites) {}

  /** References are numbered as they are first seen. */
  nameOfCell(cell: Cell): string {
    if (!this.cells.has(cell)) this.cells.set(cell, ++this.cellCount);
    return `ref#${this.cells.get(cell)}`;
  }

  showValue(value: Value): string {
    return this.finish(() => this.value(value)).text;
  }

  /** One layer, with `□` for what runs inside it. */
  showLayer(layer: Layer): string {
    return this.finish(() => this.around(layer, written(ATOM, '□'))).text;
  }

  /** A node whose operands have their values, marked, in its context. */
  reduction(
    code: Code,
    values: readonly Value[],
    environment: List<Value>,
    context: Iterable<Layer>,
  ): WholeTerm {
    return this.marking(
      () =>
        this.node(code, environment, (index) =>
          index < values.length ? this.value(values[index] as Value) : undefined,
        ),
      context,
    );
  }

  /** A value that has reached the innermost handler or `try`, marked together with that. */
  arrival(value: Value | undefined, [delimiter, ...rest]: readonly Layer[]): WholeTerm {
    return this.marking(
      () => this.around(delimiter as Layer, value === undefined ? written(ATOM, 'fail') : this.value(value)),
      rest,
    );
  }

  /** Code that is about to run, or else a value, marked. */
  branch(code: Code | undefined, values: List<Value>, context: Iterable<Layer>): WholeTerm {
    return this.marking(() => (code ? this.code(code, values) : this.value(values?.first ?? null)), context);
  }

  private marking(focus: () => Written, context: Iterable<Layer>): WholeTerm {
    return this.finish(() => {
      const { text, level } = focus();
      return this.inContext({ text: { marked: text }, level }, context);
    });
  }

  private finish(write: () => Written): WholeTerm {
    this.room = MOST_NODES;
    const whole = { text: '', redex: { start: 0, end: 0 } };
    const add = (piece: Text): void => {
      if (typeof piece === 'string') whole.text += piece;
      else if (!('marked' in piece)) piece.forEach(add);
      else {
        whole.redex.start = whole.text.length;
        add(piece.marked);
        whole.redex.end = whole.text.length;
      }
    };
    add(write().text);
    return whole;
  }

  private inContext(inner: Written, context: Iterable<Layer>): Written {
    let [term, count] = [inner, 0];
    for (const layer of context) {
      if (++count > MOST_FRAMES) return written(CALL, '… ', at(ATOM, term), ' …');
      term = this.beside(() => this.around(layer, term));
    }
    return term;
  }

  /** No one part may use up the room of all the others. */
  private beside(write: () => Written): Written {
    const kept = Math.max(0, this.room - MOST_BESIDE);
    this.room -= kept;
    const result = write();
    this.room = Math.max(0, this.room) + kept;
    return result;
  }

  private around(layer: Layer, inner: Written): Written {
    if (isFrame(layer)) {
      const values = inOrder(layer.values);
      return this.node(layer.code, layer.environment, (index) =>
        index < layer.done ? this.value(values[index] as Value) : index === layer.done ? inner : undefined,
      );
    }
    const { handler, search } = layer;
    if (!handler)
      return this.node(search?.code as Code, search?.environment, (index) =>
        index === 0 ? inner : undefined,
      );
    return this.handling(handler, inner);
  }

  private handling({ code, environment }: ValueOf<'handler'>, body: Written): Written {
    const name = this.sites.nameOf(code);
    if (name !== undefined) return written(OPEN, `with ${name} handle `, body.text);
    return inlineHandler(
      body,
      clausesOf(code, (index) => this.part(code, index, environment)),
    );
  }

  /** `given` has the parts that are not code any more. */
  private node(
    code: Code,
    environment: Environment,
    given: (index: number) => Written | undefined = () => undefined,
  ): Written {
    const [handler] = code.parts;
    const part = (index: number): Written => given(index) ?? this.part(code, index, environment);
    if (code.instruction !== 'handle' || handler?.instruction !== 'handler') return formOf(code, part);
    return inlineHandler(
      part(1),
      clausesOf(handler, (index) => this.part(handler, index, environment)),
    );
  }

  private part(code: Code, index: number, environment: Environment): Written {
    const under = (parent: Code, place: number, outer: Environment): Environment =>
      (parent.names[place] ?? []).reduce<Environment>((rest) => ({ first: BOUND, rest }), outer);
    const [part, inner] = [code.parts[index] as Code, under(code, index, environment)];
    // Its pattern is written in the place of the binder.
    return part.instruction === 'destructure'
      ? this.code(part.parts[1] as Code, under(part, 1, inner))
      : this.code(part, inner);
  }

  private code(code: Code, environment: Environment): Written {
    if (this.room-- <= 0) return ELLIPSIS;
    if (code.instruction === 'constant') return this.value(code.constant);
    if (code.instruction === 'global') return written(ATOM, this.sites.nameOf(code.cell) ?? '…');
    if (code.instruction !== 'local') return this.node(code, environment);
    let [binding, name] = [environment, this.sites.of(code)?.scope];
    for (let index = code.index; index > 0; index--) [binding, name] = [binding?.rest, name?.rest];
    return !binding || binding.first === BOUND
      ? written(ATOM, name?.first ?? '…')
      : this.value(binding.first);
  }

  private value(value: Value): Written {
    if (typeof value === 'object' && value !== null)
      return this.room-- <= 0 ? ELLIPSIS : this.compound(value);
    const isNegative = (typeof value === 'number' || typeof value === 'bigint') && value < 0;
    return written(isNegative ? OPEN : ATOM, showValue(value, ATOM_WIDTH));
  }

  private compound(value: Compound): Written {
    const texts = (parts: readonly Value[]): Text[] => parts.map((part) => this.value(part).text);
    switch (value.kind) {
      case 'closure':
      case 'handler': {
        const { code, environment } = value;
        const name = this.sites.nameOf(code);
        // A function that calls itself would never be written to its end.
        const isByName =
          this.sites.isDeclared(code) || value.kind === 'handler' || environment?.first === value;
        return name !== undefined && isByName ? written(ATOM, name) : this.node(code, environment);
      }
      case 'continuation':
        return written(
          OPEN,
          'fun y -> ',
          this.inContext(written(ATOM, 'y'), layersOf(value.frames, value.crossed)).text,
        );
      case 'delayed':
        return written(CALL, 'fix …');
      case 'primitive':
        return written(ATOM, value.name);
      case 'ref':
        return written(ATOM, this.nameOfCell(value.cell));
      case 'package':
        return written(ATOM, '{*…, ', this.value(value.content).text, '}');
      case 'variant':
        return written(ATOM, `<${value.label} = `, this.value(value.payload).text, '>');
      case 'tuple':
        return written(ATOM, '(', separated(texts(value.fields)), ')');
      case 'record':
        return written(
          ATOM,
          '{',
          separated(texts(value.fields).map((text, index) => [`${value.labels[index]} = `, text])),
          '}',
        );
      case 'data': {
        const { constructor, payload } = value;
        if (constructor !== NIL && constructor !== CONS)
          return payload === undefined
            ? written(ATOM, constructor.name)
            : written(CALL, `${constructor.name} `, at(ATOM, this.value(payload)));
        const most = Math.max(1, Math.min(this.room, MOST_BESIDE / 2));
        const elements = elementsOf(value, most + 1);
        return written(
          ATOM,
          '[',
          separated([...texts(elements.slice(0, most)), ...(elements.length > most ? ['…'] : [])]),
          ']',
        );
      }
    }
  }
}
