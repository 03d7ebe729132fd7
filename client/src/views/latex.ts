import type { DerivationNode } from '../../../server/src/lsp/extensions';

const RELATIONS: Record<DerivationNode['judgement'], string> = {
  synthesis: '\\Rightarrow',
  checking: '\\Leftarrow',
  subtyping: '\\mathrel{<:}',
  row: '\\subseteq',
  grade: '\\leq',
};

const GREEK =
  'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho ' +
  'ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ' +
  'ΥUpsilon ΦPhi ΨPsi ΩOmega';
const SYMBOLS =
  '→rightarrow ↦mapsto ↠twoheadrightarrow ⇒Rightarrow ⇐Leftarrow ⟨langle ⟩rangle ∀forall ∃exists ' +
  '≤leq ≥geq ⊆subseteq ∪cup ∈in ⊔sqcup ⊢vdash ×times ·cdot ∅emptyset ∞infty';

const ESCAPES = new Map<string, string>([
  // By position in the typewriter font, where every one of these has its own glyph.
  ...Array.from('\\{}$&#^_%~', (special): [string, string] => [
    special,
    `\\symbol{${special.charCodeAt(0)}}`,
  ]),
  // Braces keep brackets out of optional arguments, and break ligatures such as `--` and ``?` ``.
  ...Array.from('[]`-<>,', (active): [string, string] => [active, `{${active}}`]),
  ...`${GREEK} ${SYMBOLS}`
    .split(' ')
    .map((entry): [string, string] => [entry.charAt(0), `\\ensuremath{\\${entry.slice(1)}}`]),
  ...Array.from('₀₁₂₃₄₅₆₇₈₉', (digit, value): [string, string] => [digit, `\\textsubscript{${value}}`]),
  ['…', '\\ldots{}'],
]);

/** Any text, as LaTeX that prints it in typewriter type and does nothing else. */
export function latexCode(text: string): string {
  const line = text.normalize().replace(/[\s\p{Cc}]+/gu, ' ');
  return `\\texttt{${Array.from(line, (character) => ESCAPES.get(character) ?? character).join('')}}`;
}

const latexRule = (rule: string): string =>
  /^[a-z\d -]*$/i.test(rule) ? `\\textsc{${rule}}` : latexCode(rule);

function conclusionOf({ judgement, subject, object, assumptions }: DerivationNode): string {
  const relation = `${latexCode(subject)} ${RELATIONS[judgement]} ${latexCode(object)}`;
  if (judgement !== 'synthesis' && judgement !== 'checking') return relation;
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
  const engine = /[\u0180-\u{10ffff}]/u.test(tree)
    ? ', and XeLaTeX or LuaLaTeX with a font for its letters'
    : '';
  return `% Needs \\usepackage{amssymb,ebproof}${engine}\n${tree}`;
}
