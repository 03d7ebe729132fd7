// Functions that mention themselves or each other: they have `div`, or their recursion is structural.
import { bare } from '../syntax/walk';
import { quote } from '../text/wording';
import { definitionsOf, erase, type Untyped } from '../trusted/core/erase';
import { lower } from '../trusted/core/lower';
import { unstructuralMentions, type RecursiveMention } from '../trusted/kernel/termination';
import { ModuleId } from '../trusted/names/definition';
import type { ItemOf, Name, Parameter, Term, TermOf } from '../trusted/syntax/tree';
import { resolve, type Row } from '../trusted/types/row';
import type { Type, TypeOf } from '../trusted/types/type';
import type { Context } from './context';
import { annotationsFrom } from './elaborate';
import { Facts, type Source } from './facts';
import { relatedTo } from './fit';

export interface Member {
  readonly context: Context;
  readonly item: ItemOf<'value'>;
}

/** Whether a recursion is structural does not depend on types, nor on what other names mean. */
function shapeOf(term: Term): Untyped {
  const names = new ModuleId();
  return erase(
    lower(term, annotationsFrom(new Facts()), (namespace, name) => names.definition(namespace, name)),
  );
}

export function checkLocalRecursion(
  context: Context,
  term: TermOf<'letRec'>,
  row: Row,
  source: Source,
): void {
  if (context.unknowns.areAny) return;
  const { binds, term: bound } = shapeOf({ ...term, body: { kind: 'unit', start: term.end, end: term.end } })
    .parts[0] as Untyped['parts'][number];
  const [mention] = unstructuralMentions([bound], (name) => (name.variable === binds[0] ? 0 : undefined));
  if (mention) reportUnstructural(context, mention, term.name, row, source);
}

/** The declarations of one group, after each has been checked. */
export function checkRecursion(group: readonly Member[]): void {
  if (!group.some(({ context }) => context.self?.mentions.length)) return;
  const rows = group.map((member) => rowOfBody(member, group.length > 1));
  const total = group.filter((_, index) => rows[index] && !resolve(rows[index]).labels.includes('div'));
  const places = new Map(total.map(({ item }, index) => [item.name.text, index]));
  const functions = total.map(({ item }) => shapeOf(item.body as Term));
  const memberOf = (name: Untyped): number | undefined =>
    name.kind === 'global' ? places.get(definitionsOf(name)[0]?.name ?? '') : undefined;
  for (const mention of unstructuralMentions(functions, memberOf)) {
    const member = total[mention.caller] as Member;
    const { context, item } = member;
    reportUnstructural(
      context,
      mention,
      item.name,
      rows[group.indexOf(member)] as Row,
      context.self?.signature?.source,
    );
  }
}

/** The row in which the body of a recursive function runs. It has a signature, and starts with its parameters. */
function rowOfBody({ context, item }: Member, isMutual: boolean): Row | undefined {
  const { self } = context;
  const mention = self?.mentions[0];
  if (!self || !mention || !item.body) return undefined;
  const is =
    isMutual && mention.text !== item.name.text
      ? `${quote(item.name.written)} and ${quote(mention.written)} depend on each other, so each`
      : `${quote(mention.written)} mentions itself, so it`;
  if (!self.signature) {
    context.error(
      'bad-recursion',
      mention,
      `${is} needs a signature.\nWrite its type on the line above it, as in ${quote(`${item.name.written} : nat -> nat`)}.`,
    );
    return undefined;
  }
  let arrow: TypeOf<'function'> | undefined;
  let rest: Type = self.signature.type;
  for (const parameter of leadingParameters(item.body)) {
    while (rest.kind === 'forall' && parameter.kind === 'value') rest = rest.body;
    if (rest.kind === 'forall') rest = rest.body;
    else if (rest.kind === 'function' && parameter.kind === 'value') [arrow, rest] = [rest, rest.result.type];
    // The body does not fit the signature, which has been reported, or the signature says `Top`.
    else if (rest.kind === 'top') break;
    else return undefined;
  }
  if (!arrow)
    context.error(
      'bad-recursion',
      mention,
      `${is} must be a function, and start with \`fun\` or a parameter.`,
    );
  return arrow?.result.row;
}

function leadingParameters(body: Term): Parameter[] {
  const term = bare(body);
  return term.kind === 'function' ? [...term.parameters, ...leadingParameters(term.body)] : [];
}

function reportUnstructural(
  context: Context,
  mention: RecursiveMention,
  caller: Name,
  row: Row,
  source: Source | undefined,
): void {
  const [name, call] = [quote(caller.written), context.quote(mention.span)];
  const isMutual = mention.caller !== mention.callee;
  const fault = !mention.sizes
    ? `${call} is not a call with all the parameters of ${context.quote(mention.name)}`
    : !mention.sizes.some((size) => size?.isSmaller)
      ? `No argument of ${call} is smaller than a parameter of ${name}`
      : isMutual
        ? `The smaller argument of ${call} is not in the place that the other calls of its group shrink`
        : `In ${call}, no parameter gets smaller while those that the other calls shrink stay the same`;
  const lines = [
    `${fault}, so ${name} may never end, but its type does not allow \`div\`.`,
    call.includes(' - ')
      ? 'Subtraction does not count as smaller. Take the number apart: `case n of | 0 -> … | succ m -> …`, and pass `m`.'
      : 'A smaller argument is a name that a pattern takes out of a constructor, a list or a `succ` of the parameter.',
    'Otherwise add `div` to the row that follows its last leading parameter.',
  ];
  context.error('bad-recursion', mention.name, lines.join('\n'), relatedTo(source, 'promises that it ends'));
  context.facts.missingLabels.push({ label: 'div', span: mention.name, row });
}
