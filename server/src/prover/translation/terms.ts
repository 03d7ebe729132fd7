// A program as `Model/Source.v` writes it: one form for each of the erased core, with the program's own names.
import type { Program } from '../../project/program';
import { definitionsOf, erase, type Part, type Untyped, type UntypedPattern } from '../../trusted/core/erase';
import type { Constant, CoreOf, Variable } from '../../trusted/core/term';
import { mentions } from '../../trusted/kernel/alpha';
import type { DefinitionId } from '../../trusted/names/definition';
import { demand } from '../../trusted/refusal';
import type { Operator } from '../../trusted/syntax/tree';
import type { Type } from '../../trusted/types/type';
import { bare, fitsALine, form, indented, list, quoted, tuple } from './coq-syntax';
import { declarationIn, recursionOf, type Group, type Outline } from './outline';
import { at, OutsideModel } from './outside-model';
import type { Primitives } from './primitives';
import type { Table } from './types';

const isPrintable = (text: string): boolean => !/[\p{C}\p{Zl}\p{Zp}]/u.test(text);

export function literal(value: Constant): string {
  if (typeof value === 'bigint') return value < 0n ? `(CNegative ${-value})` : `(CNat ${value})`;
  if (typeof value !== 'string') return value === null ? 'CUnit' : `(CBool ${value})`;
  if (isPrintable(value)) return `(CString (utf8 ${quoted(value)}))`;
  return `(CString ${list(Array.from(value, (character) => `${character.codePointAt(0)}`))}%N)`;
}

function constant(value: Constant): string {
  if (typeof value === 'bigint') return form('number_', value < 0n ? `(${value})` : `${value}`);
  if (typeof value === 'string' && isPrintable(value)) return form('text', quoted(value));
  return value === null ? 'unit_' : form('lit', literal(value));
}

function letIn(pattern: string, bound: string, body: string): string {
  const line = `let: ${bare(pattern)} := ${bare(bound)} in`;
  return `(${fitsALine(line) ? line : `let: ${bare(pattern)} :=\n${indented(bare(bound))} in`}\n${bare(body)})`;
}

export class SourceWriter {
  /** What is in scope. Two things never have one name there, unless nothing mentions them. */
  private readonly names = new Map<Variable | DefinitionId | Group, string>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly program: Program,
    private readonly outline: Outline,
    private readonly table: Table,
    private readonly primitives: Primitives,
  ) {}

  /** The declarations as `let`s, around `main` or the record of the exports. */
  get text(): string {
    const { groups, main, exports } = this.outline;
    const bindings = groups.flatMap((group) => this.group(group));
    const last = main
      ? this.declaration(main, (term) => this.term(term))
      : form('record', list(exports.map((id) => tuple(quoted(this.outline.nameOf(id)), this.name(id)))));
    return bindings.reduceRight((rest, [name, bound]) => letIn(name, bound, rest), last);
  }

  /** Functions that call each other are taken from a record of them. */
  private group(group: Group): [name: string, bound: string][] {
    const { members, recursion } = group;
    const enterAll = (): string[] => members.map((id) => this.enter(id, this.outline.nameOf(id)));
    if (!recursion) {
      const bound = this.declaration(members[0] as DefinitionId, (term) => this.term(term));
      return enterAll().map((name) => [name, bound]);
    }
    const names = enterAll();
    const functions = members.map((id, place) =>
      this.declaration(id, (term) => this.function(this.name(id), term, recursion.arities[place] as number)),
    );
    const defined = (result: string): string =>
      form('let_rec', `${recursion.mayLoop}`, list(functions), result);
    if (names.length === 1) return names.map((name) => [name, defined(name)]);
    const whole = this.enter(group, 'functions');
    const label = (place: number): string => quoted(`${place + 1}`);
    return [
      [whole, defined(form('record', list(names.map((name, place) => tuple(label(place), name)))))],
      ...names.map((name, place): [string, string] => [name, form('project', whole, label(place))]),
    ];
  }

  private declaration(id: DefinitionId, write: (term: Untyped) => string): string {
    const item = declarationIn(this.program, id);
    return at({ item }, () => write(erase(item.core)));
  }

  private term(term: Untyped): string {
    return at({ span: term.core.span }, () => this.form(term));
  }

  private form(term: Untyped): string {
    const { kind, attributes, types, parts } = term;
    const [first, second, third] = parts as [Part, Part, Part];
    const operands = (): string[] => parts.map((part) => this.term(part.term));
    const [id] = definitionsOf(term) as [DefinitionId];
    const label = (index = 0): string => quoted(attributes[index] as string);
    switch (kind) {
      case 'local':
      case 'global':
        return this.name(term.variable ?? id);
      case 'constant':
        return constant(attributes[0] as Constant);
      case 'primitive':
        return form('fun_', '"x"', form('operate', label(), '"x"', 'unit_'));
      case 'interpolation':
        return operands().reduce(
          (before, operand, index) => {
            const shown = form('operate', this.primitives.printing(types[index] as Type), operand, 'unit_');
            const after = constant(attributes[index + 1] as string);
            return form('operate', '"++"', form('operate', '"++"', before, shown), after);
          },
          constant(attributes[0] as string),
        );
      case 'construct':
      case 'variant':
        return form('con', this.table.tag(attributes[0] as DefinitionId | string), operands()[0] ?? 'unit_');
      case 'list':
        return form('list_', list(operands()));
      case 'record':
      case 'tuple':
        return form('record', list(operands().map((operand, index) => tuple(label(index), operand))));
      case 'project':
        return form('project', ...operands(), label());
      case 'binary': {
        const operator = attributes[0] as Operator;
        return operator === '++' && (term.core as CoreOf<'binary'>).operands.kind === 'data'
          ? form('append', ...operands())
          : form('operate', this.primitives.operator(operator, types), ...operands());
      }
      case 'lambda':
        return form('fun_', ...this.under(first));
      case 'let': {
        const bound = this.term(first.term);
        const [pattern, body] = this.under(second) as [string, string];
        return letIn(pattern, bound, body);
      }
      case 'letRec': {
        const [variable] = first.binds as [Variable];
        const { mayLoop, arities } = recursionOf([{ term: first.term, type: variable.scheme.type }]);
        return this.within([variable], () => {
          const defined = this.function(this.name(variable), first.term, arities[0] as number);
          return form('let_rec', `${mayLoop}`, list([defined]), this.term(second.term));
        });
      }
      case 'handler': {
        const clauses = definitionsOf(term).map((operation, index) =>
          tuple(this.table.operation(operation), tuple(...this.under(parts[index + 1] as Part))),
        );
        return form('handler', ...this.under(first), list(clauses));
      }
      case 'match': {
        const [name, body] = this.under(third) as [string, string];
        const arms = [
          tuple(form('just_', literal(0n)), this.term(second.term)),
          tuple(form('above', name), body),
        ];
        return form('case', this.term(first.term), list(arms));
      }
      case 'case':
        return form(
          'case',
          this.term(first.term),
          list(parts.slice(1).map((arm) => tuple(...this.under(arm)))),
        );
      case 'prec':
        return form('prec', this.term(first.term), this.term(second.term), ...this.under(third));
      case 'perform':
        return form('perform', this.table.operation(id), ...operands());
      case 'fix': {
        const labels = attributes.slice(1).map((_, index) => label(index + 1));
        return form('fix_', attributes.length === 0 ? 'None' : form('Some', list(labels)), ...operands());
      }
      case 'apply':
        return form('call', ...operands());
      case 'if':
      case 'succ':
        return form(`${kind}_`, ...operands());
      case 'pipe':
      case 'handle':
      case 'choose':
      case 'try':
      case 'ref':
      case 'read':
      case 'write':
        return form(kind, ...operands());
      case 'fail':
        return kind;
      case 'hole':
        throw new OutsideModel('a hole');
      case 'package':
      case 'unpack':
        throw new OutsideModel('a package');
    }
  }

  /** The pattern of a parameter is matched once all are given. It cannot fail, and opens no data before the last. */
  private function(name: string, term: Untyped, arity: number): string {
    const parameters: string[] = [];
    const body = (rest: Untyped): string => {
      if (parameters.length === arity) return this.term(rest);
      if (rest.kind !== 'lambda') throw new OutsideModel('a recursive function that loses a parameter');
      const part = rest.parts[0] as Part;
      const whole = part.pattern
        ? { ...(rest.core as CoreOf<'lambda'>).variable, name: 'argument' }
        : undefined;
      return this.within(
        whole ? [whole, ...part.binds] : part.binds,
        () => {
          parameters.push(this.name(whole ?? (part.binds[0] as Variable)));
          return whole
            ? letIn(this.binders(part)[0] as string, this.name(whole), body(part.term))
            : body(part.term);
        },
        part.term,
      );
    };
    const written = body(term);
    return tuple(name, tuple(list(parameters), written));
  }

  /** Its binders, and then its term. */
  private under(part: Part): string[] {
    return this.within(part.binds, () => [...this.binders(part), this.term(part.term)], part.term);
  }

  private binders({ binds, pattern }: Part): string[] {
    const names = binds.map((variable) => this.name(variable));
    return pattern ? [this.pattern(pattern, names), ...names] : names;
  }

  /** It takes the names of its variables from the front of `names`. */
  private pattern({ kind, attributes, parts }: UntypedPattern, names: string[]): string {
    const inner = parts.map((part) => this.pattern(part, names));
    switch (kind) {
      case 'variable':
        return names.shift() as string;
      case 'constant':
        return attributes[0] === null ? 'anything' : form('just_', literal(attributes[0] as Constant));
      case 'succ':
        return form('above', ...inner);
      case 'construct':
      case 'variant':
        return form(
          'made_by',
          this.table.tag(attributes[0] as DefinitionId | string),
          inner[0] ?? 'anything',
        );
      case 'record':
      case 'tuple':
        return form(
          'with_fields',
          list(inner.map((part, at) => tuple(quoted(attributes[at] as string), part))),
        );
    }
  }

  private within<Result>(variables: readonly Variable[], write: () => Result, scope?: Untyped): Result {
    for (const variable of variables) {
      const isIdle = variable.name === '_' && !(scope && mentions(scope, variable));
      if (isIdle) this.names.set(variable, '_');
      else this.enter(variable, variable.name === '_' ? 'argument' : variable.name);
    }
    const result = write();
    for (const variable of variables) {
      this.taken.delete(this.names.get(variable) as string);
      this.names.delete(variable);
    }
    return result;
  }

  private enter(named: Variable | DefinitionId | Group, wanted: string): string {
    let name = wanted;
    while (this.taken.has(name) || name === '_') name += "'";
    this.taken.add(name);
    this.names.set(named, name);
    return quoted(name);
  }

  private name(named: Variable | DefinitionId): string {
    const name = this.names.get(named);
    demand(name !== undefined, `${named.name} is used where the original program does not have it`);
    return quoted(name);
  }
}
