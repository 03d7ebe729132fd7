// Constructors and lists.
import { quote } from '../../text/wording';
import type { Name, Term, TermOf } from '../../trusted/syntax/tree';
import type { Span } from '../../trusted/text/span';
import { contentOf, elementOf } from '../../trusted/types/data';
import { DataType } from '../../trusted/types/declared';
import { make, UNKNOWN, type Type, type TypeOf } from '../../trusted/types/type';
import type { Context } from '../context';
import { failed, inSequence, value } from '../effects';
import { ANYTHING, type Expected, type Typed } from '../facts';
import { argumentsFor } from '../instantiate';

/** Con. Its type has the expected arguments, or else inferred ones. */
export function construct(context: Context, term: TermOf<'construct'>, expected?: Expected): Typed {
  const { name, argument } = term;
  const entry = context.global('operation', name, 'constructor');
  const data = entry?.owner;
  if (data && !(data instanceof DataType)) reportBareOperation(context, name);
  if (!entry || !(data instanceof DataType) || !takesItsContent(context, term, data.members.get(entry.id)))
    return failed(argument && context.infer(argument, ANYTHING).effect);
  const isPushed = expected?.type.kind === 'data' && expected.type.data === data;
  const type = (
    isPushed ? expected.type : make({ kind: 'data', data, arguments: argumentsFor(context, term, data) })
  ) as TypeOf<'data'>;
  if (!argument) return value(type);
  const source =
    isPushed && data.parameters.length > 0
      ? expected.source
      : { description: `the constructor ${quote(name.written)}`, span: undefined };
  return {
    type,
    effect: context.infer(argument, { type: contentOf(type, entry.id) as Type, source }).effect,
  };
}

function reportBareOperation(context: Context, name: Name): void {
  context.error(
    'bad-operation',
    name,
    `The operation ${context.quote(name)} needs an argument, as in ${quote(`${name.written} ()`)}.\nIf it has one, and is itself an argument, put both in parentheses.`,
  );
}

/** Whether a constructor, in a term or a pattern, has an argument just if it is declared with a content. */
export function takesItsContent(
  context: Context,
  use: Span & { name: Name; argument: unknown },
  content: Type | undefined,
): boolean {
  if (!content === !use.argument) return true;
  const shown = context.quote(use.name);
  const example = quote(
    `${use.name.written} ${content?.kind === 'tuple' ? `(${[...content.fields.keys()].map(() => '…').join(', ')})` : '…'}`,
  );
  const isBeforeMinus = /^\s*-(?![->])/.test(context.text.slice(use.end, use.end + 20));
  const advice = isBeforeMinus
    ? `A negative argument needs parentheses: ${quote(`${use.name.written} (-1)`)}.`
    : `Write ${example}, in parentheses if it is itself an argument. A constructor is not a function.`;
  context.error(
    'bad-constructor',
    use,
    content
      ? `${shown} needs an argument of type ${context.show(content)}.\n${advice}`
      : `${shown} takes no argument.`,
  );
  return false;
}

export function listType(context: Context, element: Type): Type {
  const definition = context.environment.lookupInPrelude('type', 'List')?.definition;
  return definition?.kind === 'data'
    ? make({ kind: 'data', data: definition.data, arguments: [element] })
    : UNKNOWN;
}

/** The type of the list that a term builds: the expected one, or else one with inferred elements. */
export function listFor(
  context: Context,
  term: Term,
  expected: Expected | undefined,
): [list: Expected, element: Expected] {
  if (expected && context.isError(expected.type)) return [ANYTHING, ANYTHING];
  const given = expected && elementOf(expected.type);
  if (given) return [expected, { ...expected, type: given }];
  const type = context.typeArguments.at(term, 'element', 'the type of the list’s elements');
  return [
    { type: listType(context, type), source: undefined },
    { type, source: undefined },
  ];
}

/** List */
export function list(context: Context, term: TermOf<'list'>, expected?: Expected): Typed {
  const [{ type }, element] = listFor(context, term, expected);
  const effects = term.items.map((item) => context.infer(item, element).effect);
  const joined = term.items.find(
    (item) => item.kind === 'sequence' && context.facts.terms.get(item.bound)?.type.kind !== 'unit',
  );
  if (joined)
    context.warn(
      'semicolon-in-list',
      joined,
      'This is one element: `;` drops the value before it.\nThe elements of a list are separated by `,`.',
    );
  return { type, effect: inSequence(context, effects, term) };
}

/** Cons */
export function cons(context: Context, term: TermOf<'binary'>, expected?: Expected): Typed {
  const [whole, element] = listFor(context, term, expected);
  const effects = [context.infer(term.left, element).effect, context.infer(term.right, whole).effect];
  return { type: whole.type, effect: inSequence(context, effects, term) };
}
