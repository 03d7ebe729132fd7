import { shift } from '../../text/span';
import { quote } from '../../text/wording';
import { Checker, type Definitions } from '../engine/checker';
import { TypingFailure } from '../engine/failure';
import { Divergence } from '../engine/normalize';
import { hasStandIn } from '../engine/inspect';
import { free, type Term } from '../engine/term';
import { faultDiagnostic } from '../faults';
import { Findings } from '../findings';
import { grouped, LimitExceeded, MAX_RESULT_SIZE } from '../limits';
import { TERM_SORT } from '../plan';
import { A_TYPE, A_TYPED_TERM, type Expectation } from '../sorting';
import type { ItemSyntax, Name, TermSyntax } from '../syntax/tree';
import type { Definition, Target } from './definition';
import { explain } from './explain';
import { definitionKind, Resolver, type Surroundings } from './resolve';

export interface ItemContext extends Surroundings {
  readonly specificationUri: string;
  readonly checkedTerms: Definitions;
}

/** A whole term of an item. */
export interface Root {
  readonly syntax: TermSyntax;
  readonly term: Term;
}

type Phrase = Exclude<ItemSyntax, { kind: 'language' }>;

/** An item of a program, checked. It holds for as long as the names in `uses` mean the same. */
export class CheckedItem {
  readonly findings = new Findings<Target>();
  readonly roots: Root[] = [];
  readonly uses: ReadonlyMap<string, Definition | undefined>;
  definition?: Definition;
  /** The normal form that `eval` found. */
  result?: Term;

  constructor(context: ItemContext, syntax: Phrase | BrokenDeclaration, offset: number) {
    const resolver = new Resolver(context, this.findings);
    this.uses = resolver.uses;
    const check = new ItemCheck(context, resolver, this, offset);
    if (syntax.kind === 'broken') check.declareBroken(syntax);
    else check.run(syntax);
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
  private readonly checker: Checker;

  constructor(
    private readonly context: ItemContext,
    private readonly resolver: Resolver,
    private readonly item: CheckedItem,
    private readonly offset: number,
  ) {
    this.checker = new Checker(context.language, context.checkedTerms);
  }

  declareBroken({ keyword, name }: BrokenDeclaration): void {
    if (!this.resolver.lookUp(name.text) && !this.isConstant(name))
      this.declare(name, standIn(keyword, name));
  }

  run(syntax: Phrase): void {
    if (syntax.kind === 'assume') return this.assume(syntax.name, syntax.type);
    if (syntax.kind === 'eval') return this.evaluate(syntax.term);
    const { root, sort, type, isChecked } = this.checkAnnotated(syntax.term, syntax.type);
    if (syntax.kind !== 'let') return;
    const { name } = syntax;
    this.declare(
      name,
      root && isChecked
        ? { kind: 'let', name: name.text, term: root.term, sort, type }
        : standIn('let', name, sort, type),
    );
  }

  private checkAnnotated(
    term: TermSyntax,
    annotation: TermSyntax | undefined,
  ): { root?: Root; sort?: string; type?: Term; isChecked: boolean } {
    const namedSort = annotation && this.sortNamedBy(annotation);
    const typeSyntax = namedSort ? undefined : annotation;
    const expected = namedSort
      ? { sort: namedSort, because: () => 'its annotation says it is' }
      : typeSyntax && A_TYPED_TERM;
    const written = typeSyntax && this.resolve(typeSyntax, A_TYPE).root;
    const { root, sort } = this.resolve(term, expected);
    let type =
      written && this.attempt(written, () => this.checker.infer(written.term)) ? written.term : undefined;
    const isChecked =
      root !== undefined &&
      this.attempt(root, () => {
        const inferred = this.checker.infer(root.term);
        if (type) this.checker.check(root.term, type);
        type ??= inferred;
        this.context.checkedTerms.set(root.term, { type: inferred });
      });
    return { root, sort: expected && sort !== expected.sort ? undefined : sort, type, isChecked };
  }

  private assume(name: Name, typeSyntax: TermSyntax): void {
    const sort = this.sortNamedBy(typeSyntax);
    if (sort) {
      const message = `${quote(sort)} is a sort, but a variable is always a term, and needs a type.`;
      this.item.findings.error('sort-mismatch', typeSyntax.span, message);
      return this.declare(name, standIn('assume', name));
    }
    const { root } = this.resolve(typeSyntax, A_TYPE);
    if (!root || !this.attempt(root, () => this.checker.infer(root.term))) {
      return this.declare(name, standIn('assume', name, TERM_SORT));
    }
    const variable = free(name.text, root.term);
    this.attempt(root, () => this.checker.admit(variable));
    this.declare(name, { kind: 'assume', name: name.text, term: variable, sort: TERM_SORT, type: root.term });
  }

  private evaluate(syntax: TermSyntax): void {
    const { root } = this.resolve(syntax);
    if (!root) return;
    this.attempt(root, () => {
      this.checker.infer(root.term);
      const result = this.checker.normalizer.normalize(root.term);
      if (result.size > MAX_RESULT_SIZE) {
        throw new LimitExceeded(
          `The normal form has more than ${grouped(MAX_RESULT_SIZE)} nodes, too many to print.`,
        );
      }
      if (!hasStandIn(result)) this.item.result = result;
    });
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

  private resolve(syntax: TermSyntax, expected?: Expectation): { root?: Root; sort?: string } {
    const { findings, roots } = this.item;
    const errors = findings.diagnostics.length;
    try {
      const { term, sort } = this.resolver.resolve(syntax, expected);
      if (!term || findings.diagnostics.length > errors) return { sort };
      roots.push({ syntax, term });
      return { root: { syntax, term }, sort };
    } catch (fault) {
      findings.report(faultDiagnostic(fault, syntax.span));
      return {};
    }
  }

  /** Says whether the work succeeded, and reports why not. */
  private attempt({ syntax }: Root, work: () => void): boolean {
    try {
      work();
      return true;
    } catch (fault) {
      const { specificationUri: uri } = this.context;
      const diagnostic =
        fault instanceof TypingFailure ? explain(fault, syntax, uri) : faultDiagnostic(fault, syntax.span);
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

const standIn = (kind: Definition['kind'], { text }: Name, sort?: string, type?: Term): Definition => ({
  kind,
  name: text,
  term: free(text, type, true),
  sort,
  type,
});
