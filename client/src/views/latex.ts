import type { DerivationNode } from '../../../server/src/lsp/extensions';
import { engineAdvice, latexCode, latexRule } from '../../../server/src/text/latex';
import { hasContext } from './messages';

const RELATIONS: Record<DerivationNode['judgement'], string> = {
  synthesis: '\\Rightarrow',
  checking: '\\Leftarrow',
  subtyping: '\\mathrel{<:}',
  row: '\\subseteq',
  grade: '\\leq',
  typing: ':',
  formation: '\\;\\textsf{def}',
  equation: '\\equiv',
  relation: '',
  function: '\\Rightarrow',
};

function conclusionOf({ judgement, subject, object, assumptions }: DerivationNode): string {
  const relation = [latexCode(subject), RELATIONS[judgement], object && latexCode(object)]
    .filter(Boolean)
    .join(' ');
  if (!hasContext(judgement)) return relation;
  return `${['\\Gamma', ...assumptions.map(latexCode)].join(', ')} \\vdash ${relation}`;
}

function linesOf(step: DerivationNode, depth: number): string[] {
  const indent = '  '.repeat(depth);
  const sides = [...step.notes.map(latexCode), ...(step.isCut ? ['\\vdots'] : [])];
  const label = latexRule(step.rule) + (step.failure === undefined ? '' : ' (fails)');
  return [
    ...step.premises.flatMap((premise) => linesOf(premise, depth + 1)),
    ...sides.map((side) => `${indent}  \\hypo{${side}}`),
    `${indent}\\infer{${step.premises.length + sides.length}}[{${label}}]{${conclusionOf(step)}}`,
  ];
}

/** A proof tree for the ebproof package, which allows any number of premises. */
export function toLatex(root: DerivationNode): string {
  const tree = ['\\begin{prooftree}\\frenchspacing', ...linesOf(root, 1), '\\end{prooftree}', ''].join('\n');
  return `% Needs \\usepackage{amssymb,ebproof}${engineAdvice(tree)}\n${tree}`;
}
