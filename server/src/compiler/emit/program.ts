// Prints all that some procedures and expressions need.
import type { Work } from '../../trusted/work';
import { Analysis } from '../analysis';
import {
  expressionsIn,
  forEachName,
  statementsIn,
  type Expression,
  type Global,
  type Procedure,
  type RuntimeName,
} from '../ir';
import * as runtime from '../runtime';
import { Names } from './names';
import { printOperation } from './operation';
import { Printer, type Line } from './printer';
import { ProcedurePrinter } from './procedure';

/** What the printed code finds in scope: the exports of the runtime. */
export const RUNTIME = '$runtime';

export interface Printed {
  readonly lines: readonly Line[];
  /** The text of an expression that was asked for, which may stand after the lines. */
  textOf(expression: Expression): string;
}

const FIXED_NAMES = [RUNTIME, ...Object.keys(runtime).map((name) => `$${name}`)];

/** Each comes after those that its definition needs at once. */
function globalsIn(expressions: readonly Expression[]): Global[] {
  const [seen, ordered] = [new Set<Global>(), [] as Global[]];
  const visit = (expression: Expression): void =>
    forEachName(expression, (name) => {
      if (name.kind !== 'global' || seen.has(name)) return;
      seen.add(name);
      if (name.isDelayed) ordered.push(name);
      if (name.definition) visit(name.definition);
      if (!name.isDelayed) ordered.push(name);
    });
  expressions.forEach(visit);
  return ordered;
}

export function* printProgram(
  roots: readonly Procedure[],
  wanted: readonly Expression[] = [],
): Work<Printed> {
  const analysis = yield* Analysis.of(roots);
  const { procedures, handlers } = analysis;
  const out = new Printer(analysis, new Names(FIXED_NAMES));
  const globals = globalsIn([
    ...procedures.flatMap(({ body }) => statementsIn(body).flatMap(expressionsIn)),
    ...wanted,
  ]);
  for (const name of [...procedures, ...handlers.keys()].map((callee) => callee.name).concat(globals))
    out.names.of(name);

  for (const global of globals) {
    const name = out.names.of(global);
    out.line(global.definition ? `const ${name} = ${out.expression(global.definition)};` : `let ${name};`);
  }
  for (const procedure of procedures.toSorted(byPlace)) {
    new ProcedurePrinter(out, procedure).print();
    yield;
  }
  for (const [operation, values] of handlers) printOperation(out, operation, values);

  const imports = [...out.imported].sort().map((name: RuntimeName) => `${name}: $${name}`);
  return {
    lines: [{ text: `const { ${imports.join(', ')} } = ${RUNTIME};` }, ...out.lines],
    textOf: (expression) => out.expression(expression),
  };
}

/** The order of the text: first the file that runs, then the others, and last what the compiler adds. */
function byPlace({ place: a }: Procedure, { place: b }: Procedure): number {
  if (!a || !b) return Number(!a) - Number(!b);
  const [first = '', second = ''] = [a.origin.uri, b.origin.uri];
  if (first !== second) return first < second ? -1 : 1;
  return a.origin.offset + a.span.start - (b.origin.offset + b.span.start);
}
