import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toLatex } from '../client/src/views/latex';
import { mathematics } from '../client/src/views/mathematics';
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
      notes: ['e ↦ <Print>'],
      premises: [premise],
    });
    assert.equal(
      toLatex(root),
      String.raw`% Needs \usepackage{amsmath,amssymb,ebproof}
\[\begin{prooftree}
    \infer{0}[{\textsc{Sub} (fails)}]{\mathsf{unit} \mathrel{<:} \mathsf{nat}}
    \hypo{e \mapsto \langle \mathsf{Print} \rangle}
  \infer{2}[{\textsc{App}}]{\Gamma_{1} \vdash f \; x \Rightarrow \mu}
\end{prooftree}\]
\begin{align*}
  \Gamma_{1} &= \Gamma,\; x : \mathsf{unit}
\end{align*}
`,
    );
  });

  it('defines each context once, and gives two that differ two names', () => {
    const under = (assumption: string, ...premises) =>
      step({ rule: 'Var', subject: 'x', object: 'nat', assumptions: [assumption], premises });
    const root = step({
      rule: 'If',
      subject: 't',
      object: 'nat',
      premises: [under('x : nat', under('y : nat')), under('x : bool'), under('x : nat')],
    });
    assert.deepEqual(toLatex(root).match(/Gamma\S*(?= \\vdash)|Gamma\S* &= [^,]*/g), [
      ...[3, 1, 2, 1].map((number) => `Gamma_{${number}}`),
      'Gamma',
      'Gamma_{1} &= \\Gamma',
      'Gamma_{2} &= \\Gamma',
      'Gamma_{3} &= \\Gamma_{1}',
    ]);
  });

  it('sets keywords, names and operators as mathematics, and strings as text', () =>
    assert.equal(
      mathematics('fun x1 -> if done then f_x "a%" else Op (x <= 2)', 'term'),
      String.raw`\mathbf{fun} \; x_{1} \to \mathbf{if} \; \mathit{done} \; \mathbf{then} \; \mathit{f\_x} \; \texttt{"a\symbol{37}"} \; \mathbf{else} \; \mathsf{Op} \; ( x \leq 2 )`,
    ));

  it('lets no text become a command, a group or a comment', () => {
    const text = fc.string({ unit: fc.constantFrom(...'\\{}$&#^_%~[]\n\r a', '\\input', '^^5c') });
    const property = fc.property(text, (written) => {
      const inside = /^\\texttt\{(.*)\}$/.exec(latexCode(written))![1];
      const commands = mathematics(written, 'term').replace(
        /\\(symbol\{\d+\}|[{}_;]|bmod|texttt|mathit|mathrel|mathbin|wedge)|_\{\d+\}/g,
        '',
      );
      assert.doesNotMatch(commands, /[\\$&#^_%~]/);
      assert.doesNotMatch(inside.replace(/\\symbol\{\d+\}|\{[[\]]\}/g, ''), /[\\{}$&#^_%~[\]]/);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
