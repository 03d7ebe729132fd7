// Finds the lines that are indented as if they followed a term with branches, but belong to its last branch.
//
//     if a then b else c;
//     d
import type { Token } from '../trusted/syntax/token';
import type { Term, TermOf } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';
import { Indentation } from './indentation';
import { childrenOf, clausesOf } from './walk';

export type Branching = TermOf<'if' | 'match' | 'case' | 'try' | 'inlineHandler'>;

export interface MisleadingLine {
  /** From the line's first token to the last one that is in the branch. */
  readonly span: Span;
  /** What the line is: a step after `;`, an operand, the body of a `let`, or an arm of an inner `case`. */
  readonly role: 'step' | 'operand' | 'body' | 'arm';
  /** What it seems to follow. For an arm, the `case` that it seems to belong to. */
  readonly form: Branching;
  /** The last branch of `form`. For an arm, the `case` that takes it. */
  readonly holder: Term;
  /** Where what stands before the line ends. */
  readonly previousEnd: number;
  /** Where a parenthesis must open, to close at `previousEnd`. A `let` cannot be parted from its body. */
  readonly opening: number | undefined;
  /** Where the code starts that the line continues. */
  readonly continues: number;
}

/** A body that reaches as far right as it can, around the place that is looked at. */
interface OpenBody {
  /** For a ladder of `else if`, its first `if`. */
  readonly form: Term;
  readonly body: Term;
  readonly outer: OpenBody | undefined;
  /** A line of the body starts this far left, so another that does misleads no further. */
  level: number;
  /** A line that starts here, or further left, seems to follow `form`. */
  margin?: number;
}

interface Place {
  readonly term: Term;
  readonly parent: Term | undefined;
  readonly index: number;
  /** The bodies that are open at `parent`. */
  readonly open: OpenBody | undefined;
  /** The `if` whose ladder `parent` continues. */
  readonly ladder: Term | undefined;
}

const KEYWORDS: Readonly<Record<Branching['kind'], string>> = {
  if: 'if',
  match: 'match',
  case: 'case',
  try: 'try',
  inlineHandler: 'handle',
};
const BRANCHING_TOKENS = new Set(Object.values(KEYWORDS));

export const keywordOf = ({ kind }: Branching): string => KEYWORDS[kind];
const isBranching = (term: Term): term is Branching => term.kind in KEYWORDS;

/** The arms of a `case`, or the clauses of an inline handler, in the order of the text. */
function armsOf(term: Term): readonly Span[] {
  if (term.kind === 'case') return term.arms;
  return term.kind === 'inlineHandler' ? clausesOf(term) : [];
}

const endsInBody = (term: Term): boolean =>
  isBranching(term) || term.kind === 'function' || term.kind === 'handle';

/** Nobody knows how wide the reader's tabs are, so a line has to mislead at each of these. */
const TAB_WIDTHS = [2, 4, 8];

export function misleadingLines(body: Term, text: string, tokens: readonly Token[]): MisleadingLine[] {
  if (!tokens.some(({ kind }) => BRANCHING_TOKENS.has(kind))) return [];
  return TAB_WIDTHS.slice(0, text.includes('\t') ? undefined : 1)
    .map((width) => new Search(new Indentation(text, tokens, width)).through(body))
    .reduce((agreed, found) => {
      const starts = new Set(found.map(({ span }) => span.start));
      return agreed.filter(({ span }) => starts.has(span.start));
    });
}

class Search {
  private readonly found: MisleadingLine[] = [];

  constructor(private readonly indentation: Indentation) {}

  /** It goes in the order of the text, and uses no stack. */
  through(root: Term): MisleadingLine[] {
    const pending: Place[] = [
      { term: root, parent: undefined, index: 0, open: undefined, ladder: undefined },
    ];
    for (let place; (place = pending.pop());) {
      const { term: parent } = place;
      const ladder = this.isRung(place) ? (place.ladder ?? place.parent) : undefined;
      const open = ladder ? place.open : this.enter(place);
      const children = childrenOf(parent);
      for (let index = children.length - 1; index >= 0; index--)
        pending.push({ term: children[index] as Term, parent, index, open, ladder });
    }
    return this.found;
  }

  private isRung({ term, parent }: Place): boolean {
    const isElseIf = term.kind === 'if' && parent?.kind === 'if' && term === parent.otherwise;
    return isElseIf && !this.indentation.beginsLine(term.start);
  }

  /** Looks at what leads up to a term, and gives the bodies that are open in it. */
  private enter({ term, parent, index, open, ladder }: Place): OpenBody | undefined {
    if (open && (parent?.kind === 'case' || parent?.kind === 'inlineHandler') && index > 1)
      this.lookAtArm(parent, index - 1, open);
    if (term.end !== parent?.end) return term.start === parent?.start ? open : undefined;
    if (!endsInBody(parent)) {
      if (open) this.lookAtContinuation(parent, term, open);
      return open;
    }
    const inner: OpenBody = { form: ladder ?? parent, body: term, outer: open, level: Infinity };
    if (this.indentation.beginsLine(term.start)) {
      const level = this.indentation.ofLine(term.start);
      for (let body: OpenBody | undefined = inner; body; body = body.outer)
        body.level = Math.min(body.level, level);
    }
    return inner;
  }

  private lookAtContinuation(parent: Term, rest: Term, open: OpenBody): void {
    const { indentation } = this;
    const joint = jointOf(parent);
    if (!joint) return;
    const { role, previousEnd } = joint;
    const start = this.lineBetween(previousEnd, rest.start);
    if (start === undefined) return;
    const column = indentation.ofLine(start);
    let followed: OpenBody | undefined;
    let opening: number | undefined;
    for (const body of outwards(open)) {
      if (column >= body.level || !this.seemsToFollow(body, column, role)) continue;
      body.level = column;
      opening = body.form.start;
      if (isBranching(body.form)) followed = body;
    }
    if (!followed) return;
    this.found.push({
      span: this.restOfLine(start, followed.body),
      role,
      form: followed.form as Branching,
      holder: followed.body,
      previousEnd,
      opening: role === 'body' ? undefined : opening,
      continues: open.body.start,
    });
  }

  private seemsToFollow(open: OpenBody, column: number, role: MisleadingLine['role']): boolean {
    const margin = (open.margin ??= this.marginOf(open));
    if (role === 'step' || column >= margin) return column <= margin;
    // A sum or a `let` that is too long for its line is often continued a little to the right of its statement.
    return column <= this.indentation.ofLine(open.form.start);
  }

  private marginOf({ form, body }: OpenBody): number {
    const { indentation } = this;
    const column = indentation.column(form.start);
    if (!isBranching(form)) return form.kind === 'handle' && indentation.beginsLine(form.start) ? column : -1;
    const keyword = indentation.before(body.start).start;
    return indentation.shareLine(form.start, keyword)
      ? column
      : Math.min(column, indentation.ofLine(keyword));
  }

  /** An arm that leaves the column of its own `case` for that of one around it. */
  private lookAtArm(inner: Branching, index: number, open: OpenBody): void {
    const { indentation } = this;
    const [previous, arm] = armsOf(inner).slice(index - 1, index + 1) as [Span, Span];
    const bar = indentation.before(arm.start).start;
    if (!indentation.beginsLine(bar)) return;
    const column = indentation.ofLine(bar);
    const hasOwnLine = !indentation.shareLine(inner.start, previous.start);
    if (hasOwnLine && indentation.ofLine(previous.start) <= column) return;
    const outer = [...outwards(open)].findLast(
      ({ form, level }) =>
        form.kind === inner.kind &&
        column < level &&
        column <= indentation.ofLine((armsOf(form).at(-1) as Span).start),
    );
    if (!outer) return;
    this.found.push({
      span: this.restOfLine(bar, inner),
      role: 'arm',
      form: outer.form as Branching,
      holder: inner,
      previousEnd: previous.end,
      opening: outer.body.start,
      continues: hasOwnLine ? previous.start : inner.start,
    });
  }

  /** The token that begins a line, of a term at `next` and the operator before it. */
  private lineBetween(previousEnd: number, next: number): number | undefined {
    const operator = this.indentation.before(next).start;
    if (operator >= previousEnd && this.indentation.beginsLine(operator)) return operator;
    return this.indentation.beginsLine(next) ? next : undefined;
  }

  private restOfLine(start: number, within: Span): Span {
    return { start, end: Math.min(within.end, this.indentation.lastOnLine(start).end) };
  }
}

/** How a term joins its last part to what stands before it. */
function jointOf(term: Term): Pick<MisleadingLine, 'role' | 'previousEnd'> | undefined {
  if (term.kind === 'sequence') return { role: 'step', previousEnd: term.bound.end };
  if (term.kind === 'binary' || term.kind === 'pipe') return { role: 'operand', previousEnd: term.left.end };
  return 'head' in term ? { role: 'body', previousEnd: term.head.end } : undefined;
}

function* outwards(innermost: OpenBody): Generator<OpenBody> {
  for (let body: OpenBody | undefined = innermost; body; body = body.outer) yield body;
}
