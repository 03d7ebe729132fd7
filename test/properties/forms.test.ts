// The other properties say nothing of a form that no generator makes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { descendants } from '../../server/src/syntax/walk';
import { anatomyOf, subpatternsOf } from '../../server/src/trusted/syntax/forms';
import { PRECEDENCE } from '../../server/src/trusted/syntax/precedence';
import type { Pattern, Term } from '../../server/src/trusted/syntax/tree';
import { gimelPrograms } from '../support/generate';
import { errorsOf, open } from './support/programs';
import { forPrograms } from './support/reduce';

const TREE = readFileSync(require.resolve('../../server/src/trusted/syntax/tree'), 'utf8');

/** Read from the source, so that a new form fails here until it is generated. */
function kindsOf(type: string): string[] {
  const [definition] = new RegExp(`^export type ${type} =[^]*?^ *>;`, 'm').exec(TREE)!;
  return Array.from(definition.matchAll(/kind: '(\w+)'/g), ([, kind]) => kind);
}

const formsOfPattern = (root: Pattern) => subpatternsOf(root).map(({ kind }) => `pattern ${kind}`);

describe('the accepted random programs', () => {
  it('have every kind of term and pattern, and every operator at each of its types', () => {
    const [literals, terms, patterns] = ['Literal', 'Term', 'Pattern'].map(kindsOf);
    assert.ok(literals.includes('unit') && terms.includes('package') && patterns.includes('variant'));
    const wanted = [
      // Holes are put in afterwards, by `withHole`.
      ...[...literals, ...terms].filter((kind) => kind !== 'hole'),
      ...[...literals, ...patterns].map((kind) => `pattern ${kind}`),
      ...Object.keys(PRECEDENCE).filter((operator) => operator !== ':=' && operator !== '|>'),
      ...['equation', '- nat', '- int', '/ int', '% int', '== string', '== data', '++ string', '++ data'],
    ];
    const missing = new Set(wanted);
    forPrograms(gimelPrograms, 300, (text) => {
      if (missing.size === 0) return;
      const document = open('gimel', text);
      assert.deepEqual(errorsOf(document), []);
      for (const { item, checked } of document.program.units) {
        const terms: Term[] = item.syntax.kind === 'value' ? [...descendants(item.syntax.body!)] : [];
        for (const term of terms) {
          const forms = [term.kind, ...(anatomyOf(term).patterns ?? []).flatMap(formsOfPattern)];
          if (term.kind === 'function') forms.push(term.style);
          if (term.kind === 'binary')
            forms.push(term.operator, `${term.operator} ${checked.facts.operandTypes.get(term)?.kind}`);
          for (const form of forms) missing.delete(form);
        }
      }
    });
    assert.deepEqual([...missing], []);
  });
});
