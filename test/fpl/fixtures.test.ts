import assert from 'node:assert/strict';
import { basename, relative } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import {
  diagnosticsOf,
  EXAMPLES,
  THESIS_STYLE,
  expectationsIn,
  filesIn,
  findingsOf,
  FIXTURES,
  open,
  outputOf,
  read,
  specificationOf,
} from './support';

const SPELLINGS: Record<string, (text: string) => string> = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  tabs: (text) => text.replaceAll('  ', '\t'),
  'no indentation': (text) => text.replace(/^ +/gm, ''),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'one decomposed name': (text) => text.replace('ñ', 'n\u0303'),
  'no final newline': (text) => text.trimEnd(),
};

describe('specified languages: fixtures', () => {
  for (const path of filesIn(FIXTURES)) {
    const text = read(path);
    it(basename(path), () => assert.deepEqual(findingsOf(open(path)), expectationsIn(text)));
    if (basename(path) === 'loops.fpt') continue;
    it(`${basename(path)}, however it is saved`, () => {
      const language = specificationOf(path);
      for (const [name, respell] of Object.entries(SPELLINGS)) {
        assert.deepEqual(
          findingsOf(open(path, respell(text), language && respell(language))),
          expectationsIn(text),
          name,
        );
      }
    });
  }
});

describe('specified languages: examples', () => {
  for (const path of [...filesIn(EXAMPLES), ...filesIn(THESIS_STYLE)]) {
    it(`${relative(ROOT, path)} has no diagnostics`, () => assert.deepEqual(diagnosticsOf(open(path)), []));
  }

  for (const path of filesIn(EXAMPLES).filter((it) => read(it).includes('-->'))) {
    it(`${basename(path)} has the results that it states`, () =>
      assert.deepEqual(findingsOf(open(path)), expectationsIn(read(path))));
  }

  it('rejects the proof that addition commutes without its hypothesis', () => {
    const path = `${EXAMPLES}/commutativity.fpt`;
    const wrong = read(path).replace('$ h))', '$ refl(k + n)))');
    assert.deepEqual(
      diagnosticsOf(open(path, wrong)).map(({ code }) => code),
      ['type-mismatch'],
    );
  });

  it('computes with proofs', () => {
    assert.deepEqual(outputOf(open(`${THESIS_STYLE}/arithmetic.fpt`)), [
      '=> suc(suc(suc(suc(zero))))',
      '=> refl(suc(suc(zero)))',
      '=> suc(suc(zero))',
    ]);
  });

  it('rejects the proof of n + 0 = n for n + 1', () => {
    const path = `${THESIS_STYLE}/arithmetic.fpt`;
    const wrong = read(path).replace('n, _.Unary), zero, _.nat', 'n, _.Unary), suc(zero), _.nat');
    assert.deepEqual(
      diagnosticsOf(open(path, wrong)).map(({ code }) => code),
      ['type-mismatch'],
    );
  });
});
