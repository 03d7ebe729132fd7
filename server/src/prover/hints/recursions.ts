// Recursive functions, with the types and the order of descent that the checker asks for.
import { definitionsOf, erase } from '../../trusted/core/erase';
import type { Core } from '../../trusted/core/term';
import type { Span } from '../../trusted/text/span';
import { endomorphism, shapeOfCopy } from '../../trusted/types/recursion';
import type { Computation, Scheme, Type } from '../../trusted/types/type';
import { quoted } from '../translation/coq-syntax';
import type { Recursion } from '../translation/outline';
import { at, OutsideModel } from '../translation/outside-model';
import type { Annotator } from './annotator';
import {
  code,
  lets,
  listOf,
  nameOf,
  namesOf,
  pairOf,
  recordOf,
  run,
  under,
  type Binding,
  type Code,
  type Slot,
} from './code';
import { descentOf } from './descent';
import type { Given } from './instances';
import { binderOf } from './packing';

export interface Member {
  readonly slot: Slot;
  readonly core: Core;
  readonly scheme: Scheme;
  /** Those of its variables, if they are not to be fresh. */
  readonly names?: string[];
  readonly item?: OutsideModel['item'];
}

export class Recursions {
  private readonly forms = new Map<Span, number>();

  constructor(private readonly annotator: Annotator) {}

  formAt(name: Core): number | undefined {
    return this.forms.get(name.span);
  }

  /** The type of such a call says how small its arguments are, and no cast may lose that. */
  isStructuralCall(core: Core): boolean {
    if ('inner' in core) return this.isStructuralCall(core.inner);
    return 'callee' in core ? this.isStructuralCall(core.callee) : this.forms.has(core.span);
  }

  group(members: readonly Member[], { mayLoop, arities }: Recursion, rest: () => Code): Code {
    const { types } = this.annotator;
    const slots = members.map(({ slot }) => slot);
    const given = members.map(({ slot, scheme, names, item }) =>
      at({ item }, () => types.generalize(slot, scheme, names)),
    );
    const generalized = slots.flatMap((slot) => types.namesOf(slot));
    const priorities = mayLoop ? [] : at({ item: members[0]?.item }, () => this.descend(members, arities));
    const functions = this.annotator.generalizingOver(generalized, () =>
      members.map((member, place) =>
        at({ item: member.item }, () =>
          this.function(member, given[place] as Given, arities[place] as number, priorities[place] ?? []),
        ),
      ),
    );
    const sizes = quoted(types.freshName());
    return code(
      'Recursive',
      `${mayLoop}`,
      namesOf(generalized),
      sizes,
      under(slots, listOf(functions)),
      under(slots, rest()),
    );
  }

  private descend(members: readonly Member[], arities: readonly number[]): readonly (readonly number[])[] {
    const places = new Map<unknown, number>(members.map(({ slot }, place) => [slot, place]));
    const { priorities, forms } = descentOf(
      members.map(({ core }) => erase(core)),
      arities,
      (name) => places.get(name.kind === 'global' ? definitionsOf(name)[0] : name.variable),
    );
    for (const [span, form] of forms) this.forms.set(span, form);
    return priorities;
  }

  private function(
    { core, scheme }: Member,
    given: Given,
    arity: number,
    priorities: readonly number[],
  ): Code {
    const { annotator } = this;
    const { types } = annotator;
    const [type, result] = recursiveType(annotator, types.opened(scheme.type, given), arity, priorities);
    const parameters: Slot[] = [];
    const body = (wrapped: Core, pending: Given): Code => {
      if (parameters.length === arity) return annotator.term(wrapped);
      const [lambda] = types.unwrapped(wrapped, pending);
      if (lambda.kind !== 'lambda') throw new OutsideModel('a recursive function that loses a parameter');
      parameters.unshift(binderOf(lambda).variable);
      return annotator.matched(lambda, body(lambda.body, []), () => result);
    };
    return pairOf(type, under(parameters, body(core, given)));
  }
}

/** With it, the type of its last result. */
function recursiveType(
  { types, theorem }: Annotator,
  whole: Type,
  arity: number,
  priorities: readonly number[],
): [Code, string] {
  const parameters: string[] = [];
  let last: Partial<Computation> & Pick<Computation, 'type'> = { type: whole };
  while (parameters.length < arity) {
    const arrow: Type = last.type;
    if (arrow.kind !== 'function') throw new OutsideModel('a recursion at a type that is no plain function');
    parameters.push(types.type(arrow.parameter));
    last = arrow.result;
  }
  const { type, row, grade } = last as Computation;
  if (type.kind === 'forall') throw new OutsideModel('a quantifier inside a type');
  const [result, effects] = [types.type(type), [types.row(row), theorem.table.grade(grade)]];
  return [
    code('RecursiveType', listOf(parameters), result, ...effects, listOf(priorities.map(String))),
    result,
  ];
}

/** As `fixed_point` in `Model/Source.v`. */
export function fixedPoint(annotator: Annotator, operand: Code, type: Type): Code {
  const step = code('Cast', operand, annotator.types.type(endomorphism(type)));
  const isRecord = shapeOfCopy(type).length > 0;
  const delayed = ('fields' in type ? [...type.fields] : [['', type] as const]).map(([label, own]) => ({
    label,
    own,
  }));
  const copy = isRecord
    ? recordOf(delayed.map((one) => [one.label, nameOf(one)]))
    : nameOf(delayed[0] as Slot);
  const unfolded = code('Apply', step, copy);
  const functions = delayed.map(({ label, own }) => {
    const [argument, steps]: [Slot, Binding[]] = [{}, []];
    const whole = run(steps, unfolded);
    const callee = isRecord ? run(steps, code('Projection', whole, quoted(label))) : whole;
    const body = lets(steps, code('Apply', callee, nameOf(argument)));
    return pairOf(recursiveType(annotator, own, 1, [])[0], under([argument], body));
  });
  return code(
    'Recursive',
    'true',
    '[]',
    '"fix"',
    under(delayed, listOf(functions)),
    under(delayed, unfolded),
  );
}
