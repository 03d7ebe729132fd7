// The parameters of the call that the cursor is in, written like the head of a `let rec`.
import { resolutionOf } from '../analysis/bindings';
import { spineOf } from '../analysis/calls';
import { documentationOf } from '../analysis/comments';
import { cursorAt, pathToMark, probe, type Cursor } from '../analysis/cursor';
import { definitionOf } from '../analysis/definitions';
import { typeOfMember } from '../analysis/describe';
import { printerIn } from '../analysis/printing';
import { viewOf, type ItemView } from '../analysis/view';
import type { SignatureHelp } from '../language-api/results';
import type { Program } from '../project/program';
import { pathTo } from '../syntax/walk';
import type { Name, Parameter, Term } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';
import { EMPTY_ROW, isEmptyRow } from '../trusted/types/row';
import { computation, expose, type Computation, type Type, type TypeVariable } from '../trusted/types/type';
import type { TypePrinter } from '../types/show';

const WIDTH = 120;

/** After one of these and a space, the next thing typed is a further argument. */
const ENDS_OPERAND = new Set([
  '$name',
  '$Name',
  '$number',
  '$hole',
  'true',
  'false',
  ')',
  ']',
  '}',
  '⟩',
  '$string',
  '$stringEnd',
]);

export function signatureHelp(program: Program, offset: number): SignatureHelp | undefined {
  const cursor = cursorAt(program, offset);
  const found = cursor && termsAround(cursor);
  if (!found) return undefined;
  const { view, path } = found;
  for (let at = path.length - 1; at >= 0; at--) {
    const [term, child] = [path[at] as Term, path[at + 1]];
    // The body of a function or a handler is not a place to be told of the call that it is passed to.
    if (child && (term.kind === 'function' || term.kind === 'handler')) return undefined;
    const isInArgument =
      'argument' in term && (child ? child === term.argument : term.kind === 'typeApplication');
    const help = isInArgument && helpFor(program, view, term);
    if (help) return help;
  }
  return undefined;
}

function termsAround(cursor: Cursor): { view: ItemView; path: Term[] } | undefined {
  const { program, index, offset, before, after, word } = cursor;
  const previous = before.at(-1);
  const view = viewOf(program, index);
  if (!view || !previous) return undefined;
  const isAtToken =
    word || (after[0]?.start === offset && !/^(?:[)\]},;]|in|then|else)$/.test(after[0].kind));
  if (!isAtToken && previous.end < offset && ENDS_OPERAND.has(previous.kind)) {
    const probed = probe(cursor, '$hole');
    return probed && { view: { ...view, ...probed }, path: pathToMark(probed) };
  }
  const body = view.syntax.kind === 'value' ? view.syntax.body : undefined;
  return body && { view, path: pathTo(body, Math.min(offset, body.end)) };
}

function nameOfHead(head: Term): Name | undefined {
  if (head.kind === 'variable' || head.kind === 'construct') return head.name;
  return head.kind === 'perform' ? head.operation : head.kind === 'projection' ? head.label : undefined;
}

function helpFor(program: Program, view: ItemView, call: Term): SignatureHelp | undefined {
  const { head, applications } = spineOf(call);
  const [name, type] = [nameOfHead(head), typeOfHead(view, head)];
  const parameters = head.kind === 'variable' ? definitionOf(view, head.name)?.parameters : undefined;
  const given = [...('argument' in head ? [head] : []), ...applications].map(({ kind }) =>
    kind === 'typeApplication' ? 'type' : 'value',
  );
  const help =
    type && layOut(printerIn(program, { width: WIDTH }), name?.written ?? '…', type, parameters ?? [], given);
  return help && { ...help, markdown: name && documentationOf(program, resolutionOf(program, view, name)) };
}

/** A name has its declared type, with the row variables that its author wrote. */
function typeOfHead({ facts }: ItemView, head: Term): Type | undefined {
  const name = nameOfHead(head);
  const referent = name && facts.referents.get(name);
  if (referent?.kind === 'value') return referent.scheme.type;
  const entry = referent?.kind === 'global' ? referent.entry : undefined;
  if (entry?.namespace === 'operation') return typeOfMember(entry, 'with its effect');
  return entry?.namespace === 'value' ? entry.scheme.type : facts.terms.get(head)?.type;
}

/** The cursor is in the last of `given`. A type parameter is shown only if the call or the definition writes it. */
function layOut(
  printer: TypePrinter,
  head: string,
  type: Type,
  names: readonly Parameter[],
  given: readonly Parameter['kind'][],
): SignatureHelp | undefined {
  let label = head;
  let parameters: Span[] = [];
  let result: Computation = computation(type, EMPTY_ROW);
  let [passed, named] = [0, 0];
  let activeParameter: number | undefined;

  for (
    let arrow = expose(type);
    arrow.kind === 'function' || arrow.kind === 'forall';
    arrow = expose(result.type)
  ) {
    if (!isEmptyRow(result.row) || result.written) {
      // A row between two parameters has no place in this form, so only the side with the cursor is shown.
      if (activeParameter !== undefined) break;
      [label, parameters] = [`${head} …`, []];
    }
    const kind = arrow.kind === 'function' ? 'value' : 'type';
    const definition = names[named]?.kind === kind ? names[named++] : undefined;
    const isGiven = given[passed] === kind;
    if (isGiven && ++passed === given.length) activeParameter = parameters.length;
    result = arrow.kind === 'function' ? arrow.result : computation(arrow.body, EMPTY_ROW);
    if (kind === 'type' && !definition && !isGiven) continue;

    const name =
      definition && !('pattern' in definition && definition.pattern) ? `${definition.name.written} : ` : '';
    const text =
      arrow.kind === 'function'
        ? `(${name}${printer.type(arrow.parameter)})`
        : showTypeParameter(printer, arrow.variable);
    parameters.push({ start: label.length + 1, end: label.length + 1 + text.length });
    label += ` ${text}`;
  }
  return activeParameter === undefined
    ? undefined
    : { label: `${label} : ${printer.computation(result)}`, parameters, activeParameter };
}

const showTypeParameter = (printer: TypePrinter, variable: TypeVariable): string =>
  `[${printer.name(variable)}${variable.bound.kind === 'top' ? '' : ` <: ${printer.type(variable.bound)}`}]`;
