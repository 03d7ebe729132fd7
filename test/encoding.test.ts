import assert from 'node:assert/strict';
import { decode, encode } from '../server/src/text/encoding';

describe('decoding', () => {
  const text = '-- año μ 𝔸 一 \ufffd\r\nmain = 1';

  for (const name of ['UTF-8', 'UTF-16LE', 'UTF-16BE'] as const) {
    for (const hasByteOrderMark of [false, true]) {
      it(`recognizes ${name} ${hasByteOrderMark ? 'with' : 'without'} a mark, and writes the same bytes`, () => {
        const bytes = Buffer.from(
          (hasByteOrderMark ? '\ufeff' : '') + text,
          name === 'UTF-8' ? 'utf8' : 'utf16le',
        );
        if (name === 'UTF-16BE') bytes.swap16();
        const encoding = { name, hasByteOrderMark };
        assert.deepEqual(decode(bytes), { text, encoding });
        assert.deepEqual(Buffer.from(encode(text, encoding)), bytes);
      });
    }
  }

  it('locates the first byte that is not UTF-8, whichever it is', () => {
    for (const bad of [[0xf1], [0xef], [0xef, 0xbf], [0x80], [0xed, 0xa0, 0x80]]) {
      for (const after of ['', 'o']) {
        const { problem } = decode(
          Buffer.concat([Buffer.from('\ufeff𝔸\ufffd a'), Buffer.from(bad), Buffer.from(after)]),
        );
        assert.equal(problem?.offset, 5, `${bad} then "${after}"`);
        assert.match(problem.message, /not valid UTF-8[^]*Windows-1252/);
      }
    }
  });

  it('names UTF-32, and UTF-16 that is cut short', () => {
    assert.match(decode(Uint8Array.of(0xff, 0xfe, 0, 0, 65, 0, 0, 0)).problem!.message, /UTF-32/);
    assert.match(decode(Uint8Array.of(0xff, 0xfe, 65, 0, 66)).problem!.message, /UTF-16LE/);
  });

  it('reads an empty file', () => assert.equal(decode(new Uint8Array()).text, ''));
});
