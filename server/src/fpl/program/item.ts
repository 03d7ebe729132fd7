import type { Work } from '../../trusted/work';
import { shift } from '../../trusted/text/span';
import { quote } from '../../text/wording';
import { Checker, type Definitions } from '../engine/checker';
import { TypingFailure } from '../engine/failure';
import { Heap } from '../engine/heap';
import { Divergence } from '../engine/normalize';
import { hasStandIn } from '../engine/inspect';
import { store } from '../engine/store';
import { free, type StoredTerm, type Term } from '../engine/term';
import { faultDiagnostic } from '../faults';
import { Findings } from '../findings';
import { grouped, LimitExceeded, MAX_RESULT_SIZE } from '../limits';
import { TERM_SORT } from '../plan';
import { A_TYPE, A_TYPED_TERM, type Expectation } from '../sorting';
import type { ItemSyntax, Name, TermSyntax } from '../syntax/tree';
import type { Definition, Target } from './definition';
import { evaluationOf, type Evaluation } from './evaluation';
import { explain } from './explain';
import { definitionKind, Resolver, type Surroundings } from './resolve';

export interface ItemContext extends Surroundings {
  readonly specificationUri: string;
  readonly checkedTerms: Definitions;
}

/** A whole term of an item. */
export interface Root {
  readonly syntax: TermSyntax;
  readonly term: StoredTerm;
  /** It has a type, or is a well-formed member of another sort. */
  isWellFormed: boolean;
}

type Phrase = Exclude<ItemSyntax, { kind: 'language' }>;

/** An item of a program, checked. It holds for as long as the names in `uses` mean the same. */
export class CheckedItem {
  readonly findings = new Findings<Target>();
  readonly roots: Root[] = [];
  readonly uses = new Map<string, Definition | undefined>();
  definition?: Definition;
  evaluation?: Evaluation;
  /** The term of an `eval` that has a type, until `evaluate` has ended. */
  unevaluated?: Root;

  static *of(context: ItemContext, syntax: Phrase | BrokenDeclaration, offset: number): Work<CheckedItem> {
    const item = new CheckedItem();
    const check = new ItemCheck(context, item, offset);
    if (syntax.kind === 'broken') check.declareBroken(syntax);
    else yield* check.run(syntax);
    return item;
  }

  /** It is apart from the check, since no other item and no hover has to wait for it. */
  *evaluate(context: ItemContext, offset: number): Work<void> {
    if (this.unevaluated) yield* new ItemCheck(context, this, offset).evaluate(this.unevaluated);
    this.unevaluated = undefined;
  }

  /** Messages that look at the rest of the file are not kept. */
  isValidIn({ scope }: Surroundings): boolean {
    if (this.findings.diagnostics.some(({ code }) => code === 'unknown-name' || code === 'duplicate-name'))
      return false;
    for (const [name, definition] of this.uses) if (scope.get(name)?.definition !== definition) return false;
    return true;
  }
}

/** A `let` or `assume` with a syntax error. Its name is still declared, so that its uses are no errors. */
export interface BrokenDeclaration {
  readonly kind: 'broken';
  readonly keyword: Definition['kind'];
  readonly name: Name;
}

class ItemCheck {
  private readonly heap = new Heap();
  private readonly resolver: Resolver;
  private readonly checker: Checker;

  constructor(
    private readonly context: ItemContext,
    private readonly item: CheckedItem,
    private readonly offset: number,
  ) {
    this.resolver = new Resolver(this.heap, context, item.findings, item.uses);
    this.checker = new Checker(this.heap, context.language, context.checkedTerms);
  }

  declareBroken({ keyword, name }: BrokenDeclaration): void {
    if (!this.resolver.lookUp(name.text) && !this.isConstant(name))
      this.declare(name, standIn(keyword, name));
  }

  *run(syntax: Phrase): Work<void> {
    if (syntax.kind === 'assume') return yield* this.assume(syntax.name, syntax.type);
    if (syntax.kind === 'eval') return yield* this.checkEval(syntax.term);
    const { root, sort, type, isChecked } = yield* this.checkAnnotated(syntax);
    if (syntax.kind !== 'let') return;
    const { name } = syntax;
    this.declare(
      name,
      root && isChecked
        ? { kind: 'let', name: name.text, term: root.term, sort, type }
        : standIn('let', name, sort, type),
    );
  }

  private *checkAnnotated({
    kind,
    term,
    type: annotation,
  }: Extract<Phrase, { kind: 'let' | 'check' }>): Work<{
    root?: Root;
    sort?: string;
    type?: StoredTerm;
    isChecked: boolean;
  }> {
    const namedSort = annotation && this.sortNamedBy(annotation);
    const typeSyntax = namedSort ? undefined : annotation;
    const expected = namedSort
      ? { sort: namedSort, because: () => 'its annotation says it is' }
      : typeSyntax && A_TYPED_TERM;
    const written = typeSyntax && (yield* this.resolve(typeSyntax, A_TYPE)).root;
    const { root, sort } = yield* this.resolve(term, expected);
    const annotated =
      written && (yield* this.attempt(written, this.infer(written))) ? written.term : undefined;
    const isChecked =
      root !== undefined && (yield* this.attempt(root, this.checkAgainst(root, annotated, kind === 'let')));
    const type = annotated ?? (isChecked ? this.context.checkedTerms.get(root.term)?.type : undefined);
    return { root, sort: expected && sort !== expected.sort ? undefined : sort, type, isChecked };
  }

  private *infer(root: Root): Work<Term | undefined> {
    const type = yield* this.checker.infer(this.heap.load(root.term));
    root.isWellFormed = true;
    return type;
  }

  private *checkAgainst(root: Root, annotated: StoredTerm | undefined, isNamed: boolean): Work<void> {
    const { heap } = this;
    const type = yield* this.infer(root);
    if (annotated) yield* this.checker.check(heap.load(root.term), heap.load(annotated));
    if (isNamed) this.context.checkedTerms.set(root.term, { type: type && (yield* store(heap, type)) });
  }

  private *assume(name: Name, typeSyntax: TermSyntax): Work<void> {
    const sort = this.sortNamedBy(typeSyntax);
    if (sort) {
      const message = `${quote(sort)} is a sort, but a variable is always a term, and needs a type.`;
      this.item.findings.error('sort-mismatch', typeSyntax.span, message);
      return this.declare(name, standIn('assume', name));
    }
    const { root } = yield* this.resolve(typeSyntax, A_TYPE);
    if (!root || !(yield* this.attempt(root, this.infer(root)))) {
      return this.declare(name, standIn('assume', name, TERM_SORT));
    }
    const variable = free(name.text, root.term);
    yield* this.attempt(root, this.checker.admit(this.heap.load(variable)));
    this.declare(name, { kind: 'assume', name: name.text, term: variable, sort: TERM_SORT, type: root.term });
  }

  private *checkEval(syntax: TermSyntax): Work<void> {
    const { root } = yield* this.resolve(syntax);
    if (root && (yield* this.attempt(root, this.infer(root)))) this.item.unevaluated = root;
  }

  *evaluate(root: Root): Work<void> {
    yield* this.attempt(root, this.normalize(root));
  }

  private *normalize(root: Root): Work<void> {
    const result = yield* this.checker.normalizer.normalize(this.heap.load(root.term));
    if (this.heap.size(result) > MAX_RESULT_SIZE) {
      throw new LimitExceeded(
        `The normal form has more than ${grouped(MAX_RESULT_SIZE)} nodes, too many to print.`,
      );
    }
    if (!(yield* hasStandIn(this.heap, result)))
      this.item.evaluation = yield* evaluationOf(this.heap, result);
  }

  private declare(name: Name, definition: Definition): void {
    const { findings } = this.item;
    const earlier = this.resolver.lookUp(name.text) && this.context.scope.get(name.text);
    if (earlier) {
      const related = { span: shift(earlier.span, -this.offset), message: 'The first declaration.' };
      findings.error('duplicate-name', name.span, `${quote(name.text)} is declared twice.`, [related]);
    } else if (this.isConstant(name)) {
      findings.error(
        'duplicate-name',
        name.span,
        `${quote(name.text)} is a symbol of the language.\nChoose another name.`,
      );
    } else {
      this.item.definition = definition;
    }
    findings.mention(name, definition, definitionKind(definition), true);
  }

  private isConstant({ text }: Name): boolean {
    return this.context.language.symbols.get(text)?.parameters.length === 0;
  }

  /** As in `let T : ty = ...`. */
  private sortNamedBy(syntax: TermSyntax): string | undefined {
    if (syntax.kind !== 'headed' || syntax.args) return undefined;
    const { sorts, symbols } = this.context.language;
    const { text } = syntax.name;
    return sorts.has(text) && !symbols.has(text) && !this.resolver.lookUp(text) ? text : undefined;
  }

  private *resolve(syntax: TermSyntax, expected?: Expectation): Work<{ root?: Root; sort?: string }> {
    const { findings, roots } = this.item;
    const errors = findings.diagnostics.length;
    try {
      const { term, sort } = yield* this.resolver.resolve(syntax, expected);
      if (!term || findings.diagnostics.length > errors) return { sort };
      const root = { syntax, term: yield* store(this.heap, term), isWellFormed: false };
      roots.push(root);
      return { root, sort };
    } catch (fault) {
      findings.report(faultDiagnostic(fault, syntax.span));
      return {};
    }
  }

  /** Says whether the work succeeded, and reports why not. */
  private *attempt({ syntax }: Root, work: Work<unknown>): Work<boolean> {
    try {
      yield* work;
      return true;
    } catch (fault) {
      const { specificationUri: uri } = this.context;
      const diagnostic =
        fault instanceof TypingFailure
          ? yield* explain(this.heap, fault, syntax, uri)
          : faultDiagnostic(fault, syntax.span);
      const culprits = fault instanceof Divergence ? fault.culprits : [];
      const related = culprits.map(({ name, nameSpan }) => ({
        span: nameSpan,
        message: `The reduction ${quote(name)}.`,
        uri,
      }));
      if (diagnostic) this.item.findings.report(related.length > 0 ? { ...diagnostic, related } : diagnostic);
      return false;
    }
  }
}

const standIn = (kind: Definition['kind'], { text }: Name, sort?: string, type?: StoredTerm): Definition => ({
  kind,
  name: text,
  term: free(text, type, true),
  sort,
  type,
});
