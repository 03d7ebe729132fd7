// Reads values and the machine's stack back as terms. A local name gives way to its value, as substitution would have it.
import type { WholeTerm } from '../language-api/run';
import type { Code } from '../trusted/machine/code';
import { elementsOf } from '../trusted/machine/lists';
import { toNumber } from '../trusted/machine/primitives';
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
  OPERATOR,
  separated,
  written,
  type Text,
  type Written,
} from './notation';
import type { Sites } from './sites';

/** How many nodes one term may have, and one part that only stands beside the way to the redex. */
const [MOST_NODES, MOST_BESIDE] = [160, 40];
const MOST_FRAMES = 24;
const MOST_CHOICES = 8;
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

/** As many as a term can show, and one to tell that there are more. */
export function innermost(context: Iterable<Layer>): Layer[] {
  const layers: Layer[] = [];
  for (const layer of context) if (layers.push(layer) > MOST_FRAMES + 1) break;
  return layers;
}

/** What a binder stands for while its body is written. The counter of a loop starts from the steps that are done. */
class Bound {
  constructor(readonly offset = 0) {}
}
type Environment = List<Value | Bound>;

export class ReadBack {
  private readonly cells = new WeakMap<Cell, number>();
  private cellCount = 0;
  private room = 0;
  /** The binders around the part that is being written. */
  private readonly binders: string[] = [];
  /** The names that a binder would capture. Each binder of such a name gets a prime. */
  private readonly primed = new Set<string>();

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
    return this.marking(() => this.underWay(code, environment, values), context);
  }

  /** The results that have reached the innermost handler or `try`, marked together with that. */
  arrival(results: readonly Value[], [delimiter, ...rest]: readonly Layer[]): WholeTerm {
    return this.marking(() => this.around(delimiter as Layer, this.choiceOf(results)), rest);
  }

  /** Code that is about to run, or else a value, marked. */
  branch(code: Code | undefined, values: List<Value>, context: Iterable<Layer>): WholeTerm {
    return this.marking(() => (code ? this.code(code, values) : this.value(values?.first ?? null)), context);
  }

  private choiceOf(results: readonly Value[], from = 0): Written {
    if (from === results.length) return written(ATOM, 'fail');
    const first = this.value(results[from] as Value);
    if (from === results.length - 1) return first;
    const others = from < MOST_CHOICES ? this.choiceOf(results, from + 1) : ELLIPSIS;
    return written(CALL, 'choose ', at(ATOM, first), ' ', at(ATOM, others));
  }

  private marking(focus: () => Written, context: Iterable<Layer>): WholeTerm {
    const layers = innermost(context);
    return this.finish(() => {
      const { text, level } = focus();
      return this.inContext({ text: { marked: text }, level }, layers);
    });
  }

  private finish(write: () => Written): WholeTerm {
    const anew = (): Written => ((this.room = MOST_NODES), write());
    this.primed.clear();
    const first = anew();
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
    add((this.primed.size > 0 ? anew() : first).text);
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
    if (isFrame(layer))
      return this.underWay(layer.code, layer.environment, inOrder(layer.values).slice(0, layer.done), inner);
    const { handler, search } = layer;
    if (!handler)
      return this.node(search?.code as Code, search?.environment, (index) =>
        index === 0 ? inner : undefined,
      );
    return this.handling(handler, inner);
  }

  /** A node whose first operands have their values. `inner` is the next one. */
  private underWay(code: Code, environment: Environment, values: readonly Value[], inner?: Written): Written {
    const operand = (index: number): Written | undefined =>
      index < values.length
        ? this.value(values[index] as Value)
        : index === values.length
          ? inner
          : undefined;
    if (code.instruction === 'define')
      return written(OPEN, `${this.sites.writtenNameOf(code.cell)} = `, (operand(0) ?? ELLIPSIS).text);
    if (code.instruction !== 'loop') return this.node(code, environment, operand);
    // What is left of a loop is a shorter loop.
    const [count = 0, done = 0] = values;
    const inStep = { first: new Bound(Number(done)), rest: { first: new Bound(), rest: environment } };
    return this.node(code, environment, (index) =>
      index === 0
        ? this.value(BigInt(toNumber(count)) - BigInt(toNumber(done)))
        : index === 1
          ? operand(2)
          : this.binding(code.names[2] ?? [], () => this.code(code.parts[2] as Code, inStep)),
    );
  }

  private handling({ code, environment }: ValueOf<'handler'>, body: Written): Written {
    const name = this.sites.writtenNameOf(code);
    if (name !== undefined) return written(OPEN, 'with ', this.free(name).text, ' handle ', body.text);
    return inlineHandler(
      body,
      clausesOf(this.renamed(code), (index) => this.part(code, index, environment)),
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
    if (code.instruction !== 'handle' || handler?.instruction !== 'handler')
      return formOf(this.renamed(code), part);
    return inlineHandler(
      part(1),
      clausesOf(this.renamed(handler), (index) => this.part(handler, index, environment)),
    );
  }

  private part(code: Code, index: number, environment: Environment): Written {
    const [part, names] = [code.parts[index] as Code, code.names[index] ?? []];
    const inner = names.reduce<Environment>((rest) => ({ first: new Bound(), rest }), environment);
    // Its pattern is written in the place of the binder.
    return this.binding(names, () =>
      part.instruction === 'destructure' ? this.part(part, 1, inner) : this.code(part, inner),
    );
  }

  private binding(names: readonly string[], write: () => Written): Written {
    const outer = this.binders.length;
    for (const name of names) this.binders.push(name);
    const body = write();
    this.binders.length = outer;
    return body;
  }

  /** A name that no binder of the term binds. */
  private free(name: string): Written {
    const [head = name] = name.split('.');
    if (this.binders.includes(head)) this.primed.add(head);
    return written(ATOM, name);
  }

  private bound(name: string): string {
    return this.primed.has(name) ? `${name}'` : name;
  }

  private renamed(code: Code): Code {
    if (this.primed.size === 0) return code;
    return {
      ...code,
      names: code.names.map((names) => names.map((name) => this.bound(name))),
      parts: code.parts.map((part) => (part.instruction === 'destructure' ? this.renamed(part) : part)),
    };
  }

  private code(code: Code, environment: Environment): Written {
    if (this.room-- <= 0) return ELLIPSIS;
    if (code.instruction === 'constant') return this.value(code.constant);
    if (code.instruction === 'global') return this.free(this.sites.writtenNameOf(code.cell) ?? '…');
    if (code.instruction !== 'local') return this.node(code, environment);
    let [binding, name] = [environment, this.sites.of(code)?.scope];
    for (let index = code.index; index > 0; index--) [binding, name] = [binding?.rest, name?.rest];
    const meaning = binding ? binding.first : new Bound();
    if (!(meaning instanceof Bound)) return this.value(meaning);
    const text = this.bound(name?.first ?? '…');
    return meaning.offset > 0 ? written(OPERATOR, `${text} + ${meaning.offset}`) : written(ATOM, text);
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
        // A function that calls itself would never be written to its end.
        const name = environment?.first === value ? this.sites.nameOf(code) : this.sites.writtenNameOf(code);
        return name === undefined ? this.node(code, environment) : this.free(name);
      }
      case 'continuation': {
        const [hole, context] = [this.bound('y'), layersOf(value.frames, value.crossed)];
        const body = this.binding(['y'], () => this.inContext(written(ATOM, hole), context));
        return written(OPEN, `fun ${hole} -> `, body.text);
      }
      case 'delayed': {
        const copy = written(CALL, 'fix ', at(ATOM, this.value(value.unfold)));
        return value.label === undefined ? copy : written(ATOM, at(ATOM, copy), `.${value.label}`);
      }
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
