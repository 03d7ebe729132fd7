import { grouped, quote } from '../../text/wording';
import { spanOver } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { Checker, type Definitions } from '../engine/checker';
import { Divergence } from '../engine/divergence';
import type { HoleGoal } from '../engine/evidence';
import { TypingFailure } from '../engine/failure';
import { Heap } from '../engine/heap';
import { isUnfinished } from '../engine/inspect';
import { store } from '../engine/store';
import { free, type StoredTerm, type Term } from '../engine/term';
import { faultDiagnostic } from '../faults';
import { declaredTwice, noteAt } from '../files/imports';
import { Findings } from '../findings';
import { LimitExceeded, MAX_RESULT_SIZE } from '../limits';
import { TERM_SORT, type Sort } from '../plan';
import { A_TYPE, A_TYPED_TERM, noVariablesOf, type Expectation } from '../sorting';
import { isNumeral, type Chunk } from '../syntax/tokens';
import type { ItemSyntax, Name, TermSyntax } from '../syntax/tree';
import type { Definition, Target } from './definition';
import { evaluationOf, type Evaluation } from './evaluation';
import { explain } from './explain';
import { assumedIn, describeHole } from './holes';
import { definitionKind, Resolver, type NameScope } from './resolve';

export interface ItemContext extends NameScope {
  /** That of the file, unless it is the document itself. */
  readonly uri?: string;
  readonly checkedTerms: Definitions;
}

/** A whole term of an item. */
export interface Root {
  readonly syntax: TermSyntax;
  readonly term: StoredTerm;
  readonly hasHoles: boolean;
  /** The type that it should have, if the item says so. */
  wanted?: StoredTerm;
  /** It has a type, or is a well-formed member of another sort. */
  isWellFormed: boolean;
}

type Phrase = Exclude<ItemSyntax, { kind: 'language' | 'import' }>;

/** An item of a program, checked. It holds for as long as the names in `uses` mean the same. */
export class CheckedItem {
  readonly findings = new Findings<Target>();
  readonly roots: Root[] = [];
  readonly uses = new Map<string, Definition | undefined>();
  definition?: Definition;
  evaluation?: Evaluation;
  /** The term of an `eval` that has a type, until `evaluate` has ended. */
  unevaluated?: Root;

  static *of(context: ItemContext, syntax: Phrase | BrokenDeclaration, chunk: Chunk): Work<CheckedItem> {
    const item = new CheckedItem();
    const check = new ItemCheck(context, item, chunk);
    if (syntax.kind === 'broken') check.declareBroken(syntax);
    else yield* check.run(syntax);
    return item;
  }

  /** It is apart from the check, since no other item and no hover has to wait for it. */
  *evaluate(context: ItemContext, chunk: Chunk): Work<void> {
    if (this.unevaluated) yield* new ItemCheck(context, this, chunk).evaluate(this.unevaluated);
    this.unevaluated = undefined;
  }

  /** Messages that look at the rest of the file are not kept. */
  isValidIn({ scope }: NameScope): boolean {
    if (
      this.findings.diagnostics.some(({ code }) => ['unknown-name', 'duplicate-name', 'hole'].includes(code))
    )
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
  private readonly goals?: Map<Term, HoleGoal>;

  constructor(
    private readonly context: ItemContext,
    private readonly item: CheckedItem,
    private readonly chunk: Chunk,
  ) {
    this.resolver = new Resolver(this.heap, context, item.findings, item.uses);
    if (chunk.tokens.some(({ kind }) => kind === 'hole')) this.goals = new Map();
    this.checker = new Checker(this.heap, context.language, {
      definitions: context.checkedTerms,
      holes: this.goals,
    });
  }

  declareBroken({ keyword, name }: BrokenDeclaration): void {
    if (!this.resolver.lookUp(name.text) && !this.isConstant(name))
      this.declare(name, standIn(keyword, name));
  }

  *run(syntax: Phrase): Work<void> {
    yield* this.checkPhrase(syntax);
    const { holes } = this.resolver;
    const assumed = holes.length > 0 ? assumedIn(this.context.scope, this.checker) : [];
    for (const hole of holes)
      this.item.findings.report(
        yield* describeHole(this.checker, hole, this.goals?.get(hole.variable), assumed),
      );
  }

  private checkPhrase(syntax: Phrase): Work<unknown> {
    switch (syntax.kind) {
      case 'assume':
        return this.assume(syntax.name, syntax.type);
      case 'let':
        return this.define(syntax);
      case 'check':
        return this.checkAnnotated(syntax);
      case 'equation':
        return this.checkEquation(syntax);
      case 'eval':
        return this.checkEval(syntax.term);
    }
  }

  private *define(syntax: Phrase & { kind: 'let' }): Work<void> {
    const { root, sort, type, isChecked } = yield* this.checkAnnotated(syntax);
    const { name } = syntax;
    this.declare(
      name,
      root && isChecked && !root.hasHoles
        ? { kind: 'let', name: name.text, term: root.term, sort, type }
        : standIn('let', name, sort, type),
    );
  }

  private *checkEquation({ left, right, type }: Phrase & { kind: 'equation' }): Work<void> {
    const { heap, checker } = this;
    const { expected, annotated } = yield* this.checkAnnotation(type);
    const first = yield* this.resolve(left, expected);
    const likeLeft = first.sort
      ? { sort: first.sort, because: () => 'it must be, like the left side,' }
      : undefined;
    const second = yield* this.resolve(right, expected ?? likeLeft);
    const roots = [first.root, second.root].flatMap((root) => root ?? []);
    const checked = new Set<Root>();
    // A hole is best filled with something of the type of the other side.
    for (const root of roots.toSorted((x, y) => Number(x.hasHoles) - Number(y.hasHoles))) {
      const [other] = checked;
      const type = root.hasHoles && other && !other.hasHoles ? yield* this.infer(other) : undefined;
      if (type) root.wanted = yield* store(heap, type);
      if (yield* this.attempt(root, this.checkAgainst(root, annotated, false))) checked.add(root);
    }
    const [a, b] = roots.filter((root) => checked.has(root)).map(({ term }) => heap.load(term));
    const whole = { ...left, span: spanOver(left.span, right.span) };
    if (a && b) yield* this.attempt({ syntax: whole }, checker.premises.requireEqual(a, b));
  }

  /** What is to be checked against a sort, or against a type that is well formed. */
  private *checkAnnotation(
    annotation: TermSyntax | undefined,
  ): Work<{ expected?: Expectation; annotated?: StoredTerm }> {
    if (!annotation) return {};
    const sort = this.sortNamedBy(annotation);
    if (sort) return { expected: { sort: sort.name, because: () => 'its annotation says it is' } };
    const { root } = yield* this.resolve(annotation, A_TYPE);
    const isFormed = root && (yield* this.attempt(root, this.infer(root)));
    return { expected: A_TYPED_TERM, annotated: isFormed ? root.term : undefined };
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
    const { expected, annotated } = yield* this.checkAnnotation(annotation);
    const { root, sort } = yield* this.resolve(term, expected);
    const isChecked =
      root !== undefined && (yield* this.attempt(root, this.checkAgainst(root, annotated, kind === 'let')));
    const type = annotated ?? (isChecked ? this.context.checkedTerms.get(root.term)?.type : undefined);
    return { root, sort: expected && sort !== expected.sort ? undefined : sort, type, isChecked };
  }

  private *infer(root: Root): Work<Term | undefined> {
    const type = yield* this.checker.infer(
      this.heap.load(root.term),
      root.wanted && this.heap.load(root.wanted),
    );
    root.isWellFormed = true;
    return type;
  }

  private *checkAgainst(root: Root, annotated: StoredTerm | undefined, isNamed: boolean): Work<void> {
    const { heap } = this;
    root.wanted = annotated ?? root.wanted;
    const type = yield* this.infer(root);
    if (annotated) yield* this.checker.check(heap.load(root.term), heap.load(annotated));
    if (isNamed) this.context.checkedTerms.set(root.term, { type: type && (yield* store(heap, type)) });
  }

  private *assume(name: Name, typeSyntax: TermSyntax): Work<void> {
    const sort = this.sortNamedBy(typeSyntax);
    if (sort?.name === TERM_SORT || sort?.isSimple) {
      const message = sort.isSimple
        ? noVariablesOf(sort.name)
        : '`tm` is a sort, but a variable that is a term needs a type.';
      this.item.findings.error('sort-mismatch', typeSyntax.span, message);
      return this.declare(name, standIn('assume', name));
    }
    if (sort) {
      const term = free(name.text, undefined, sort.name);
      return this.declare(name, { kind: 'assume', name: name.text, term, sort: sort.name });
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
    if (!(yield* isUnfinished(this.heap, result)))
      this.item.evaluation = yield* evaluationOf(this.heap, result);
  }

  private declare(name: Name, definition: Definition): void {
    const { findings } = this.item;
    const earlier = this.resolver.lookUp(name.text) && this.context.scope.get(name.text);
    if (earlier) {
      const from = { uri: this.context.uri, offset: this.chunk.start };
      const message = `${quote(name.text)} ${declaredTwice(earlier.place, from, from)}.`;
      findings.error('duplicate-name', name.span, message, [
        noteAt(earlier.place, from, 'The first declaration.'),
      ]);
    } else if (this.isConstant(name)) {
      findings.error(
        'duplicate-name',
        name.span,
        `${quote(name.text)} is a ${this.context.language.symbols.has(name.text) ? 'symbol' : 'numeral'} of the language.\nChoose another name.`,
      );
    } else {
      this.item.definition = definition;
    }
    findings.mention(name, definition, definitionKind(definition), true);
  }

  private isConstant({ text }: Name): boolean {
    const { symbols, notation } = this.context.language;
    return symbols.get(text)?.parameters.length === 0 || (!!notation.numerals && isNumeral(text));
  }

  /** As in `let T : ty = ...`. */
  private sortNamedBy(syntax: TermSyntax): Sort | undefined {
    if (syntax.kind !== 'headed' || syntax.args) return undefined;
    const { sorts, symbols } = this.context.language;
    const { text } = syntax.name;
    const sort = sorts.get(text);
    if (!sort || symbols.has(text) || this.resolver.lookUp(text)) return undefined;
    this.item.findings.mention(syntax.name, sort, 'type');
    return sort;
  }

  private *resolve(syntax: TermSyntax, expected?: Expectation): Work<{ root?: Root; sort?: string }> {
    const { findings, roots } = this.item;
    const [errors, holes] = [findings.diagnostics.length, this.resolver.holes.length];
    try {
      const { term, sort } = yield* this.resolver.resolve(syntax, expected);
      if (!term || findings.diagnostics.length > errors) return { sort };
      const hasHoles = this.resolver.holes.length > holes;
      const root = { syntax, term: yield* store(this.heap, term), hasHoles, isWellFormed: false };
      roots.push(root);
      return { root, sort };
    } catch (fault) {
      findings.report(faultDiagnostic(fault, syntax.span));
      return {};
    }
  }

  /** Says whether the work succeeded, and reports why not. */
  private *attempt({ syntax }: Pick<Root, 'syntax'>, work: Work<unknown>): Work<boolean> {
    try {
      yield* work;
      return true;
    } catch (fault) {
      const diagnostic =
        fault instanceof TypingFailure
          ? yield* explain(this.heap, this.context.language, fault, syntax)
          : faultDiagnostic(fault, syntax.span);
      const related =
        fault instanceof Divergence
          ? fault.culprits.map(({ name, place }) => ({
              ...place,
              message: `The ${fault.noun} ${quote(name)}.`,
            }))
          : [];
      if (diagnostic) this.item.findings.report(related.length > 0 ? { ...diagnostic, related } : diagnostic);
      return false;
    }
  }
}

const standIn = (kind: Definition['kind'], { text }: Name, sort?: string, type?: StoredTerm): Definition => ({
  kind,
  name: text,
  term: free(text, type, sort, 'stand-in'),
  sort,
  type,
});
