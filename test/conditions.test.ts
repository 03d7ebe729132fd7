// Holds the product against `proofs/proved.json`, which `npm run proofs` holds against Coq.
import assert from 'node:assert/strict';
import { readProved } from '../scripts/proofs/record';
import { TABLES } from '../scripts/proofs/tables';
import { LAWS, theoremOf, type LawName } from '../server/src/trusted/kernel/laws';

const proved = readProved();

describe('the conditions and the algebra of grades', () => {
  it('have a proved table each', () => {
    assert.deepEqual(TABLES.map(({ name }) => name).sort(), Object.keys(proved.tables).sort());
  });

  for (const { name, cases } of TABLES) {
    it(`${name} answers as in the proofs`, () => {
      const answers = Buffer.from(proved.tables[name] ?? '', 'hex');
      assert.equal(answers.length, cases.length);
      cases.forEach(({ question, answer }, index) => assert.equal(answer, answers[index], question));
    });
  }
});

describe('the laws of the kernel', () => {
  it('are exactly those that have a theorem', () => {
    assert.deepEqual((Object.keys(LAWS) as LawName[]).map(theoremOf).sort(), [...proved.laws].sort());
  });
});
