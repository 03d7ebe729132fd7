// What the debugger shows of a moment: the stack with its handlers, and trees of values.
import { isFrame, layersOf, outwardsFrom, type Layer } from '../run/read-back';
import type { Code } from '../trusted/machine/code';
import { elementsOf } from '../trusted/machine/lists';
import type { Compound, List, Value } from '../trusted/machine/value';
import { CONS, NIL } from '../trusted/names/definition';
import { focusOf, operationAt, type Recording } from './recording';

const MOST_CHILDREN = 500;

export interface StackEntry {
  readonly name: string;
  readonly code: Code;
  readonly environment: List<Value>;
  /** It is a handler or a `try`, and no call. */
  readonly isDelimiter: boolean;
}

export interface Variable {
  readonly name: string;
  readonly text: string;
  readonly children?: () => readonly Variable[];
}

export class Inspection {
  constructor(private readonly recording: Recording) {}

  /** One entry for each call, and one for each handler or `try`, from the inside out. */
  *stack(): Generator<StackEntry> {
    const { now, sites } = this.recording;
    const focus = focusOf(now);
    let activation = focus && sites.activationOf(focus.code, focus.environment);
    if (focus && activation) yield this.entryOfCall(focus);
    for (const layer of layersOf(now.frames, outwardsFrom(now.delimiter))) {
      const own = isFrame(layer) ? sites.activationOf(layer.code, layer.environment) : undefined;
      if (!isFrame(layer)) yield this.entryOfDelimiter(layer);
      else if (own && own !== activation) yield this.entryOfCall(layer);
      if (own || !isFrame(layer)) activation = own;
    }
  }

  /** The innermost first, without those that are hidden. */
  localsOf({ code, environment }: Pick<StackEntry, 'code' | 'environment'>): Variable[] {
    const locals = new Map<string, Value>();
    let [name, binding] = [this.recording.sites.of(code)?.scope, environment];
    for (; name && binding && locals.size < MOST_CHILDREN; [name, binding] = [name.rest, binding.rest])
      if (name.first !== '_' && name.first !== '' && !locals.has(name.first))
        locals.set(name.first, binding.first);
    return [...locals].map(([text, value]) => this.variable(text, value));
  }

  /** What is under way at this moment, beside the names. */
  underWay(): Variable[] {
    const { now } = this.recording;
    const operation = operationAt(now)?.definitions[0]?.name;
    return now.code ? [] : [this.variable(operation ? `(argument of ${operation})` : '(result)', now.value)];
  }

  /** The newest references. */
  store(): Variable[] {
    const { store, terms } = this.recording;
    return store.slice(-MOST_CHILDREN).map((cell) => this.variable(terms.nameOfCell(cell), cell.content));
  }

  private entryOfCall({ code, environment }: Pick<StackEntry, 'code' | 'environment'>): StackEntry {
    return { name: this.recording.sites.of(code)?.owner ?? '', code, environment, isDelimiter: false };
  }

  private entryOfDelimiter({ handler, search }: Exclude<Layer, { code: Code }>): StackEntry {
    if (!handler)
      return { name: 'try', code: search?.code as Code, environment: search?.environment, isDelimiter: true };
    const [{ code, environment }, name] = [handler, this.recording.sites.nameOf(handler.code)];
    const operations = code.definitions.map((operation) => operation.name).join(', ');
    return {
      name: `handler ${name === undefined ? '' : `${name} `}of ${operations || 'nothing'}`,
      code,
      environment,
      isDelimiter: true,
    };
  }

  private variable(name: string, value: Value): Variable {
    const text = this.recording.terms.showValue(value);
    const isCompound =
      typeof value === 'object' && value !== null && !(value.kind === 'data' && value.payload === undefined);
    return { name, text, ...(isCompound && { children: () => this.partsOf(value) }) };
  }

  private partsOf(value: Compound): Variable[] {
    switch (value.kind) {
      case 'record':
      case 'tuple':
        return value.fields.map((field, index) => this.variable(value.labels[index] as string, field));
      case 'variant':
        return [this.variable(value.label, value.payload)];
      case 'data':
        if (value.constructor === CONS || value.constructor === NIL)
          return elementsOf(value, MOST_CHILDREN).map((element, index) =>
            this.variable(`[${index}]`, element),
          );
        return value.payload === undefined ? [] : [this.variable(value.constructor.name, value.payload)];
      case 'ref':
        return [this.variable('content', value.cell.content)];
      case 'package':
        return [this.variable('content', value.content)];
      case 'closure':
      case 'handler':
        return this.localsOf(value);
      case 'continuation':
        return this.framesOf(layersOf(value.frames, value.crossed));
      case 'delayed':
      case 'primitive':
        return [];
    }
  }

  /** Each as the term that waits, with the names that it has. */
  private framesOf(layers: Iterable<Layer>): Variable[] {
    const frames: Variable[] = [];
    for (const layer of layers) {
      const entry = isFrame(layer) ? this.entryOfCall(layer) : this.entryOfDelimiter(layer);
      const frame = {
        name: `${frames.length + 1}. ${entry.name}`,
        text: this.recording.terms.showLayer(layer),
        children: () => this.localsOf(entry),
      };
      if (frames.push(frame) === MOST_CHILDREN) break;
    }
    return frames;
  }
}
