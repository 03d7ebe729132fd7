import type { DerivationNode } from '../../../server/src/lsp/extensions';
import { engineAdvice, latexCode, latexRule } from '../../../server/src/text/latex';
import { contextsOf, toDefine, type NamedContext } from './contexts';
import { mathematics } from './mathematics';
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

const gammaOf = ({ number }: NamedContext): string => (number === 0 ? '\\Gamma' : `\\Gamma_{${number}}`);

function conclusionOf({ judgement, subject, object }: DerivationNode, context: NamedContext): string {
  const left = hasContext(judgement)
    ? `${gammaOf(context)} \\vdash ${mathematics(subject, 'term')}`
    : mathematics(subject, 'type');
  return [left, RELATIONS[judgement], mathematics(object, 'type')].filter(Boolean).join(' ');
}

/** A note that is a sentence stays text. */
const noteOf = (note: string): string => (/^\S+ ↦ /.test(note) ? mathematics(note, 'type') : latexCode(note));

/** A proof tree for the ebproof package, which allows any number of premises, and then its contexts. */
export function toLatex(root: DerivationNode): string {
  const contexts = contextsOf(root);
  function linesOf(step: DerivationNode, depth: number): string[] {
    const indent = '  '.repeat(depth);
    const sides = [...(step.isCut ? ['\\vdots'] : []), ...step.notes.map(noteOf)];
    const label = latexRule(step.rule) + (step.failure === undefined ? '' : ' (fails)');
    return [
      ...step.premises.flatMap((premise) => linesOf(premise, depth + 1)),
      ...sides.map((side) => `${indent}  \\hypo{${side}}`),
      `${indent}\\infer{${step.premises.length + sides.length}}[{${label}}]{${conclusionOf(step, contexts.get(step) as NamedContext)}}`,
    ];
  }
  const definitions = toDefine(contexts.values()).map((context) => {
    const parts = [
      gammaOf(context.outer as NamedContext),
      ...context.assumptions.map((assumption) => mathematics(assumption, 'type')),
    ];
    return `  ${gammaOf(context)} &= ${parts.join(',\\; ')}`;
  });
  const text = [
    '\\[\\begin{prooftree}',
    ...linesOf(root, 1),
    '\\end{prooftree}\\]',
    ...(definitions.length > 0 ? ['\\begin{align*}', definitions.join(' \\\\\n'), '\\end{align*}'] : []),
    '',
  ].join('\n');
  return `% Needs \\usepackage{amsmath,amssymb,ebproof}${engineAdvice(text)}\n${text}`;
}
