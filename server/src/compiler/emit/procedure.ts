// Prints a procedure twice. Its function is in direct style. Its pieces each go from one resumption to the next,
// and run only once a frame has been saved, so no statement is printed a third time.
import { calleeOf, passesOn } from '../analysis';
import { helper, named } from '../expressions';
import {
  blocksIn,
  expressionsIn,
  partsIn,
  resultOf,
  statementsIn,
  type Block,
  type Expression,
  type Local,
  type Procedure,
  type Statement,
} from '../ir';
import type { Printer } from './printer';
import { resumptionsOf, type Resumption } from './resumptions';

/** A frame with this many more variables takes one more unit of room. */
const VARIABLES_IN_UNIT = 12;
/** Pieces call each other, so a long chain of them has to mind the room too. */
const MOST_UNCHECKED_PIECES = 8;
/** To an engine's parser, each `else if` is one level deeper. */
const LONGEST_ELSE_CHAIN = 16;

/** A `yield` assigns the result of its `if`, or, once that has become a piece, calls it. */
type Join = { readonly result: Local | undefined } | Resumption | undefined;

/** The arms of an `if` share their part of the frame. */
const mostVariablesIn = (block: Block): number =>
  block.filter(resultOf).length +
  block.flatMap(blocksIn).reduce((most, arm) => Math.max(most, mostVariablesIn(arm)), 0);

export class ProcedurePrinter {
  private readonly resumptions: ReadonlyMap<Statement, Resumption>;
  private readonly pieces = new Map<Resumption, string>();
  private readonly name: string;
  /** The parameters that a closure keeps, each with the variable that a loop changes instead. */
  private readonly kept = new Map<Local, string>();
  private isInPiece = false;

  constructor(
    private readonly out: Printer,
    private readonly procedure: Procedure,
  ) {
    this.resumptions = resumptionsOf(procedure.body, out.analysis);
    this.name = out.names.of(procedure.name);
  }

  print(): void {
    this.out.names.enterProcedure();
    const { parameters, body } = this.procedure;
    const size = parameters.length + this.out.analysis.freeIn(this.procedure).length + mostVariablesIn(body);
    this.out.weight = 1 + Math.floor(size / VARIABLES_IN_UNIT);
    this.printFunction();
    this.isInPiece = true;
    for (const [resumption, name] of this.pieces) this.printPiece(resumption, name);
  }

  private printFunction(): void {
    const { out, procedure, kept } = this;
    const { analysis, names } = out;
    const statements = statementsIn(procedure.body);
    const loops = statements.some((statement) => this.isLoop(statement));
    if (loops) this.findKept(statements);
    const free = analysis.freeIn(procedure);
    const parameters = [
      ...procedure.parameters.map((local) => kept.get(local) ?? names.of(local)),
      ...(procedure.hasSlots ? out.slots(free) : free.map((local) => names.of(local))),
    ];
    const body = (): void => {
      if (analysis.goesDeeper(procedure)) this.printCheck(this.name, parameters);
      for (const [local, changing] of kept) out.line(`const ${names.of(local)} = ${changing};`);
      this.printBlock(procedure.body, 0, undefined);
    };
    const head = `function ${this.name}(${[...(out.takesRoom(procedure) ? ['$room'] : []), ...parameters].join(', ')})`;
    out.line('');
    out.braced(head, loops ? () => out.braced('for (;;)', body) : body, procedure.place);
  }

  private printPiece(resumption: Resumption, name: string): void {
    const { out } = this;
    const { block, from, input, live, join } = resumption;
    const owner = this.procedure.clause?.owner;
    const parameters = [input ? out.names.of(input) : '$unused', ...this.savedAt(resumption)];
    const body = (): void => {
      if (this.resumptions.size > MOST_UNCHECKED_PIECES) this.printCheck(name, parameters);
      // A resumption copies delimiters, so the one that was in the variable may be stale.
      if (owner && live.includes(owner))
        out.line(`const ${out.names.of(owner)} = ${out.runtime('state')}.top.owner;`);
      this.printBlock(block, from, join && this.resumptions.get(join));
    };
    out.braced(`function ${name}(${['$room', ...parameters].join(', ')})`, body, block[from - 1]?.place);
  }

  private printCheck(name: string, parameters: readonly string[]): void {
    const { out } = this;
    const postponed = `${out.runtime('postpone')}(${name}, [${parameters.join(', ')}])`;
    const [fuel, cost] = [`${out.runtime('state')}.fuel`, out.analysis.fuelOf(this.procedure)];
    // Any fuel at all will do, so that a call that costs more than a whole slice still runs.
    const isSpent = cost === 1 ? `--${fuel} < 0` : `(${fuel} -= ${cost}) <= -${cost}`;
    out.line(`if ($room < 0 || ${isSpent}) return ${postponed};`);
  }

  private printBlock(block: Block, from: number, join: Join): void {
    for (let index = from; index < block.length; index++) {
      const statement = block[index] as Statement;
      this.printStatement(statement, join);
      if (this.isInPiece && this.resumptions.has(statement)) return;
    }
  }

  private printStatement(statement: Statement, join: Join): void {
    const { out } = this;
    const line = (text: string): void => out.line(text, statement.place);
    const resumption = this.resumptions.get(statement);
    if (statement.kind === 'if')
      return this.printIf(statement, (this.isInPiece && resumption) || statement.join || join);
    if (statement.kind === 'tail' && this.isLoop(statement) && !this.isInPiece)
      return this.printRound(statement);
    const isForwarded = passesOn(this.procedure, statement) && out.analysis.forwards(this.procedure);
    const value = out.expression(
      isForwarded ? helper('forward', ...partsIn(statement.value)) : statement.value,
    );
    switch (statement.kind) {
      case 'return':
      case 'tail':
      case 'exit':
        return line(`return ${value};`);
      case 'do':
        return line(`${value};`);
      case 'yield':
        if (join && 'live' in join) line(`return ${this.continued(join, value)};`);
        else if (join?.result) line(`${out.names.of(join.result)} = ${value};`);
        return;
      case 'bind':
      case 'call': {
        const result = statement.result && out.names.of(statement.result);
        if (result || !resumption) line(result ? `const ${result} = ${value};` : `${value};`);
        if (!resumption) return;
        const frame = [this.pieceOf(resumption), ...this.savedAt(resumption)].join(', ');
        line(`if (${result ?? value} === undefined) return ${out.runtime('save')}(${frame});`);
        if (this.isInPiece) line(`return ${this.continued(resumption, result ?? 'null')};`);
      }
    }
  }

  private printIf({ arms, otherwise, join: own, place }: Statement & { kind: 'if' }, join: Join): void {
    const { out } = this;
    const arm = (body: Block) => () => this.printBlock(body, 0, join);
    if (!join || 'live' in join) {
      // Each arm returns, so the next needs no `else`.
      for (const { condition, body } of arms)
        out.branch(`if (${out.expression(condition)})`, arm(body), place);
      return arm(otherwise)();
    }
    if (own?.result) out.line(`let ${out.names.of(own.result)};`, place);
    if (arms.length > LONGEST_ELSE_CHAIN) {
      out.line('do {', place);
      out.indented(() => {
        for (const { condition, body } of arms)
          out.braced(
            `if (${out.expression(condition)})`,
            () => {
              arm(body)();
              out.line('break;');
            },
            place,
          );
        arm(otherwise)();
      });
      return out.line('} while (false);');
    }
    arms.forEach(({ condition, body }, index) => {
      out.line(`${index > 0 ? '} else ' : ''}if (${out.expression(condition)}) {`, place);
      out.indented(arm(body));
    });
    out.braced(arms.length > 0 ? '} else' : 'if (true)', arm(otherwise));
  }

  private isLoop(statement: Statement): boolean {
    return statement.kind === 'tail' && calleeOf(statement.value) === this.procedure;
  }

  private findKept(statements: readonly Statement[]): void {
    const { analysis, names } = this.out;
    const enclosed = new Set<Local>();
    const visit = (expression: Expression): void => {
      if (expression.kind === 'closure') analysis.localsIn(expression, enclosed);
      else partsIn(expression).forEach(visit);
    };
    statements.flatMap(expressionsIn).forEach(visit);
    for (const local of this.procedure.parameters)
      if (enclosed.has(local)) this.kept.set(local, names.of(named(`${local.hint}$next`)));
  }

  /** A tail call of the procedure itself. Each argument sees the parameters as they were. */
  private printRound({ value, place }: Statement & { value: Expression }): void {
    const { out } = this;
    const changes = this.procedure.parameters
      .map((local, index) => ({ local, next: partsIn(value)[index] as Expression }))
      .filter(({ local, next }) => local !== next);
    const delayed: string[] = [];
    changes.forEach(({ local, next }, index) => {
      const target = this.kept.get(local) ?? out.names.of(local);
      const isNeeded = changes.slice(index + 1).some((later) => out.analysis.localsIn(later.next).has(local));
      if (!isNeeded || this.kept.has(local)) return out.line(`${target} = ${out.expression(next)};`, place);
      const temporary = out.names.of({ ...local });
      out.line(`const ${temporary} = ${out.expression(next)};`, place);
      delayed.push(`${target} = ${temporary};`);
    });
    for (const text of [...delayed, 'continue;']) out.line(text, place);
  }

  private pieceOf(resumption: Resumption): string {
    if (!this.pieces.has(resumption)) this.pieces.set(resumption, this.out.names.of(named(`${this.name}$`)));
    return this.pieces.get(resumption) as string;
  }

  private savedAt({ live }: Resumption): string[] {
    return this.out.slots(live.filter((local) => local !== this.procedure.clause?.owner));
  }

  private continued(resumption: Resumption, value: string): string {
    return `${this.pieceOf(resumption)}(${[this.out.room, value, ...this.savedAt(resumption)].join(', ')})`;
  }
}
