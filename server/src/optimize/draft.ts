// An edit in the making. Whatever it replaces, it keeps the comments that stood there.
import type { Local } from '../check/facts';
import { lex } from '../syntax/lexer';
import type { Term } from '../syntax/tree';
import { applyEdits, insertAt, shiftEdit, type TextEdit } from '../text/edit';
import { encloses, textAt, type Span } from '../text/span';
import { TypePrinter } from '../types/show';
import type { Subject } from './subject';

/** The ways to spell one edit, from the neatest to the most explicit. The first that is confirmed is used. */
export const SPELLINGS = ['neat', 'plain', 'parenthesized', 'annotated'] as const;

export type Spelling = (typeof SPELLINGS)[number];

const ATOMIC: readonly Term['kind'][] = [
  'variable',
  'number',
  'boolean',
  'unit',
  'group',
  'tuple',
  'record',
  'variant',
  'package',
];

/** It needs no parentheses anywhere. */
export const isAtomic = (term: Term): boolean =>
  ATOMIC.includes(term.kind) || (term.kind === 'ascription' && term.style === ':');

export class Draft {
  private edits: TextEdit[] = [];
  private readonly renamed = new Map<Local, string>();
  private taken: Set<string> | undefined;
  private isAnnotated = false;

  constructor(
    private readonly subject: Subject,
    readonly spelling: Spelling,
    private readonly lineEnd: string,
  ) {}

  /** The edits, with the result in parentheses or annotated if this spelling asks for it. */
  finish(site: Term): TextEdit[] {
    if (this.spelling === 'neat' || this.spelling === 'plain' || this.isAnnotated) return this.edits;
    const annotation = this.spelling === 'annotated' ? ` : ${this.typeOf(site)}` : '';
    const [open, close] = this.withParentheses(site) === site ? ['(', ')'] : ['', ''];
    return [insertAt(site.start, open), ...this.edits, insertAt(site.end, annotation + close)];
  }

  /** Whether to annotate. A law that asks puts the annotations where they are needed itself. */
  wantsAnnotations(): boolean {
    return (this.isAnnotated = this.spelling === 'annotated');
  }

  typeOf(term: Term): string {
    const type = this.subject.facts.terms.get(term)?.type;
    return type ? new TypePrinter({ width: Infinity }).type(type) : '';
  }

  insert(offset: number, text: string): void {
    this.edits.push(insertAt(offset, text));
  }

  /** Puts `text`, and after it the comments of `span`, in its place. */
  replace(span: Span, text: string): void {
    const comments = this.commentsIn(span).map((comment) => {
      const written = textAt(this.subject.text, comment);
      return written + (written.startsWith('--') ? this.newLineAt(span.start) : ' ');
    });
    const gap =
      comments.length > 0 && /\S/.test(text.at(-1) ?? this.subject.text.charAt(span.start - 1)) ? ' ' : '';
    const joined = text + gap + comments.join('');
    const isSpaced = /^(?:\s|$)/.test(this.subject.text.charAt(span.end)) && joined.endsWith('*) ');
    this.overwrite(span, isSpaced ? joined.slice(0, -1) : joined);
  }

  /** Removes a step of a chain. What follows moves up into its place. */
  remove(head: Span): void {
    this.take(head);
    this.replace(this.withSpaceAfter(head), '');
  }

  /** Keeps `parts` of `whole`, in order, and puts `glue` before, between and after them. */
  reshape(whole: Span, parts: readonly Span[], glue: readonly string[]): void {
    glue.forEach((text, index) => {
      this.replace(
        { start: parts[index - 1]?.end ?? whole.start, end: parts[index]?.start ?? whole.end },
        text,
      );
    });
  }

  /** Replaces a term by one of its parts. */
  keepOnly(whole: Term, part: Term): void {
    const isNeat = this.spelling === 'neat';
    const kept = isNeat && part.kind === 'group' ? part.inner : part;
    this.reshape(isNeat && isAtomic(kept) ? this.withParentheses(whole) : whole, [kept], ['', '']);
  }

  /** Replaces a term by `fail`. Where no type is expected, `fail [T]` keeps the type that it had. */
  replaceByFail(term: Term): void {
    const fact = this.subject.facts.terms.get(term);
    const keepsType =
      this.wantsAnnotations() || (this.spelling === 'neat' && !fact?.expected && fact?.type.kind !== 'empty');
    if (keepsType) this.replace(term, `fail [${this.typeOf(term)}]`);
    else this.replace(this.spelling === 'neat' ? this.withParentheses(term) : term, 'fail');
  }

  /** Takes a step out of its chain, with its comments and the edits made in it, to put it elsewhere. */
  moveStep(head: Span): string {
    const text = this.take(head);
    this.overwrite(this.withSpaceAfter(head), '');
    return text;
  }

  swap(first: Span, second: Span): void {
    const [a, b] = [this.take(first), this.take(second)];
    this.overwrite(first, b);
    this.overwrite(second, a);
  }

  /** The text of a span without its comments, which stay with the original. */
  copy(span: Span): string {
    const { text } = this.subject;
    const cuts = this.commentsIn(span).map(({ start, end }) => {
      const isSpaced = /\s/.test(text.charAt(end));
      return {
        span: { start: isSpaced && text[start - 1] === ' ' ? start - 1 : start, end },
        text: isSpaced ? '' : ' ',
      };
    });
    return this.edited(span, cuts);
  }

  /** Gives a local, and every use of it, a name that the declaration does not have. */
  rename(local: Local, base = local.name.written): string {
    let fresh = this.renamed.get(local);
    if (fresh) return fresh;
    const { occurrences } = this.subject.facts;
    const taken = (this.taken ??= new Set(occurrences.map(({ name }) => name.text)));
    const stem = base.normalize('NFC').replace(/[\d₀-₉]+$/, '');
    for (let suffix = 1; !fresh || taken.has(fresh); suffix++) fresh = `${stem}${suffix}`;
    taken.add(fresh);
    this.renamed.set(local, fresh);
    for (const { name, referent } of occurrences) if (referent === local) this.overwrite(name, fresh);
    return fresh;
  }

  /** What goes between a new step and the one at `offset`: a new line if that one begins its line. */
  separatorAt(offset: number): string {
    return this.beforeOnLine(offset).trim() === '' ? this.newLineAt(offset) : ' ';
  }

  private overwrite({ start, end }: Span, text: string): void {
    this.edits.push({ span: { start, end }, text });
  }

  private take(span: Span): string {
    const text = this.edited(span, []);
    this.edits = this.edits.filter((edit) => !encloses(span, edit.span));
    return text;
  }

  private edited(span: Span, more: readonly TextEdit[]): string {
    const inside = [...this.edits.filter((edit) => encloses(span, edit.span)), ...more];
    return applyEdits(
      textAt(this.subject.text, span),
      inside.map((edit) => shiftEdit(edit, -span.start)),
    );
  }

  private withSpaceAfter({ start, end }: Span): Span {
    const space = /\s*/y;
    space.lastIndex = end;
    space.test(this.subject.text);
    return { start, end: space.lastIndex };
  }

  private withParentheses(term: Term): Span {
    const parent = this.subject.parentOf(term);
    return parent?.kind === 'group' ? parent : term;
  }

  private commentsIn(span: Span): Span[] {
    const { comments } = lex(textAt(this.subject.text, span), this.subject.dialect);
    return comments.map(({ start, end }) => ({ start: start + span.start, end: end + span.start }));
  }

  private beforeOnLine(offset: number): string {
    const before = this.subject.text.slice(0, offset);
    return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  }

  /** A line end, and enough space that what follows stays inside the declaration. */
  private newLineAt(offset: number): string {
    const before = this.beforeOnLine(offset);
    return this.lineEnd + (before.trim() === '' ? before : `${/^\s*/.exec(before)?.[0] ?? ''}  `);
  }
}
