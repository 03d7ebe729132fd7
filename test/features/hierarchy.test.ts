import assert from 'node:assert/strict';
import { marked, table } from '../support/features';
import { projectEditor } from '../support/project-editor';

const rows = (programs: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(programs).map(([name, text]): [string, [string, string]] => [
      name,
      [text.replace(/[«»]/g, ''), text.replaceAll('$0', '')],
    ]),
  );

table(
  'type definition',
  async (file, expected) => {
    const found = await file.request('textDocument/typeDefinition');
    assert.equal(
      marked(
        file,
        found.filter(({ uri }) => uri === file.uri).map(({ range }) => range),
      ),
      expected,
    );
  },
  rows({
    'of a local name': 'data «T» = T;; f (t : T) = $0t',
    'of each type in a type': 'data «A» = A;; data «B» = B;; data C = C;; $0f (a : List A) = B',
    'of an alias, and not of what it spells': 'data T = T;; type «Pair» = (T, T);; f (p : Pair) = $0p',
    'of a constructor': 'data «T» = Leaf;; main = $0Leaf',
    'of nothing for a number': 'data T = T;; main = $01',
  }),
);

table(
  'range formatting',
  async (file, expected) =>
    assert.equal(
      file.textAfter(await file.request('textDocument/rangeFormatting', { options: {} })),
      expected,
    ),
  {
    'only the declarations that the range touches': ['a=1;;\nb=$02$0;;\nc=3', 'a=1;;\nb = 2;;\nc=3'],
    'not the one at which a selection of whole lines ends': ['$0a=1;;\n$0b=2', 'a = 1;;\nb=2'],
    'one directive among others': ['a=1\n#eval $01+1$0\n#eval 2+2', 'a=1\n#eval 1 + 1\n#eval 2+2'],
    'beside a syntax error': ['a=(;;\n$0b=2;;\nc=3$0\n', 'a=(;;\nb = 2;;\nc = 3\n'],
  },
);

table(
  'typing `else`',
  async (file, expected) =>
    assert.equal(
      file.textAfter(await file.request('textDocument/onTypeFormatting', { ch: 'e', options: {} })),
      expected ?? file.text,
    ),
  {
    'moves it out to its `if`': [
      'main =\n  if true then\n    1\n    else$0',
      'main =\n  if true then\n    1\n  else',
    ],
    'to the start of a chain': [
      'f =\n  if a then 1\n  else if b then\n    2\n    else$0',
      'f =\n  if a then 1\n  else if b then\n    2\n  else',
    ],
    'past an `if` that has one': [
      'f =\r\n\tif a then\r\n\t\tif b then 1 else 2\r\n\t\telse$0',
      'f =\r\n\tif a then\r\n\t\tif b then 1 else 2\r\n\telse',
    ],
    'not further in': ['f = if a then 1\n  else$0'],
    'not in a comment': ['f = if a then (* 1\n      else$0 *)'],
  },
);

describe('the call hierarchy', () => {
  it('leads both ways, through files that are not open and into the library', async () => {
    const project = await projectEditor({
      'lib.gimel':
        'import "std/list"\neffect Ask { Ask : unit -> nat }\nlimit = 3;;\n$0total () = list.sum [Ask (), Ask (), limit];;\ntwice () = total () + total ()',
      'app.gimel': 'import "./lib" {Ask, total as sum}\nmain = handle sum () with Ask () k -> k 1',
    });
    const ask = async (direction: string, item) =>
      (await project.editor.request(`callHierarchy/${direction}Calls`, { item })).map(
        ({ from, to = from, fromRanges }) => ({
          ...to,
          shown: `${to.name} ${project.nameOf(to.uri)} ×${fromRanges.length}`,
        }),
      );
    const shown = (calls) => calls.map((call) => call.shown);
    const [total] = await (await project.open('lib.gimel')).request('textDocument/prepareCallHierarchy');
    const [callees, callers] = [await ask('outgoing', total), await ask('incoming', total)];
    assert.deepEqual(shown(callees), ['sum gimel:/std/list.gimel ×1', 'Ask lib.gimel ×2']);
    assert.deepEqual(shown(callers), ['twice lib.gimel ×2', 'main app.gimel ×1']);
    assert.deepEqual(shown(await ask('outgoing', callees[0])), ['fold gimel:/std/list.gimel ×1']);
    assert.deepEqual(shown(await ask('incoming', callees[1])), ['total lib.gimel ×2']);
    assert.deepEqual(shown(await ask('outgoing', callers[1])), ['total lib.gimel ×1']);
    assert.deepEqual(project.editor.faults, []);
    await project.editor.stop();
  });
});
