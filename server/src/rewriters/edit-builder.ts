// An edit in the making. Whatever it replaces, it keeps the comments that stood there.
import type { Local } from '../check/facts';
import { bare, branchesOf } from '../syntax/walk';
import { lex } from '../trusted/syntax/lexer';
import type { Term, TermOf } from '../trusted/syntax/tree';
import { insertAt, type TextEdit } from '../trusted/text/edit';
import { shift, textAt, type Span } from '../trusted/text/span';
import type { Binding, CheckedDeclaration } from './checked-declaration';
import { EditAnnotations } from './edit-annotations';
import { isAtomic, isEquation, takesChain } from './forms';
import { FreshNames } from './fresh-names';
import type { Globals } from './globals';
import type { Layout } from './layout';
import { PendingEdits } from './pending-edits';
import type { Spelling } from './spelling';

/** New text, or a part of the old that stays, with its comments and the edits made in it. */
export type Piece = string | Span;

export class EditBuilder {
  readonly annotations: EditAnnotations;
  private readonly pending: PendingEdits;
  private readonly renamed = new Map<Local, string>();
  private needsParentheses = false;

  constructor(
    readonly declaration: CheckedDeclaration,
    readonly layout: Layout,
    readonly spelling: Spelling,
    readonly globals: Globals,
    readonly names = new FreshNames(declaration),
  ) {
    this.annotations = new EditAnnotations(declaration, spelling);
    this.pending = new PendingEdits(declaration.text);
  }

  /** A builder whose edits are only for copies, of this declaration or another. Its fresh names are fresh here too. */
  forCopiesOf(home: CheckedDeclaration): EditBuilder {
    this.names.avoid(home);
    return new EditBuilder(home, this.layout.of(home.text), this.spelling, this.globals, this.names);
  }

  /** The edits, with the result in parentheses or annotated if this spelling asks for it. */
  finish(site: Term): readonly TextEdit[] {
    if (!this.wraps()) return this.pending.edits;
    const annotation = this.annotations.areOnTheWhole ? ` : ${this.annotations.typeOf(site)}` : '';
    const [open, close] = this.withParentheses(site) === site ? ['(', ')'] : ['', ''];
    return [insertAt(site.start, open), ...this.pending.edits, insertAt(site.end, annotation + close)];
  }

  insert(offset: number, text: string): void {
    this.pending.insert(offset, text);
  }

  /** Puts `text`, and after it the comments of `span`, in its place. */
  replace(span: Span, text: string, kept = this.layout.commentsIn(span)): void {
    const comments = kept.map((comment) => this.layout.followed(comment, span.start));
    const gap =
      comments.length > 0 && /\S/.test(text.at(-1) ?? this.declaration.text.charAt(span.start - 1))
        ? ' '
        : '';
    const joined = text + gap + comments.join('');
    const isSpaced = joined.endsWith('*) ')
      ? /^(?:[\s;]|$)/.test(this.declaration.text.charAt(span.end))
      : comments.length > 0 && !this.wraps() && this.layout.endsLine(span.end);
    this.pending.overwrite(span, isSpaced ? joined.trimEnd() : joined);
  }

  /** Replaces a term. An atom needs none of the parentheses around it. */
  replaceTerm(term: Term, text: string, isAtom: boolean): void {
    this.replace(isAtom && this.spelling === 'neat' ? this.withParentheses(term) : term, text);
  }

  /** Says that the result is a chain of `let`s, which an operand needs parentheses for. Gives what parts its steps. */
  startChain(site: Term, isTall = false): string {
    const { layout } = this;
    const parent = this.declaration.parentOf(site);
    const hasItsLines = layout.beginsLine(site.start) && layout.endsLine(site.end);
    this.needsParentheses = !takesChain(site, parent) && !(hasItsLines && parent?.kind === 'let');
    return isTall || (layout.beginsLine(site.start) && !this.wraps()) ? layout.newLineAt(site.start) : ' ';
  }

  /** Where a step goes that is to come before a term: above the comments about that term too. */
  above(site: Span): number {
    return this.wraps() ? site.start : this.layout.withNotes(site).start;
  }

  /**
   * Replaces `whole` by some steps. The parts that stay may come in any order. A comment between two of them goes
   * to the end of the step that has the earlier one.
   */
  compose(whole: Span, steps: readonly (readonly Piece[])[], separator: string): void {
    const { layout } = this;
    const isPart = (piece: Piece): piece is Span => typeof piece !== 'string';
    const kept = steps
      .flat()
      .filter(isPart)
      .sort((a, b) => a.start - b.start);
    const commentsAfter = (part: Span): Span[] =>
      layout.commentsIn({ start: part.end, end: kept[kept.indexOf(part) + 1]?.start ?? whole.end });
    const leading = layout.commentsIn({ start: whole.start, end: kept[0]?.start ?? whole.start });
    let text = leading.map((comment) => layout.followed(comment, whole.start)).join('');
    steps.forEach((step, index) => {
      text += step.map((piece) => (isPart(piece) ? this.pending.take(piece) : piece)).join('');
      if (index < steps.length - 1) text += layout.ending(step.filter(isPart), commentsAfter, separator);
    });
    this.pending.take(whole);
    const last = kept.length > 0 ? (steps.at(-1) ?? []).filter(isPart).flatMap(commentsAfter) : undefined;
    this.replace(whole, text, last);
  }

  /** Moves the lines of a span, but its first, to the right. */
  indent(span: Span): void {
    this.pending.add(this.layout.indented(span));
  }

  /** A part that is to start where `site` does, with the rest of its lines indented for that. */
  linedUp(part: Term, site: Span): Span {
    this.pending.add(this.layout.reindented(part, site.start));
    return part;
  }

  /** Takes a part out, with its comments, and leaves `text` in the place of `whole`, which is around it. */
  cut(part: Span, whole: Span, text: string): string {
    const taken = this.pending.take(part);
    this.replace({ start: whole.start, end: part.start }, '');
    this.pending.overwrite(part, text);
    this.replace({ start: part.end, end: whole.end }, '');
    return taken;
  }

  /** Replaces the use of a name. In Alef, a call that began in upper case would be an operation. */
  replaceUse(use: Term, text: string): void {
    const parent = this.declaration.parentOf(use);
    const isCalled = parent?.kind === 'application' && parent.callee === use;
    this.replace(use, isCalled && /^[\p{Lu}\p{Lt}]/u.test(text) ? `(${text})` : text);
  }

  /** Removes a step of a chain. What follows moves up into its place. */
  remove(step: Binding): void {
    this.pending.take(step.head);
    this.replace(this.layout.withSpaceAfter(step.head), '');
    const staysAtomic = isAtomic(step.body) && this.pending.edits.length === 1;
    if (this.spelling === 'neat' && staysAtomic) this.reshape(this.withParentheses(step), [step], ['', '']);
  }

  /** Keeps `parts` of `whole`, in order, and puts `glue` before, between and after them. */
  reshape(whole: Span, parts: readonly Span[], glue: readonly string[]): void {
    glue.forEach((text, index) => {
      const gap = { start: parts[index - 1]?.end ?? whole.start, end: parts[index]?.start ?? whole.end };
      this.replace(gap, this.layout.brokenLike(gap, text));
    });
  }

  /** Replaces a term by one of its parts. */
  keepOnly(whole: Term, part: Term): void {
    const isNeat = this.spelling === 'neat';
    const kept = isNeat && part.kind === 'group' ? part.inner : part;
    this.reshape(isNeat && isAtomic(kept) ? this.withParentheses(whole) : whole, [kept], ['', '']);
    if (isEquation(kept)) this.spellOut(kept);
    this.pending.add(this.layout.reindented(kept, whole.start));
    if (this.annotations.areWanted) this.annotateResults(kept, this.annotations.forResultsOf(whole));
  }

  /** Writes a type, if one is given, on each result of a term that Alef cannot infer. */
  annotateResults(term: Term, type: string | undefined): void {
    for (const value of type ? uninferredResults(term) : []) {
      const isGroup = value.kind === 'group';
      if (!isGroup) this.insert(value.start, '(');
      this.insert(isGroup ? value.inner.end : value.end, ` : ${type}${isGroup ? '' : ')'}`);
    }
  }

  /** Turns the `x y = t` of an equation into `fun x y -> t`, from the parameter at `start` on. */
  spellOut(equation: TermOf<'function'>, start = equation.start): void {
    this.pending.add(this.spelledOut(equation, start));
  }

  /** Replaces a term by `fail`. Where no type is expected, `fail [T]` keeps the type that it had. */
  replaceByFail(term: Term): void {
    const fact = this.declaration.facts.terms.get(term);
    const keepsType =
      this.annotations.areWanted ||
      (this.spelling === 'neat' && !fact?.expected && fact?.type.kind !== 'empty');
    const isArgument = this.declaration.parentOf(this.withParentheses(term))?.kind === 'application';
    const whole = this.spelling === 'neat' && !(keepsType && isArgument) ? this.withParentheses(term) : term;
    this.replace(
      whole,
      keepsType ? `fail [${this.annotations.place(this.annotations.typeOf(term))}]` : 'fail',
    );
  }

  /** Moves a step, with its comments and the edits made in it, to `offset`, between `before` and `after`. */
  moveStep(head: Span, offset: number, before = '', after = ''): void {
    const { layout } = this;
    const step = layout.withNotes(head);
    this.pending.add(layout.reindented(step, offset));
    const text = this.pending.take(step);
    this.pending.overwrite(layout.withSpaceAfter(step), '');
    const breaksLine = layout.beginsLine(offset) || layout.closesLine(step.end);
    this.insert(offset, before + text + (breaksLine ? layout.newLineAt(offset) : ' ') + after);
  }

  /** Swaps two steps. Where each has its lines to itself, its comments go with it. */
  swap(...heads: [Span, Span]): void {
    const noted = heads.map((head) => this.layout.withNotes(head));
    const areLines = noted.every(({ end }) => this.layout.endsLine(end));
    const [first, second] = (areLines ? noted : heads) as [Span, Span];
    const [a, b] = [this.pending.take(first), this.pending.take(second)];
    this.pending.overwrite(first, b);
    this.pending.overwrite(second, a);
  }

  /** The text of a span without its comments, which stay with the original. */
  copy(span: Span | Term): string {
    const { text } = this.declaration;
    const cuts = this.layout.commentsIn(span).map(({ start, end }) => {
      const isSpaced = /\s/.test(text.charAt(end));
      return {
        span: { start: isSpaced && text[start - 1] === ' ' ? start - 1 : start, end },
        text: isSpaced ? '' : ' ',
      };
    });
    return this.pending.read(
      span,
      'kind' in span && isEquation(span) ? [...this.spelledOut(span, span.start), ...cuts] : cuts,
    );
  }

  /** A copy that is to stand in the place of `site`, in the declaration of `target`, and is indented for it. */
  copyFor(term: Term, target: EditBuilder, site: Span): string {
    const [first = '', ...rest] = this.copy(term).split(/(?:[^\S\r\n]*[\r\n])+/);
    const margin = Math.min(this.layout.marginAt(term.start), ...rest.map((line) => line.search(/\S/)));
    return [first, ...rest.map((line) => line.slice(margin))].join(target.layout.newLineAt(site.start));
  }

  /** Gives a local, and every use of it, a name that the declaration does not have. */
  rename(local: Local, base = local.name.written): string {
    let fresh = this.renamed.get(local);
    if (fresh) return fresh;
    this.renamed.set(local, (fresh = this.names.take(base)));
    for (const { name, referent } of this.declaration.facts.occurrences)
      if (referent === local) this.pending.overwrite(name, fresh);
    return fresh;
  }

  private spelledOut({ parameters, body }: TermOf<'function'>, start: number): TextEdit[] {
    const gap = { start: (parameters.at(-1) as Span).end, end: body.start };
    const [equals] = lex(textAt(this.declaration.text, gap), this.declaration.dialect).tokens;
    return [insertAt(start, 'fun '), { span: shift(equals as Span, gap.start), text: '->' }];
  }

  /** Whether `finish` writes something around the result. */
  private wraps(): boolean {
    return this.needsParentheses || this.spelling === 'parenthesized' || this.annotations.areOnTheWhole;
  }

  private withParentheses(term: Term): Term {
    const parent = this.declaration.parentOf(term);
    return parent?.kind === 'group' ? parent : term;
  }
}

/** In Alef, the values whose type only the expected one tells, among those that a computation returns. */
function uninferredResults(term: Term): Term[] {
  if (term.kind === 'val') return ['function', 'handler'].includes(bare(term).kind) ? [term.inner] : [];
  if (term.kind === 'group') return uninferredResults(term.inner);
  if ('head' in term) return uninferredResults(term.body);
  if (term.kind === 'perform') return term.continuation ? uninferredResults(term.continuation.body) : [];
  return branchesOf(term).flatMap(uninferredResults);
}
