// handle let y = Ask () in y + 1 with | Ask () k -> k 2
// becomes
// let k = fun (y : nat) -> handle y + 1 with | Ask () k -> k 2 in k 2
import { bare } from '../../syntax/walk';
import type { Binder, Clause, Term, TermOf } from '../../trusted/syntax/tree';
import type { Span } from '../../trusted/text/span';
import { computation, functionType } from '../../trusted/types/type';
import { isBinding } from '../checked-declaration';
import type { EditBuilder, Piece } from '../edit-builder';
import { isValue } from '../forms';
import {
  definitionOf,
  forCopyOf,
  HANDLING,
  isHandling,
  spanOfHandler,
  unnameableIn,
  type Handling,
} from '../handlers';
import type { Law } from '../law';
import { writeChain } from '../let-chain';

export const inlineOperation: Law = {
  name: 'inline-operation',
  statement: 'with h handle (let y = Op v in n)  =  let x = v in let k = fun y -> with h handle n in c',
  condition: '`h` is known to have the clause `Op x k -> c`, and `v` is a value',
  forms: HANDLING,
  search: (declaration, globals) => (term) => {
    const first = isHandling(term) && firstOperation(bare(term.body));
    const { home, handler } = (first && definitionOf(declaration, term, globals)) || {};
    if (!first || !home || !handler) return undefined;
    const { call, span } = first;
    const id = declaration.facts.entryAt(call.operation)?.id;
    const clause = handler.clauses.find(({ operation }) => home.facts.entryAt(operation)?.id === id);
    if (!clause) return undefined;
    const name = declaration.quote(call.operation);
    const obstacle = isValue(call.argument)
      ? unnameableIn(home, clause, globals)
      : `its argument ${declaration.quote(call.argument)} is not a value, and has to run first`;
    if (obstacle) return { span, although: `The clause that takes ${name} is known`, obstacle };
    return {
      site: term,
      span,
      title: `Inline the clause for ${name}`,
      reason: `${name} is the first thing that runs under the handler, so its clause runs next, with the rest as its continuation.`,
      write: (builder) => write(builder, term, first, forCopyOf(builder, term, home, clause), clause),
    };
  },
};

/** `let y = Op v in rest`, `Op v; rest` or `Op v (y. rest)`. */
interface FirstOperation {
  readonly call: TermOf<'perform'>;
  readonly y: Binder | undefined;
  readonly rest: Term;
  readonly span: Span;
}

function firstOperation(term: Term): FirstOperation | undefined {
  if (term.kind === 'perform' && term.continuation) {
    const span = { start: term.start, end: term.argument.end };
    return { call: term, y: term.continuation, rest: term.continuation.body, span };
  }
  const call = isBinding(term) && bare(term.bound);
  if (!call || call.kind !== 'perform' || call.continuation) return undefined;
  return { call, y: term.kind === 'let' ? term : undefined, rest: term.body, span: term.head };
}

function write(
  builder: EditBuilder,
  term: Handling,
  { call, y, rest }: FirstOperation,
  source: EditBuilder,
  clause: Clause,
): void {
  const { declaration } = builder;
  const { facts, dialect } = declaration;
  const whole = facts.terms.get(term);
  const answer = y ? declaration.local(y.name)?.scheme.type : facts.terms.get(call)?.type;
  if (!whole || !answer) return;
  for (const local of declaration.capturing(y ? declaration.localsOf(y) : [], [spanOfHandler(term)]))
    builder.rename(local);
  const name = y ? builder.copy(y.pattern ?? y.name) : dialect.signaturesOnly ? builder.names.take('u') : '_';
  const parameter = dialect.signaturesOnly ? name : `(${name} : ${builder.annotations.print(answer)})`;
  const { layout } = builder;
  const isTall = layout.beginsLine(term.start) && !layout.isOnOneLine(term);
  if (isTall) builder.indent(term);
  const continuation: Piece[] = [
    `fun ${parameter} ->${isTall ? `${layout.newLineAt(term.start)}  ` : ' '}`,
    { start: term.start, end: term.body.start },
    rest,
    ...(term.body.end < term.end ? [{ start: term.body.end, end: term.end }] : []),
  ];
  writeChain(
    builder,
    term,
    [
      { binder: clause, bound: call.argument, type: facts.terms.get(call.argument)?.expected },
      {
        binder: { name: clause.continuation },
        bound: { pieces: continuation, isValue: true },
        type: functionType(answer, computation(whole.type, whole.effect.full ?? whole.effect.row)),
      },
    ],
    source,
    clause.body,
  );
}
