import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toLatex } from '../client/src/views/latex';
import { latexCode } from '../server/src/text/latex';

const step = (more): any => ({ judgement: 'synthesis', assumptions: [], notes: [], premises: [], ...more });

describe('a derivation as LaTeX', () => {
  it('lists premises and notes before the inference that takes them', () => {
    const premise = step({
      rule: 'Sub',
      judgement: 'subtyping',
      subject: 'unit',
      object: 'nat',
      failure: 'No.',
    });
    const root = step({
      rule: 'App',
      subject: 'f x',
      object: 'μ',
      assumptions: ['x : unit'],
      notes: ['e := f'],
      premises: [premise],
    });
    assert.equal(
      toLatex(root),
      String.raw`% Needs \usepackage{amssymb,ebproof}
\begin{prooftree}\frenchspacing
    \infer{0}[{\textsc{Sub} (fails)}]{\texttt{unit} \mathrel{<:} \texttt{nat}}
    \hypo{\texttt{e := f}}
  \infer{2}[{\textsc{App}}]{\Gamma, \texttt{x : unit} \vdash \texttt{f x} \Rightarrow \texttt{\ensuremath{\mu}}}
\end{prooftree}
`,
    );
  });

  it('lets no text become a command, a group or a comment', () => {
    const text = fc.string({ unit: fc.constantFrom(...'\\{}$&#^_%~[]\n\r a', '\\input', '^^5c') });
    const property = fc.property(text, (written) => {
      const inside = /^\\texttt\{(.*)\}$/.exec(latexCode(written))![1];
      assert.doesNotMatch(inside.replace(/\\symbol\{\d+\}|\{[[\]]\}/g, ''), /[\\{}$&#^_%~[\]]/);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
