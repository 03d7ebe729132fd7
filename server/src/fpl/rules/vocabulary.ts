import type { Location } from '../../language-api/results';
import { closestName, grouped, quote } from '../../text/wording';
import type { Span } from '../../trusted/text/span';
import { declaredTwice, noteAt } from '../files/imports';
import { MAX_BINDERS } from '../limits';
import { countWork } from '../pace';
import {
  CLAIM_SORT,
  TERM_SORT,
  TYPE_SORT,
  type FunctionalSymbol,
  type InfixOperator,
  type Mark,
  type Numerals,
  type Parameter,
  type Signature,
  type Sort,
} from '../plan';
import { noVariablesOf, symbolKind } from '../sorting';
import type { JudgementDeclarationSyntax, Name, ParameterSyntax, SymbolSyntax } from '../syntax/tree';
import { placeIn, type RuleEntity, type SpecificationItem, type SymbolEntity } from './model';

const REQUIRED_SORTS = [TERM_SORT, TYPE_SORT];

interface Placed {
  readonly place?: Location;
}

/** Two declarations of one thing, which a sentence may start with. */
export interface Clash {
  readonly what: string;
  readonly first: Location;
  readonly second: Location;
}

/** What one specification declares and imports. A file sees nothing of the files that it does not import. */
export class Vocabulary {
  readonly sorts = new Map<string, Sort>();
  readonly symbols = new Map<string, SymbolEntity>();
  readonly operators = new Map<string, InfixOperator & Placed>();
  readonly ruleNames = { Axioms: new Map<string, RuleEntity>(), Reductions: new Map<string, RuleEntity>() };
  numerals?: Numerals & Placed;
  mark?: Mark;

  /** `nextId` is shared by all the files of a language. */
  constructor(private readonly nextId: () => number) {}

  /** Adds what another file has. What both have from one declaration is no clash. */
  include(other: Vocabulary): Clash[] {
    const clashes: Clash[] = [];
    const clash = (what: string, first: Location | undefined, second: Location | undefined): void => {
      if (first && second && first !== second) clashes.push({ what, first, second });
    };
    const merge = <T extends Placed>(
      noun: string,
      ours: Map<string, T>,
      theirs: Iterable<[string, T]>,
    ): void => {
      for (const [name, entry] of theirs) {
        countWork(1);
        if (ours.has(name)) clash(`The ${noun} ${quote(name)}`, ours.get(name)?.place, entry.place);
        else ours.set(name, entry);
      }
    };
    merge(
      'sort',
      this.sorts,
      [...other.sorts].filter(([name, { isSimple, place }]) => place && !this.isShared(name, isSimple)),
    );
    merge('symbol', this.symbols, other.symbols);
    merge('operator', this.operators, other.operators);
    merge('rule', this.ruleNames.Axioms, other.ruleNames.Axioms);
    merge('reduction', this.ruleNames.Reductions, other.ruleNames.Reductions);
    clash('The notation for numerals', this.numerals?.place, other.numerals?.place);
    clash('A stability mark for the whole language', this.mark, other.mark);
    this.numerals ??= other.numerals;
    this.mark ??= other.mark;
    return clashes;
  }

  declareSort(item: SpecificationItem, name: Name, isSimple: boolean): void {
    const { findings, entities } = item;
    const earlier = this.sorts.get(name.text);
    if (earlier) {
      const { place } = earlier;
      const isImported = place !== undefined && place.uri !== item.uri;
      if (!isImported || !this.isShared(name.text, isSimple)) {
        const conflict = earlier.isSimple === isSimple ? '' : '\nA sort is either dependent or simple.';
        this.reportDuplicate(item, name.span, `The sort ${quote(name.text)}`, place, conflict);
      }
      return findings.mention(name, earlier, 'type');
    }
    const isTermSort = name.text === TERM_SORT;
    if (isTermSort && isSimple) {
      const message = '`tm` must be a dependent sort: a term may be a variable.';
      findings.error('simple-sort', name.span, `${message}\nMove it to \`DependentSorts\`.`);
    }
    const place = placeIn(item, name.span);
    const sort: Sort = { kind: 'sort', name: name.text, isSimple: isSimple && !isTermSort, place };
    this.sorts.set(name.text, sort);
    entities.push(sort);
    findings.mention(name, sort, 'type', true);
  }

  /** Declares `tm` and `ty` if the file does not, so that their uses are no further errors, and says which. */
  supplyRequiredSorts(): string[] {
    const missing = REQUIRED_SORTS.filter((name) => !this.sorts.get(name)?.place);
    for (const name of missing) this.sorts.set(name, { kind: 'sort', name, isSimple: false });
    return missing;
  }

  /** The sort of something that has `binders` bound variables. */
  useSort({ findings }: SpecificationItem, name: Name, binders: number): Sort | undefined {
    const sort = this.sorts.get(name.text);
    if (!sort) {
      const suggestion = closestName(name.text, this.sorts.keys());
      const advice = 'Declare it under `DependentSorts` or `SimpleSorts`.';
      findings.unknown('unknown-sort', name, `There is no sort ${quote(name.text)}.`, suggestion, advice);
      return undefined;
    }
    findings.mention(name, sort, 'type');
    if (sort.isSimple && binders > 0) {
      const message = `${quote(sort.name)} is a simple sort, so nothing of that sort lies under a bound variable.`;
      findings.error(
        'simple-sort',
        name.span,
        `${message}\nDrop the variables, or move the sort to \`DependentSorts\`.`,
      );
    }
    return sort;
  }

  useVariableSort(item: SpecificationItem, name: Name): string {
    if (this.useSort(item, name, 0)?.isSimple)
      item.findings.error('simple-sort', name.span, noVariablesOf(name.text));
    return name.text;
  }

  declareSymbol(item: SpecificationItem, syntax: SymbolSyntax): void {
    const parameters = syntax.parameters.map((parameter) => this.parameterOf(item, parameter));
    const result = this.useSort(item, syntax.sort, 0);
    const dependent = syntax.parameters.find(({ sort }) => this.sorts.get(sort.text)?.isSimple === false);
    if (result?.isSimple && dependent) {
      const message = `${quote(result.name)} is a simple sort, but through this argument it can depend on variables.`;
      item.findings.warn('simple-sort', dependent.span, message);
    }
    this.addSymbol(item, syntax.name, false, { parameters, sort: syntax.sort.text });
  }

  declareJudgement(item: SpecificationItem, syntax: JudgementDeclarationSyntax): void {
    const parameters = syntax.parameters.map((parameter) => this.parameterOf(item, parameter));
    const output = syntax.output && this.useSort(item, syntax.output, 0)?.name;
    this.addSymbol(item, syntax.name, true, { parameters, sort: CLAIM_SORT, output });
  }

  /** If the declaration has an error, the name is known but its uses go unchecked. */
  addSymbol(
    item: SpecificationItem,
    name: Name,
    isJudgement: boolean,
    signature?: Omit<Signature, 'name'>,
  ): void {
    const { findings, entities } = item;
    const place = placeIn(item, name.span);
    const symbol: FunctionalSymbol | undefined =
      signature && !findings.hasErrors
        ? { ...signature, id: this.nextId(), name: name.text, place, reductions: [], rules: [] }
        : undefined;
    const kind = symbol ? symbolKind(symbol) : 'function';
    const earlier = this.symbols.get(name.text);
    if (earlier) {
      this.reportDuplicate(
        item,
        name.span,
        `The ${isJudgement ? 'name' : 'symbol'} ${quote(name.text)}`,
        earlier.place,
      );
      return findings.mention(name, earlier, kind);
    }
    const entity: SymbolEntity = { kind: 'symbol', name: name.text, place, isJudgement, symbol, rules: [] };
    this.symbols.set(name.text, entity);
    entities.push(entity);
    findings.mention(name, entity, kind, true);
  }

  reportDuplicate(
    item: SpecificationItem,
    span: Span,
    what: string,
    earlier: Location | undefined,
    more = '',
  ): void {
    const message = `${what} ${declaredTwice(earlier ?? placeIn(item, span), item, item)}.${more}`;
    item.findings.error(
      'duplicate-name',
      span,
      message,
      earlier && [noteAt(earlier, item, 'The first declaration.')],
    );
  }

  isConstant(name: string): boolean {
    return this.symbols.get(name)?.symbol?.parameters.length === 0;
  }

  /** Every file that stands alone declares `tm` and `ty`, so those may meet, if they are declared alike. */
  private isShared(name: string, isSimple: boolean): boolean {
    return REQUIRED_SORTS.includes(name) && this.sorts.get(name)?.isSimple === isSimple;
  }

  private parameterOf(item: SpecificationItem, { sort, binders, isLazy, span }: ParameterSyntax): Parameter {
    const count = typeof binders === 'number' ? binders : binders.length;
    if (count > MAX_BINDERS)
      item.findings.error('limit', span, `An argument may bind ${grouped(MAX_BINDERS)} variables at most.`);
    return {
      sort: sort.text,
      isSimple: this.useSort(item, sort, count)?.isSimple ?? false,
      binders:
        typeof binders === 'number'
          ? Array.from({ length: Math.min(count, MAX_BINDERS) }, () => TERM_SORT)
          : binders.map((name) => this.useVariableSort(item, name)),
      isLazy,
    };
  }
}
