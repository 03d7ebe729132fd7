// Prints expressions, and collects lines with their places.
import type { Place } from '../../trusted/machine/code';
import type { Analysis } from '../analysis';
import { isBareKey } from '../expressions';
import { arityOf, type Callee, type Closure, type Expression, type Local, type RuntimeName } from '../ir';
import type { Names } from './names';

export interface Line {
  readonly text: string;
  readonly place?: Place | undefined;
}

/** JSON leaves bare the two separators that end a line for JavaScript, and so for a source map. */
export const stringLiteral = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );

const SLOTS = ['a', 'b', 'c', 'd'];
/** If the variables are more, this one holds an object with the rest. */
const LAST_SLOT = SLOTS.length - 1;

/** The way to one of some variables from what holds their slots. */
export function slotOf(local: Local, locals: readonly Local[]): string {
  const index = locals.indexOf(local);
  const isShared = locals.length > SLOTS.length && index >= LAST_SLOT;
  return isShared ? `${SLOTS[LAST_SLOT]}.$${index - LAST_SLOT}` : (SLOTS[index] as string);
}

export class Printer {
  readonly lines: Line[] = [];
  /** What the lines take from the runtime. */
  readonly imported = new Set<RuntimeName>();
  /** How much room the function that is being printed takes. */
  weight = 1;
  private depth = 0;

  constructor(
    readonly analysis: Analysis,
    readonly names: Names,
  ) {}

  line(text: string, place?: Place): void {
    this.lines.push({ text: text && '  '.repeat(this.depth) + text, place });
  }

  indented(print: () => void): void {
    this.depth++;
    print();
    this.depth--;
  }

  braced(head: string, print: () => void, place?: Place): void {
    this.line(`${head} {`, place);
    this.indented(print);
    this.line('}');
  }

  /** Likewise, but a lone statement stays on the line of its head. */
  branch(head: string, print: () => void, place?: Place): void {
    const start = this.lines.length;
    this.braced(head, print, place);
    if (this.lines.length - start !== 3) return;
    const [, only] = this.lines.splice(start);
    this.line(`${head} ${only?.text.trimStart()}`, place);
  }

  runtime(name: RuntimeName): string {
    this.imported.add(name);
    return `$${name}`;
  }

  get room(): string {
    return `$room - ${this.weight}`;
  }

  takesRoom(callee: Callee): boolean {
    return !this.analysis.isPlain(callee) || (callee.kind === 'procedure' && callee.hasSlots);
  }

  /** Variables as the runtime holds them, which reads the same as arguments and as parameters. */
  slots(locals: readonly Local[]): string[] {
    const names = locals.map((local) => this.names.of(local));
    if (names.length <= SLOTS.length) return names;
    const shared = names.splice(LAST_SLOT).map((name, index) => `$${index}: ${name}`);
    return [...names, `{ ${shared.join(', ')} }`];
  }

  expression(expression: Expression): string {
    switch (expression.kind) {
      case 'local':
      case 'global':
        return this.names.of(expression);
      case 'constant':
        return typeof expression.value === 'string'
          ? stringLiteral(expression.value)
          : String(expression.value);
      case 'runtime':
        return this.runtime(expression.name);
      case 'room':
        return this.room;
      case 'syntax':
        return expression.parts.reduce(
          (text, part, index) => text + this.expression(part) + expression.texts[index + 1],
          expression.texts[0] as string,
        );
      case 'object': {
        const fields = expression.fields.map(
          ([key, field]) => `${isBareKey(key) ? key : `[${stringLiteral(key)}]`}: ${this.expression(field)}`,
        );
        return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
      }
      case 'slots': {
        const { procedure } = expression;
        return [this.names.of(procedure.name), ...this.slots(this.analysis.freeIn(procedure))].join(', ');
      }
      case 'call':
        return this.call(expression.callee, this.room, this.all(expression.given));
      case 'closure':
        return this.closure(expression);
    }
  }

  private all(expressions: readonly Expression[]): string[] {
    return expressions.map((expression) => this.expression(expression));
  }

  private call(callee: Callee, room: string, given: readonly string[]): string {
    const free = callee.kind === 'procedure' ? this.all(this.analysis.freeIn(callee)) : [];
    return `${this.expression(callee.name)}(${[...(this.takesRoom(callee) ? [room] : []), ...given, ...free].join(', ')})`;
  }

  /** A function as a value takes its arguments one at a time. */
  private closure({ callee, given }: Closure): string {
    const missing = Array.from({ length: arityOf(callee) - given.length }, (_, index) => `$x${index || ''}`);
    const body = this.call(callee, '$room - 1', [...this.all(given), ...missing]);
    return missing.map((name) => `($room, ${name}) => `).join('') + body;
  }
}
