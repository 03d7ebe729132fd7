// square (n + 1)    becomes    let x = n + 1 in x * x
import { bare, erased, isCall, partsOfCall, type Call } from '../../syntax/walk';
import type { Term, TermOf, ValueParameter } from '../../trusted/syntax/tree';
import { encloses } from '../../trusted/text/span';
import type { Type } from '../../trusted/types/type';
import type { CheckedDeclaration } from '../checked-declaration';
import type { EditBuilder } from '../edit-builder';
import { known, type Globals } from '../globals';
import type { Law } from '../law';
import { writeChain } from '../let-chain';

export const inlineCall: Law = {
  name: 'inline-call',
  statement: 'f a  =  let x = a in n',
  condition: '`f` is known to be `fun x -> n`, and is not recursive',
  forms: ['application', 'pipe'],
  search(declaration, globals) {
    /** The calls that only give the first arguments of one that is taken whole. */
    const partial = new Set<Term>();
    return (term) => {
      if (!isCall(term) || partial.has(term)) return undefined;
      const { head, calls } = spineOf(term);
      const { home, term: definition } = known(declaration, head, globals);
      const parameters = definition.kind === 'function' ? parametersOf(definition) : [];
      if (calls.length > parameters.length) return undefined;
      for (const call of calls) partial.add(call);
      const name = head.kind === 'variable' ? declaration.quote(head) : 'the function';
      const stray = strayName(declaration, term, home, definition, globals);
      if (stray) return { span: head, although: `The definition of ${name} is known`, obstacle: stray };
      return {
        site: term,
        span: head.kind === 'function' ? { start: head.start, end: head.body.start } : term,
        title: `Inline the call of ${name}`,
        reason: `A call of ${name} names its arguments, in the order in which they run, and then runs its body.`,
        write: (builder) => write(builder, term, calls, home, parameters),
      };
    };
  },
};

/** The function of `f a b` or `b |> f a`, and its calls from the first argument to the last. */
function spineOf(term: Term): { head: Term; calls: Call[] } {
  const calls: Call[] = [];
  let head = term;
  for (; isCall(head); head = erased(partsOfCall(head).callee)) calls.unshift(head);
  return { head, calls };
}

interface Parameter {
  readonly binder: ValueParameter;
  readonly of: TermOf<'function'>;
}

/** Those of `fun x y -> …`, and of `fun x -> fun y -> …` too. */
function parametersOf(lambda: TermOf<'function'>): Parameter[] {
  const own = lambda.parameters.flatMap((binder) =>
    binder.kind === 'value' ? [{ binder, of: lambda }] : [],
  );
  const body = bare(lambda.body);
  return body.kind === 'function' ? [...own, ...parametersOf(body)] : own;
}

/** Why a free name of the definition would not mean the same at the call. */
function strayName(
  declaration: CheckedDeclaration,
  call: Term,
  home: CheckedDeclaration,
  definition: Term,
  globals: Globals,
): string | undefined {
  const inCode = home
    .freeIn(definition)
    .filter(({ referent }) =>
      referent.kind === 'global'
        ? ['value', 'operation'].includes(referent.namespace)
        : referent.kind === 'value',
    );
  const stray = inCode.find((mention) => {
    const { name, referent } = mention;
    const isOther =
      referent.kind === 'global' && globals.resolve(referent.namespace, name.text) !== referent.entry?.id;
    return isOther || declaration.hiding([mention], call).length > 0;
  });
  return stray && `it uses ${home.quote(stray.name)}, which does not mean the same here`;
}

function write(
  builder: EditBuilder,
  term: Call,
  calls: readonly Call[],
  home: CheckedDeclaration,
  parameters: readonly Parameter[],
): void {
  const steps = calls.map((call, index) => {
    const { callee, argument } = partsOfCall(call);
    const arrow = builder.declaration.facts.typeInUse(callee);
    const type = arrow?.kind === 'function' ? arrow.parameter : undefined;
    return { binder: parameters[index]?.binder, bound: argument, type };
  });
  // The arguments run in the order of the text, with `|>` too.
  steps.sort((a, b) => a.bound.start - b.bound.start);
  const source = builder.forCopiesOf(home);
  instantiate(source, typeArgumentsOf(builder.declaration, partsOfCall(calls[0] as Call).callee));
  const [{ of: lambda }, next] = [
    parameters[calls.length - 1] as Parameter,
    parameters[calls.length]?.binder,
  ];
  const isPartial = next && !encloses(lambda.body, next);
  const remaining = (): string =>
    source.copy({ start: next?.start ?? 0, end: lambda.parameters.at(-1)?.end ?? 0 });
  writeChain(
    builder,
    term,
    steps,
    source,
    isPartial ? (copy) => `fun ${remaining()} -> ${copy(lambda.body)}` : lambda.body,
  );
}

/** What the quantified variables of a function stand for at a call, by name. */
function typeArgumentsOf({ facts }: CheckedDeclaration, callee: Term): Map<string, Type> {
  function given(term: Term): Type[] {
    const written =
      term.kind === 'typeApplication' ? [...given(term.callee), facts.instances.get(term) as Type] : [];
    const inferred = (facts.coercions.get(term) ?? []).flatMap((coercion) =>
      coercion.kind === 'instantiate' ? [coercion.argument] : [],
    );
    return [...(term.kind === 'group' ? given(term.inner) : written), ...inferred];
  }
  const found = new Map<string, Type>();
  let type = facts.terms.get(erased(callee))?.type;
  for (const argument of given(callee)) {
    if (type?.kind !== 'forall') break;
    found.set(type.variable.name, argument);
    type = type.body;
  }
  return found;
}

/** The annotations in the body of a polymorphic function must speak of the types at this call. */
function instantiate(source: EditBuilder, typeArguments: ReadonlyMap<string, Type>): void {
  for (const { name, referent } of source.declaration.facts.occurrences) {
    const type = referent.kind === 'type' && typeArguments.get(referent.variable.name);
    if (!type) continue;
    const [text, around] = [source.annotations.print(type), source.declaration.text];
    const isWhole = around.endsWith(': ', name.start) && /[),]/.test(around.charAt(name.end));
    source.replace(name, isWhole || !text.includes(' ') ? text : `(${text})`);
  }
}
