// Where a file reads `m.x` as a module's value, and not as a field.
import type { Program } from '../project/program';
import { termsIn } from '../syntax/walk-types';
import { viewOf, type ItemView } from './view';

/** The offsets at which the qualified names of one item start in the file. */
export function qualifiedNamesIn(program: Program, index: number): number[] {
  const item = program.units[index]?.item;
  if (!item?.text.includes('.')) return [];
  const { syntax } = item.problem ? (viewOf(program, index) as ItemView) : item;
  return termsIn(syntax).flatMap((term) =>
    term.kind === 'variable' && term.name.qualified ? program.startOf(index) + term.name.start : [],
  );
}
