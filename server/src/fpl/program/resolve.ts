import type { NameKind } from '../../language-api/results';
import { closestName, quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import type { Heap } from '../engine/heap';
import { bound, free, type Term } from '../engine/term';
import type { Findings } from '../findings';
import { associate, notationAdvice, valueOfNumeral } from '../notation';
import { countWork, shouldPause } from '../pace';
import { TERM_SORT, type Language } from '../plan';
import { recurse, unwind, type Recursion } from '../recursion';
import {
  argumentExpectation,
  checkArgumentCount,
  checkBinderCount,
  checkSort,
  symbolKind,
  type Expectation,
} from '../sorting';
import { isNumeral } from '../syntax/tokens';
import type { ArgumentSyntax, HeadedSyntax, HoleSyntax, TermSyntax } from '../syntax/tree';
import type { Definition, Local, Scope, Target } from './definition';

export interface NameScope {
  readonly language: Language;
  readonly scope: Scope;
  /** Looking for a close name takes time in the size of the file, so only the first errors get one. */
  maySuggest(): boolean;
}

export interface Hole {
  readonly syntax: HoleSyntax;
  readonly variable: Term;
}

interface ResolvedTerm {
  /** Missing if there is an error in it. */
  readonly term?: Term;
  readonly sort?: string;
}

export const definitionKind = ({ sort }: Definition): NameKind =>
  sort && sort !== TERM_SORT ? 'type' : 'variable';

/** Turns the syntax of one item into terms, checking names, arguments and sorts. */
export class Resolver {
  readonly holes: Hole[] = [];
  private readonly locals = new Map<
    string,
    { readonly local: Local; readonly level: number; readonly sort?: string }[]
  >();
  private depth = 0;

  constructor(
    private readonly heap: Heap,
    private readonly around: NameScope,
    private readonly findings: Findings<Target>,
    /** Gets what each name that is looked up in the scope means. */
    private readonly uses: Map<string, Definition | undefined>,
  ) {}

  lookUp(name: string): Definition | undefined {
    const definition = this.around.scope.get(name)?.definition;
    this.uses.set(name, definition);
    return definition;
  }

  resolve(syntax: TermSyntax, expected?: Expectation): Work<ResolvedTerm> {
    return unwind(this.resolveTerm(syntax, expected));
  }

  private *resolveTerm(written: TermSyntax, expected: Expectation | undefined): Recursion<ResolvedTerm> {
    const syntax = associate(written, this.around.language.notation, this.findings);
    switch (syntax.kind) {
      case 'substitution': {
        const message =
          'Only the rules of a specification have substitutions.\nWrite the term out, or name a part with `let`.';
        this.findings.error('misplaced-substitution', syntax.span, message);
        return {};
      }
      case 'chain':
        for (const { body } of syntax.operands) yield* recurse(this.resolveTerm(body, undefined));
        return {};
      case 'hole': {
        const sort = expected?.sort ?? TERM_SORT;
        const variable = this.heap.load(free(syntax.name.text, undefined, sort, 'hole'));
        this.holes.push({ syntax, variable });
        return { term: variable, sort };
      }
      case 'headed': {
        const resolved =
          this.resolveName(syntax) ?? this.resolveNumeral(syntax) ?? (yield* this.resolveApplication(syntax));
        checkSort(this.findings, syntax, resolved.sort, expected);
        return resolved;
      }
    }
  }

  private resolveNumeral({ name, args }: HeadedSyntax): ResolvedTerm | undefined {
    const { heap } = this;
    const {
      symbols,
      notation: { numerals },
    } = this.around.language;
    if (!numerals || args || !isNumeral(name.text) || symbols.has(name.text)) return undefined;
    const { sort } = numerals.zero;
    const value = valueOfNumeral(name, this.findings);
    if (value === undefined) return { sort };
    countWork(value);
    let term = heap.apply(heap.headFor(numerals.zero), []);
    for (let count = 0; count < value; count++) term = heap.apply(heap.headFor(numerals.successor), [term]);
    return { term, sort };
  }

  private resolveName({ name, args }: HeadedSyntax): ResolvedTerm | undefined {
    if (args) return undefined;
    const binding = this.locals.get(name.text)?.at(-1);
    if (binding) {
      this.findings.mention(name, binding.local, 'parameter');
      return { term: bound(this.depth - 1 - binding.level), sort: binding.sort };
    }
    const definition = this.lookUp(name.text);
    if (!definition) return undefined;
    this.findings.mention(name, definition, definitionKind(definition));
    return { term: this.heap.load(definition.term), sort: definition.sort };
  }

  private *resolveApplication(syntax: HeadedSyntax): Recursion<ResolvedTerm> {
    const { name, args: written = [] } = syntax;
    const symbol = this.around.language.symbols.get(name.text);
    if (symbol) this.findings.mentionHead(syntax, symbol, symbolKind(symbol));
    else this.reportUnknown(syntax);
    const errors = this.findings.diagnostics.length;
    const fitting = symbol && checkArgumentCount(this.findings, symbol, syntax) ? symbol : undefined;
    const args: Term[] = [];
    for (const [position, argument] of written.entries()) {
      if (fitting) checkBinderCount(this.findings, fitting, position, argument);
      const term = yield* this.resolveArgument(
        argument,
        fitting?.parameters[position]?.binders ?? [],
        fitting && argumentExpectation(fitting, position),
      );
      if (term) args.push(term);
    }
    if (!fitting || this.findings.diagnostics.length > errors) return { sort: fitting?.sort };
    const names = written.map(({ binders }) => binders.map(({ text }) => text));
    return { term: this.heap.apply(this.heap.headFor(fitting, names), args), sort: fitting.sort };
  }

  private *resolveArgument(
    { binders, body }: ArgumentSyntax,
    sorts: readonly string[],
    expected: Expectation | undefined,
  ): Recursion<Term | undefined> {
    for (const [position, name] of binders.entries()) {
      if (shouldPause()) yield;
      if (this.around.language.notation.numerals && isNumeral(name.text))
        this.findings.error(
          'duplicate-name',
          name.span,
          `${quote(name.text)} is a numeral.\nChoose another name.`,
        );
      const local: Local = { kind: 'local', name: name.text };
      this.findings.mention(name, local, 'parameter', true);
      if (!this.locals.has(name.text)) this.locals.set(name.text, []);
      this.locals.get(name.text)?.push({ local, level: this.depth++, sort: sorts[position] });
    }
    const { term } = yield* recurse(this.resolveTerm(body, expected));
    for (const { text } of binders) this.locals.get(text)?.pop();
    this.depth -= binders.length;
    return term;
  }

  private reportUnknown({ name, args }: HeadedSyntax): void {
    const { language, scope } = this.around;
    const quoted = quote(name.text);
    if (args && language.judgements.has(name.text)) {
      const message = `${quoted} is a judgement, and not a term.\nOnly the rules of the specification can ask for it.`;
      return this.findings.error('misplaced-judgement', name.span, message);
    }
    const meant = args ? undefined : notationAdvice(name, language.notation);
    if (meant) return this.findings.error('unknown-name', name.span, `${quoted} is not defined.\n${meant}`);
    if (args && this.resolveName({ kind: 'headed', name, span: name.span })) {
      const advice =
        'Only the symbols of the language do. To apply a function, use the symbol that the language has for that.';
      return this.findings.error('argument-count', name.span, `${quoted} takes no arguments.\n${advice}`);
    }
    const variables = (): string[] => [
      ...[...this.locals].flatMap(([text, bindings]) => (bindings.length ? [text] : [])),
      ...scope.keys(),
    ];
    const candidates = this.around.maySuggest()
      ? [...(args ? [] : variables()), ...language.symbols.keys()]
      : [];
    countWork(candidates.length);
    const suggestion = closestName(name.text, candidates);
    const [headline, advice] = args
      ? [
          `The language has no symbol ${quoted}.`,
          'A specification declares its symbols under `FunctionalSymbols`.',
        ]
      : [`${quoted} is not defined.`, 'Declare it above this item, with `let` or `assume`.'];
    this.findings.unknown('unknown-name', name, headline, suggestion, advice);
  }
}
