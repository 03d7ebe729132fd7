import type { TokenKind } from '../../trusted/syntax/token';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { clausesOf } from '../walk';
import { align, breakParent, group, type Doc } from './doc';
import { printClauseHead } from './functions';
import { alternative, closedBy } from './lists';
import { printPattern } from './patterns';
import type { Printer } from './printer';

/** `if … then`, `match … with` and their like. */
function between(printer: Printer, open: TokenKind, term: Term, close: TokenKind): Doc {
  const { cursor } = printer;
  return closedBy(cursor, [cursor.take(open), printer.indented(term)], close);
}

/** The branches of an `else if` ladder stand level with one another. */
export function layOutConditional(printer: Printer, first: TermOf<'if'>): Doc {
  const { cursor } = printer;
  const rungs: Doc[] = [];
  let lead: Doc = '';
  for (let rung = first; ;) {
    const condition = between(printer, 'if', rung.condition, 'then');
    rungs.push(group([lead, condition, printer.body(rung.then)]), cursor.line());
    const keyword = cursor.take('else');
    if (rung.otherwise.kind !== 'if' || cursor.mustBreak) {
      return [
        rungs,
        group([keyword, printer.exposed.body(rung.otherwise)]),
        rung === first ? '' : breakParent,
      ];
    }
    lead = [keyword, cursor.space()];
    rung = rung.otherwise;
  }
}

export function layOutTry(printer: Printer, { body, fallback }: TermOf<'try'>): Doc {
  const { cursor } = printer;
  return [
    group([cursor.take('try'), printer.indented(body)]),
    cursor.line(),
    group([cursor.take('with'), printer.exposed.indented(fallback)]),
  ];
}

export const layOutHandle = (printer: Printer, { handler, body }: TermOf<'handle'>): Doc => [
  between(printer, 'with', handler, 'handle'),
  printer.exposed.indented(body),
];

export function layOutMatch(printer: Printer, { scrutinee, zero, successor }: TermOf<'match'>): Doc {
  const { cursor } = printer;
  return [
    between(printer, 'match', scrutinee, 'with'),
    printArm(printer, () => cursor.take('$number'), zero),
    printArm(printer, () => cursor.take('succ', 'any'), successor.body),
    breakParent,
  ];
}

export function layOutCase(printer: Printer, { scrutinee, arms }: TermOf<'case'>): Doc {
  const { cursor } = printer;
  return [
    between(printer, 'case', scrutinee, 'of'),
    arms.map(({ pattern, body }) => printArm(printer, () => printPattern(cursor, pattern), body)),
    arms.length > 1 ? breakParent : '',
  ];
}

export function layOutInlineHandler(printer: Printer, term: TermOf<'inlineHandler'>): Doc {
  const all = clausesOf(term);
  const head = between(printer, 'handle', term.body, 'with');
  const isListed = all.length > 1 || printer.cursor.next === '|';
  return [
    head,
    all.map((clause) => printArm(printer, () => printClauseHead(printer.cursor, clause), clause.body)),
    isListed ? breakParent : '',
  ];
}

function printArm(printer: Printer, pattern: () => Doc, body: Term): Doc {
  const { cursor } = printer;
  return [alternative(cursor), align(2, group([pattern(), cursor.spaced('->'), printer.exposed.body(body)]))];
}
