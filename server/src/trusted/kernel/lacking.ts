// Operations reach handlers by name. So a row holds an effect at one list of arguments only, counting what its
// variable stands for: anything else would hand a `bool` to a handler of `nat`.
import { demand } from '../refusal';
import type { Declaration, EffectType } from '../types/declared';
import { findLabel, type EffectInstance } from '../types/label';
import { justVariable, resolve, shadowedBy, surelyLacks, type Row } from '../types/row';
import { isRowVariable } from '../types/substitute';
import { componentsIn, isRow, type Argument, type Scheme } from '../types/type';

const UNLACKED = 'a row is not known to lack an effect that it must';

/** Confirms that rows may stand for the variables of a scheme. */
export function demandLacking({ variables, type }: Scheme, rows: readonly Row[]): void {
  variables.forEach(({ lacks }, index) =>
    demand(
      lacks.every((effect) => surelyLacks(rows[index] as Row, effect)),
      UNLACKED,
    ),
  );
  if (rows.every((row) => shadowedBy(resolve(row)).length === 0)) return;
  // Whatever its variables claim to lack, no label of the type may swallow one that is put in.
  const visit = (part: Argument): void => {
    const row = isRow(part) ? resolve(part) : undefined;
    const given = row?.tail && rows[variables.indexOf(row.tail)];
    if (row && given)
      demand(
        shadowedBy(row).every((effect) => !shadowedBy(resolve(given)).includes(effect)),
        UNLACKED,
      );
    for (const component of componentsIn(part)) visit(component.part);
  };
  visit(type);
}

/** Confirms that a data type or an effect may be given these arguments. */
export function demandArguments(declaration: Declaration, given: readonly Argument[]): void {
  const { parameters, traits, id } = declaration;
  demand(
    traits && given.length === parameters.length,
    `${id.name} is not complete, or is given the wrong number of arguments`,
  );
  parameters.forEach((parameter, index) => {
    const argument = given[index] as Argument;
    demand(isRowVariable(parameter) === isRow(argument), `${id.name} is given an argument of the wrong sort`);
    demand(
      !isRow(argument) || declaration.lackedBy(index).every((effect) => surelyLacks(argument, effect)),
      UNLACKED,
    );
  });
}

/** The label whose operations reach a clause, in a handler with this input row. */
export function labelOfClause(effect: EffectType | undefined, input: Row): EffectInstance {
  demand(effect, 'a clause is for no operation');
  const bare = { effect, arguments: [] };
  if (effect.parameters.length === 0) return bare;
  const label = findLabel(input.labels, bare);
  demand(label?.effect === effect, 'a handler’s input does not name the effect of a clause');
  demand(surelyLacks(justVariable(input.tail), effect), UNLACKED);
  return label;
}
