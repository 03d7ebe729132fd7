// Moves the selected term to a function of its local names, with the signature that it needs. The call runs where it ran.
//
//                                       extracted : nat -> unit<Print>
//                                       extracted n = Print (n + 1);;
//     f (n : nat) = Print (n + 1)   ⟶   f (n : nat) = extracted n
import { printerIn } from '../../analysis/printing';
import { writeGrades } from '../../analysis/written-grades';
import type { Term } from '../../trusted/syntax/tree';
import { shift } from '../../trusted/text/span';
import { ANY, type Grade } from '../../trusted/types/grade';
import { isEffect } from '../../trusted/types/label';
import { EMPTY_ROW, resolve } from '../../trusted/types/row';
import { variablesOf } from '../../trusted/types/substitute';
import { computation, functionType, UNIT, type Type } from '../../trusted/types/type';
import { listingEffects } from '../repairs/import-edits';
import type { Repair } from '../repairs/repair';
import { freeLocalsIn } from './free-names';
import { bareText, freshNames, isOpenPlace, selectedPath } from './site';
import { declaringAbove, offer } from './trial';

export const extractFunction: Repair = (site) => {
  const { program, view } = site;
  const path = selectedPath(site);
  const term = path?.at(-1);
  const fact = term && view.facts.terms.get(term);
  if (!path || !term || !fact || term.kind === 'variable') return [];
  const [name, locals] = [freshNames(view)('extracted'), freeLocalsIn(view, term)];
  const call = [name, ...(locals.length > 0 ? locals.map((local) => local.name.written) : ['()'])].join(' ');
  const imports = listingEffects(program, resolve(fact.effect.row).labels.filter(isEffect)) ?? [];

  const typeGiving = (result: Type, grade: Grade): Type => {
    const [last = UNIT, ...others] = locals.map(({ scheme }) => scheme.type).reverse();
    const innermost = functionType(last, computation(result, fact.effect.row, grade));
    return others.reduce(
      (inner, parameter) => functionType(parameter, computation(inner, EMPTY_ROW)),
      innermost,
    );
  };
  const signatureOf = (type: Type): string => {
    const printer = printerIn(program, { width: Infinity }).introduce(type);
    const variables = [...variablesOf(type)].flatMap((variable) => ('bound' in variable ? variable : []));
    const isImplicit = variables.every(
      (variable) => variable.bound.kind === 'top' && /^.\d*$/u.test(printer.name(variable)),
    );
    const quantifiers = variables.map(
      (variable) =>
        `forall ${printer.name(variable)}${variable.bound.kind === 'top' ? '' : ` <: ${printer.type(variable.bound)}`}. `,
    );
    return `${name} : ${isImplicit ? '' : quantifiers.join('')}${printer.type(type)}`;
  };
  const results = [fact.type, fact.expected ?? fact.type];
  const signatures = new Set([
    ...results.map((result) => signatureOf(typeGiving(result, ANY))),
    ...results.map((result) =>
      signatureOf(writeGrades(typeGiving(result, fact.effect.grade), program.effectRules)),
    ),
  ]);
  const parent = path.at(-2);
  const isTight = !isOpenPlace(path) && !standsAsOperand(parent, term);
  const replacement = { span: shift(term, view.start), text: isTight ? `(${call})` : call };
  return offer(site, {
    title: 'Extract a function',
    kind: 'refactor.extract',
    spellings: [...signatures].map((signature) => [
      ...imports,
      ...declaringAbove(view, [signature, `${call} = ${bareText(view, term)}`]),
      replacement,
    ]),
  });
};

const standsAsOperand = (parent: Term | undefined, term: Term): boolean =>
  parent?.kind === 'application'
    ? parent.callee === term
    : ['binary', 'pipe', 'sequence', 'write', 'interpolation'].includes(parent?.kind ?? '');
