import type { Repair } from '../repairs/repair';
import { extractFunction } from './extract-function';
import { extractVariable } from './extract-variable';
import { inlineHandler, nameHandler } from './name-handler';
import { fromPipe, toPipe } from './pipes';
import { splitCase } from './split-case';
import { groupingStatements } from './statements';
import { wrapInHandler } from './wrap-in-handler';

const ofStatements: Repair = (site) => {
  const grouped = groupingStatements(site);
  return [...extractFunction(grouped), ...wrapInHandler(grouped)];
};

const REFACTORINGS: readonly Repair[] = [
  extractVariable,
  ofStatements,
  splitCase,
  nameHandler,
  inlineHandler,
  toPipe,
  fromPipe,
];

/** Each is tried by checking the declaration again, and moving the cursor must stay quick. */
const LONGEST_DECLARATION = 20_000;

/** They write Gimel's forms, and need all that the checker knows of a declaration. */
export const refactorings: Repair = (site) => {
  const { program, view } = site;
  if (program.dialect.fineGrain || view.unit.hasError || view.text.length > LONGEST_DECLARATION) return [];
  return REFACTORINGS.flatMap((refactoring) => refactoring(site));
};
