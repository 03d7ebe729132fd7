import assert from 'node:assert/strict';
import { renderDiagnostic } from '../../server/src/cli/report';
import { error } from '../../server/src/trusted/text/diagnostic';
import { SourceText } from '../../server/src/text/source';
import { spanOf } from '../support/mock-document';

function render(text: string, part: string, message = 'Wrong.', note?: string) {
  const source = SourceText.of(text);
  const related = note ? [{ span: spanOf(source, note), message: 'Declared here.' }] : [];
  return renderDiagnostic(
    { path: 'a.gimel', source },
    error('code', spanOf(source, part), message, related),
    false,
  ).split('\n');
}

describe('a diagnostic on the command line', () => {
  it('has its place, an excerpt, its detail and its notes', () => {
    assert.deepEqual(render('f : nat\r\nf = true\r\n', 'true', 'Wrong.\nTry this.', 'nat'), [
      'a.gimel:2:5: error[code]: Wrong.',
      '   2 | f = true',
      '     |     ^^^^',
      '       Try this.',
      'a.gimel:1:5: note: Declared here.',
      '   1 | f : nat',
      '     |     ---',
      '',
    ]);
  });

  it('underlines by columns, after tabs and wide, astral and combining characters', () => {
    assert.deepEqual(render('\t漢𝔸n\u0303 字x', '字x').slice(1, 3), [
      '   1 |     漢𝔸n\u0303 字x',
      `     | ${' '.repeat(9)}^^^`,
    ]);
  });

  it('shows a window of a very long line, and only the first line of a long span', () => {
    const [, shown, underline] = render(`${'a '.repeat(5000)}here${' b'.repeat(5000)}`, 'here');
    assert.match(shown, /^ {3}1 \| ….{120}…$/);
    assert.equal(underline.indexOf('^^^^'), shown.indexOf('here'));
    assert.deepEqual(render('a bc\nd', 'bc\nd').slice(1), ['   1 | a bc', '     |   ^^', '']);
  });

  it('lets no control character through', () => {
    assert.deepEqual(render('\x1b[2J x', 'x', 'No `\x07`.').slice(0, 2), [
      'a.gimel:1:6: error[code]: No `␇`.',
      '   1 | ␛[2J x',
    ]);
  });
});
