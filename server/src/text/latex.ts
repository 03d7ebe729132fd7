// Program text reaches LaTeX only through these, so that it stays text.

const GREEK =
  'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho ' +
  'ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ' +
  'ΥUpsilon ΦPhi ΨPsi ΩOmega';
const SYMBOLS =
  '→rightarrow ↦mapsto ↠twoheadrightarrow ⇒Rightarrow ⇐Leftarrow ⟨langle ⟩rangle ∀forall ∃exists ' +
  '≤leq ≥geq ⊆subseteq ∪cup ∈in ⊔sqcup ⊢vdash ×times ·cdot ∅emptyset ∞infty';

const COMMANDS = new Map(
  `${GREEK} ${SYMBOLS}`.split(' ').map((entry) => [entry.charAt(0), `\\${entry.slice(1)}`]),
);

/** A Greek letter or a sign, for mathematics. */
export const latexSymbol = (character: string): string | undefined => COMMANDS.get(character);

const ESCAPES = new Map<string, string>([
  // By position in the typewriter font, where every one of these has its own glyph.
  ...Array.from('\\{}$&#^_%~', (special): [string, string] => [
    special,
    `\\symbol{${special.charCodeAt(0)}}`,
  ]),
  // Braces keep brackets out of optional arguments, and break ligatures such as `--` and ``?` ``.
  ...Array.from('[]`-<>,', (active): [string, string] => [active, `{${active}}`]),
  ...Array.from(COMMANDS, ([sign, command]): [string, string] => [sign, `\\ensuremath{${command}}`]),
  ...Array.from('₀₁₂₃₄₅₆₇₈₉', (digit, value): [string, string] => [digit, `\\textsubscript{${value}}`]),
  ['…', '\\ldots{}'],
]);

/** Any text, as LaTeX that prints it in typewriter type and does nothing else. */
export function latexCode(text: string): string {
  const line = text.normalize().replace(/[\s\p{Cc}]+/gu, ' ');
  return `\\texttt{${Array.from(line, (character) => ESCAPES.get(character) ?? character).join('')}}`;
}

export const latexRule = (rule: string): string =>
  /^[a-z\d -]*$/i.test(rule) ? `\\textsc{${rule}}` : latexCode(rule);

/** What to add to the first comment of a text that pdfLaTeX may not be able to set. */
export const engineAdvice = (latex: string): string =>
  /[\u0180-\u{10ffff}]/u.test(latex) ? ', and XeLaTeX or LuaLaTeX with a font for its letters' : '';
