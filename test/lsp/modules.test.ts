// The editor's features across Gimel files.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folderWith, gimel } from '../support/command-line';
import { projectEditor } from '../support/project-editor';

const SHAPES = `-- Plane figures.

data Shape = Dot | Square nat;;
effect Ask { Ask : unit -> nat }
-- How much it covers.
-- >>> shapes.area Dot
-- => 0
area (shape : Shape) = case shape of Dot -> 0 | Square n -> n * n;;
private asked () = Square (Ask ());;
measure () = area (asked ())
`;

describe('the server, given modules', () => {
  let project: Awaited<ReturnType<typeof projectEditor>>;
  const start = async (files, options?) =>
    (project = await projectEditor({ 'lib/shapes.gimel': SHAPES, ...files }, options));
  const openMain = async (text: string, others = {}) =>
    (await start({ 'main.gimel': text, ...others })).open('main.gimel');
  const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
  afterEach(async () => {
    assert.deepEqual(project.editor.faults, []);
    await project.editor.stop();
  });

  describe('goes to', () => {
    it('a value, a constructor, a listed name and a module', async () => {
      const file = await openMain(
        'import "./lib/shapes" {Shape, area as size}\nmain = shapes.area Dot + size Dot',
      );
      const placeOf = async (part) =>
        project.placeOf(await file.request('textDocument/definition', { position: file.positionOf(part) }));
      assert.deepEqual(
        await Promise.all(
          ['area Dot', 'Dot', 'Shape,', 'area as', 'size Dot', 'shapes.', 'lib/'].map(placeOf),
        ),
        [8, 3, 3, 8, 8, 1, 1].map((line) => `lib/shapes.gimel:${line}`),
      );
    });

    it('the library and the prelude, whose texts it serves and understands', async () => {
      const file = await openMain('import "std/string"\nmain = println (string.$0trim "")');
      const { uri, range } = await file.request('textDocument/definition');
      const { text } = await project.editor.request('workspace/textDocumentContent', { uri });
      assert.deepEqual([uri, text.split('\n')[range.start.line]], ['gimel:/std/string.gimel', 'trim text =']);
      const library = await project.editor.open(uri, text.replace('list.reverse', 'list.$0reverse'));
      assert.equal((await library.request('textDocument/definition')).uri, 'gimel:/std/list.gimel');
      assert.match(
        (await library.request('textDocument/hover', { position: library.positionOf('primitiveLength') }))
          .contents.value,
        /string -> nat/,
      );
      assert.equal(
        (await file.request('textDocument/definition', { position: file.positionOf('println') })).uri,
        'gimel:/std/prelude.gimel',
      );
    });

    it('a read-only copy of the library, in an editor that opens only files', async () => {
      const [before, cache] = [process.env.XDG_CACHE_HOME, folderWith({})];
      process.env.XDG_CACHE_HOME = cache;
      try {
        await start({ 'main.gimel': 'import "std/list"\nmain = list.$0sum []' }, { capabilities: {} });
        const { uri, range } = await (await project.open('main.gimel')).request('textDocument/definition');
        const [path, text] = [fileURLToPath(uri), readFileSync(fileURLToPath(uri), 'utf8')];
        assert.ok(path.startsWith(cache) && (statSync(path).mode & 0o222) === 0, path);
        const copy = await project.editor.open(uri, text);
        const references = await copy.request('textDocument/references', { position: range.start });
        assert.deepEqual(
          references.map(({ uri }) => uri),
          [uri, uri, project.uriOf('main.gimel')],
        );
      } finally {
        if (before === undefined) delete process.env.XDG_CACHE_HOME;
        else process.env.XDG_CACHE_HOME = before;
      }
    });
  });

  it('shows the comment, the example and the home of an imported name, and the comment of a module', async () => {
    const file = await openMain('import "./lib/shapes" {Shape}\nmain = shapes.area Dot');
    const hoverOn = async (part) =>
      (await file.request('textDocument/hover', { position: file.positionOf(part) })).contents.value;
    assert.match(
      await hoverOn('area'),
      /area : Shape -> nat[^]*From `\.\/lib\/shapes`[^]*How much it covers\\\.\n\n```gimel\n>>> shapes\.area Dot\n=> 0\n```/,
    );
    assert.match(await hoverOn('shapes.'), /import "\.\/lib\/shapes"[^]*Plane figures/);
  });

  describe('with users that are not open', () => {
    const USERS = {
      'a.gimel': 'import "./lib/shapes" {Shape, area}\na = $0area (Square 1)',
      'b.gimel':
        'import "./lib/shapes" as s {area as size}\nimport "./a"\narea = 1;;\nb = s.area;; c = size;; d = area + a.a',
      'other.gimel': 'area = 2',
    };
    const renaming = async (name: string, part: string, newName: string, files = {}) => {
      const file = await (await start({ ...USERS, ...files })).open(name);
      return project.textsAfter(
        await file.request('textDocument/rename', { position: file.positionOf(part), newName }),
      );
    };

    it('lists every reference, under whichever name', async () => {
      const references = await (
        await (await start(USERS)).open('a.gimel')
      ).request('textDocument/references');
      assert.deepEqual(
        references.map(project.placeOf).join(' '),
        'a.gimel:1 a.gimel:2 lib/shapes.gimel:8 lib/shapes.gimel:10 b.gimel:1 b.gimel:1 b.gimel:4 b.gimel:4',
      );
    });

    it('renames a value in all of them, and leaves what `as` calls it', async () => {
      assert.deepEqual(await renaming('a.gimel', 'area (', 'extent'), {
        'a.gimel': 'import "./lib/shapes" {Shape, extent}\na = extent (Square 1)',
        'b.gimel':
          'import "./lib/shapes" as s {extent as size}\nimport "./a"\narea = 1;;\nb = s.extent;; c = size;; d = area + a.a',
        'lib/shapes.gimel': SHAPES.replaceAll('area (', 'extent ('),
      });
    });

    it('renames a constructor that its type brings', async () => {
      assert.deepEqual(await renaming('lib/shapes.gimel', 'Square', 'Tile', { 'lib/shapes.gimel': SHAPES }), {
        'a.gimel': 'import "./lib/shapes" {Shape, area}\na = area (Tile 1)',
        'lib/shapes.gimel': SHAPES.replaceAll('Square', 'Tile'),
      });
    });

    it('renames an effect apart from its operation of that name', async () => {
      const user = 'import "./lib/shapes" {Ask}\nf : unit -> nat<Ask>\nf () = Ask ()';
      assert.deepEqual(await renaming('c.gimel', 'Ask>', 'Query', { 'c.gimel': user }), {
        'c.gimel': user.replace('{Ask}', '{Query}').replace('<Ask>', '<Query>'),
        'lib/shapes.gimel': SHAPES.replace('effect Ask', 'effect Query'),
      });
    });

    it('renames what `as` gives, and a qualifier, in their own file', async () => {
      assert.deepEqual(await renaming('b.gimel', 'size;;', 'extent'), {
        'b.gimel': USERS['b.gimel'].replaceAll('size', 'extent'),
      });
      await project.editor.stop();
      assert.deepEqual(await renaming('b.gimel', 'a.a', 'first'), {
        'b.gimel': USERS['b.gimel'].replace('"./a"', '"./a" as first').replace('a.a', 'first.a'),
      });
    });

    it('renames what `as` gives to an effect and to its operation at once', async () => {
      const user = 'import "./lib/shapes" {Ask as Old}\nf : unit -> nat<Old>\nf () = Old ()';
      assert.deepEqual(await renaming('c.gimel', 'Old ()', 'New', { 'c.gimel': user }), {
        'c.gimel': user.replaceAll('Old', 'New'),
      });
    });

    const REREAD: [why: string, text: string, newName: string][] = [
      ['a local name to a qualifier', 'main = let $0r = {area = 2} in shapes.area', 'shapes'],
      [
        'a qualifier to a local name',
        'q = {area = 2};;\nmain = (q.area, let q = {area = 3} in $0shapes.area)',
        'q',
      ],
    ];
    for (const [why, text, newName] of REREAD)
      it(`refuses to rename ${why}, where a module’s value would become a field`, async () => {
        const file = await openMain(`import "./lib/shapes"\n${text}`);
        await assert.rejects(file.request('textDocument/rename', { newName }), /would hide the module/);
      });

    it('refuses to rename a value that an import on a cycle is meant to bring', async () => {
      const file = await openMain('import "./c"\n$0one = 1', { 'c.gimel': 'import "./main"\nc = main.one' });
      await assert.rejects(file.request('textDocument/rename', { newName: 'two' }), /c\.gimel: The cycle/);
    });

    const REFUSED: [string, string, RegExp, object][] = [
      ['a clash in an importer', 'a', /a\.gimel: .*`a`/, {}],
      [
        'a capture in an importer',
        'n',
        /c\.gimel: .*captured/,
        { 'c.gimel': 'import "./lib/shapes" {area, Shape}\nf (n : nat) = area (Square n)' },
      ],
      [
        'an importer with a syntax error around the name',
        'extent',
        /c\.gimel: An error hides/,
        { 'c.gimel': `import "./lib/shapes" {area}\nf = ${') '.repeat(99)}area` },
      ],
      [
        'a field that would become the module’s value',
        'extent',
        /c\.gimel: On line 3, a field/,
        { 'c.gimel': 'import "./lib/shapes"\nshapes = {extent = 1};;\nf = shapes.extent' },
      ],
      ['a name that the module has', 'measure', /declared already/, {}],
    ];
    for (const [why, newName, reason, files] of REFUSED)
      it(`refuses to rename for ${why}`, async () => {
        const file = await (
          await start({ ...USERS, ...files })
        ).open('lib/shapes.gimel', SHAPES.replace('area (shape', '$0area (shape'));
        await assert.rejects(file.request('textDocument/rename', { newName }), reason);
      });

    it('refuses to rename what the library declares', async () => {
      const file = await openMain('import "std/list"\nmain = list.$0sum []');
      await assert.rejects(file.request('textDocument/prepareRename'), /standard library/);
      await assert.rejects(file.request('textDocument/rename', { newName: 'total' }), /standard library/);
    });

    it('finds their symbols', async () => {
      await start(USERS);
      const found = await project.editor.request('workspace/symbol', { query: 'measure' });
      assert.deepEqual(
        found.map(({ location }) => project.placeOf(location)),
        ['lib/shapes.gimel:10'],
      );
    });

    const moving = async (...moves: [string, string][]) => {
      await start(USERS);
      return textsAfterMoving(...moves);
    };
    const textsAfterMoving = async (...moves: [string, string][]) => {
      const files = moves.map(([from, to]) => ({ oldUri: project.uriOf(from), newUri: project.uriOf(to) }));
      return project.textsAfter(await project.editor.request('workspace/willRenameFiles', { files }));
    };

    it('updates the importers of a file that moves, and its own imports', async () => {
      assert.deepEqual(await moving(['a.gimel', 'deep/er/first.gimel']), {
        'a.gimel': 'import "../../lib/shapes" {Shape, area}\na = area (Square 1)',
        'b.gimel': USERS['b.gimel'].replace('"./a"', '"./deep/er/first" as a'),
      });
    });

    it('gives a moved module no qualifier that means something else', async () => {
      const main = 'import "./a" {a}\nimport "./b" {b}\nimport "./my-c" {c}\nr = {c = 1};;\nmain = r.c';
      await start({ 'a.gimel': 'a = 1', 'b.gimel': 'b = 1', 'my-c.gimel': 'c = 1', 'main.gimel': main });
      assert.deepEqual(
        await textsAfterMoving(['a.gimel', 'x/n.gimel'], ['b.gimel', 'y/n.gimel'], ['my-c.gimel', 'r.gimel']),
        {
          'main.gimel':
            'import "./x/n" {a}\nimport "./y/n" as b {b}\nimport "./r" as r2 {c}\nr = {c = 1};;\nmain = r.c',
        },
      );
    });

    it('moves a link without the imports of its file, and follows a file that is imported through one', async () => {
      await start({
        'lib/a.gimel': 'import "./shapes"',
        'main.gimel': 'import "./a"\nimport "./linked/shapes"',
      });
      symlinkSync(join(project.folder, 'lib/a.gimel'), join(project.folder, 'a.gimel'));
      symlinkSync(join(project.folder, 'lib'), join(project.folder, 'linked'));
      assert.deepEqual(await textsAfterMoving(['a.gimel', 'x/a.gimel']), {
        'main.gimel': 'import "./x/a"\nimport "./linked/shapes"',
      });
      const texts = await textsAfterMoving(['lib/shapes.gimel', 'lib/figures.gimel']);
      assert.deepEqual(Object.values(texts).sort(), [
        'import "./a"\nimport "./lib/figures"',
        'import "./figures"',
      ]);
    });

    it('follows a folder that moves, and files that move together', async () => {
      assert.deepEqual(
        await moving(['lib', 'geo ${x}'], ['b.gimel', 'x/b.gimel'], ['a.gimel', 'x/a.gimel']),
        {
          'a.gimel': 'import "../geo \\${x}/shapes" {Shape, area}\na = area (Square 1)',
          'b.gimel': USERS['b.gimel'].replace('./lib', () => '../geo \\${x}'),
        },
      );
    });
  });

  describe('completes', () => {
    const labelsIn = async (text: string, context?) => {
      const found = await (await openMain(text)).request('textDocument/completion', { context });
      return (found.items ?? found).map(({ label }) => label);
    };

    it('the exported values after a qualifier', async () =>
      assert.deepEqual(await labelsIn('import "./lib/shapes" as s\nmain = s.$0'), ['area', 'measure']));
    it('the fields of a local name that hides it', async () =>
      assert.deepEqual(await labelsIn('import "./lib/shapes" as s\nmain = let s = {x = 1} in s.$0'), ['x']));
    it('the names that an import may still list', async () =>
      assert.deepEqual(await labelsIn('import "./lib/shapes" {area, $0}\nmain = 1'), [
        'Shape',
        'Ask',
        'measure',
      ]));
    it('nothing when a string starts or a number is divided', async () =>
      assert.deepEqual(await labelsIn('main = 4 /$0', { triggerKind: 2, triggerCharacter: '/' }), []));

    it('listed names and qualifiers, also in a private declaration', async () => {
      const labels = await labelsIn('import "./lib/shapes" {Shape, area as size}\nprivate f (n : nat) = $0');
      assert.deepEqual(
        ['n', 'size', 'Square', 'shapes', 'area'].map((label) => labels.includes(label)),
        [true, true, true, true, false],
      );
    });

    it('the constructors of a pattern as this file calls them, with the import that one needs', async () => {
      const file = await openMain('import "./lib/shapes" {Dot as Point}\nmain = case Point of $0');
      const items = (await file.request('textDocument/completion')).filter(({ label }) =>
        /^[A-Z]/.test(label),
      );
      assert.deepEqual(
        items.map(({ label, additionalTextEdits = [] }) => [label, file.textAfter(additionalTextEdits)]),
        [
          ['Point', file.text],
          ['Square x', file.text.replace('Point}', 'Point, Shape}')],
        ],
      );
    });

    it('paths, in the place of what is typed', async () => {
      const file = await openMain('import "std/list"\nimport "./l$0ib"\nmain = 1');
      const items = await file.request('textDocument/completion');
      const labels = items.map(({ label }) => label);
      assert.deepEqual(
        ['./lib/shapes', 'std/map', 'std/list', './main'].map((label) => labels.includes(label)),
        [true, true, false, false],
      );
      assert.equal(
        file.textAfter([items[labels.indexOf('./lib/shapes')].textEdit]),
        file.text.replace('./lib', './lib/shapes'),
      );
    });

    it('a module of the library together with its import', async () => {
      const file = await openMain('main = list.$0');
      const sum = (await file.request('textDocument/completion')).find(({ label }) => label === 'sum');
      assert.equal(file.textAfter(sum.additionalTextEdits), 'import "std/list"\n\nmain = list.');
    });
  });

  describe('offers to', () => {
    const FIXES: [title: string, before: string, after: string][] = [
      [
        'Import `std/list`',
        '-- A file.\n\n-- Its sum.\nmain = $0list.sum []',
        '-- A file.\n\nimport "std/list"\n\n-- Its sum.\nmain = list.sum []',
      ],
      [
        'Import `./lib/shapes`',
        'import "std/math" -- why\r\nmain = $0shapes.measure',
        'import "std/math" -- why\r\nimport "./lib/shapes"\r\nmain = shapes.measure',
      ],
      [
        'Import `Shape` from `./lib/shapes`',
        'import "./lib/shapes" {area}\nmain = area ($0Square 2)',
        'import "./lib/shapes" {area, Shape}\nmain = area (Square 2)',
      ],
      [
        'Import `Yield` from `std/generator`',
        'import "./lib/shapes"\nf () = $0Yield 1',
        'import "std/generator" {Yield}\nimport "./lib/shapes"\nf () = Yield 1',
      ],
      [
        'Import `measure` from `./lib/shapes`',
        'import "std/list" as shapes\nf = $0measure',
        'import "std/list" as shapes\nimport "./lib/shapes" as shapes2 {measure}\nf = measure',
      ],
      [
        'Import `Dot` from `./lib/shapes`',
        'data Shape = Mine;;\nmain = $0Dot',
        'import "./lib/shapes" {Dot}\n\ndata Shape = Mine;;\nmain = Dot',
      ],
      [
        'Import `area` from `./lib/shapes`',
        'shapes = {measure = 1};;\nmain = (shapes.measure + 1, $0area)',
        'import "./lib/shapes" as shapes2 {area}\n\nshapes = {measure = 1};;\nmain = (shapes.measure + 1, area)',
      ],
      [
        'Add an arm for `Tile _`',
        'import "./lib/shapes" {Dot, Square as Tile}\nmain = $0case Tile 1 of Dot -> 0',
        'import "./lib/shapes" {Dot, Square as Tile}\nmain = case Tile 1 of Dot -> 0 | Tile x -> ?square',
      ],
      [
        'Add an arm for `Square _`',
        'import "./lib/shapes" {Dot}\nmain = $0case Dot of Dot -> 0',
        'import "./lib/shapes" {Dot, Square}\nmain = case Dot of Dot -> 0 | Square x -> ?square',
      ],
      ['Change to `list.sum`', 'import "std/list"\nmain = $0sum []', 'import "std/list"\nmain = list.sum []'],
      [
        'Add `Ask` to the signature of `f`',
        'import "./lib/shapes"\nf : unit -> nat\nf () = $0shapes.measure ()',
        'import "./lib/shapes" {Ask}\nf : unit -> nat<Ask>\nf () = shapes.measure ()',
      ],
      [
        'Remove the unused import',
        '-- A file.\n$0import "std/list";;\nimport "std/math"\nmain = math.max',
        '-- A file.\nimport "std/math"\nmain = math.max',
      ],
      [
        'Remove `sum` from the import',
        'import "std/list" {$0sum, length}\nmain = length',
        'import "std/list" {length}\nmain = length',
      ],
      [
        'Remove `Shape` from the import',
        'import "./lib/shapes" {$0Shape (* why *)}\nmain = shapes.area',
        'import "./lib/shapes" (* why *) \nmain = shapes.area',
      ],
      [
        'Insert the signature `f : Figure -> nat`',
        'import "./lib/shapes" {Shape as Figure}\nprivate $0f = shapes.area',
        'import "./lib/shapes" {Shape as Figure}\nprivate f : Figure -> nat\nf = shapes.area',
      ],
    ];
    for (const [title, before, after] of FIXES)
      it(title.toLowerCase(), async () => {
        const file = await openMain(before);
        const actions = await file.codeActions();
        const action = actions.find((offered) => offered.title === title);
        assert.ok(action, actions.map(({ title }) => title).join('\n'));
        assert.deepEqual(codesOf((await file.accept(action)).filter(({ severity }) => severity === 1)), []);
        assert.equal(file.text, after);
      });

    it('import nothing private, and no file that imports this one', async () => {
      const file = await openMain('main = $0(asked, above)$0', {
        'above.gimel': 'import "./main"\nabove = 1',
      });
      assert.deepEqual(
        (await file.codeActions()).filter(({ title }) => title.startsWith('Import')),
        [],
      );
    });

    it('qualify no name where a local one hides the qualifier', async () => {
      const file = await openMain('import "./lib/shapes"\nf (shapes : {area : nat}) = $0area');
      assert.deepEqual(
        (await file.codeActions()).map(({ title }) => title),
        ['Import `area` from `./lib/shapes`'],
      );
    });

    it('import the effect of a label under a qualifier that is free', async () => {
      const file = await openMain('import "./shapes"\nf : unit -> nat\nf () = $0shapes.get ()', {
        'shapes.gimel': 'import "./lib/shapes"\nget = shapes.measure',
      });
      assert.deepEqual(await file.accept((await file.codeActions())[0]), []);
      assert.match(file.text, /import "\.\/lib\/shapes" as shapes2 \{Ask\}/);
    });

    it('insert no hint with a type that the file cannot name', async () => {
      const file = await openMain(
        'import "./lib/shapes"\ndata Shape = Mine;;\nmain = let f = shapes.area in f',
      );
      const hints = (await file.request('textDocument/inlayHint')).filter(
        ({ position }) => position.character > 8,
      );
      assert.deepEqual(
        hints.map(({ label, textEdits }) => [label, textEdits]),
        [['▸ type shapes.Shape -> nat', undefined]],
      );
    });

    it('insert no signature with a type that the file cannot name', async () => {
      const file = await openMain('import "./lib/shapes"\ndata Shape = Mine;;\n$0f = shapes.area');
      assert.deepEqual(await file.codeActions(), []);
    });
  });

  it('fades only the imports that nothing needs', async () => {
    const file = await openMain(
      'import "std/list"\nimport "std/raise" {Raise}\nimport "./lib/shapes" {Shape, Ask}\nf : unit -> nat<Raise nat>\nf () = let list = {sum = Dot} in list.sum; 1',
    );
    assert.deepEqual(
      file.diagnostics
        .filter(({ severity }) => severity === 4)
        .map(({ range, code, tags }) => [file.textAt(range), code, tags]),
      [
        ['import "std/list"', 'unused-import', [1]],
        ['Ask', 'unused-import', [1]],
      ],
    );
  });

  describe('explains an effect', () => {
    const MAIN =
      'import "./lib/shapes" {Ask}\nf : unit -> nat<$0Ask>\nf () = shapes.measure ();;\nmain = handle f () with Ask () k -> k 1';
    const placesOf = async (file) =>
      (await file.request('gimel/explainEffect')).places.map(
        (place) => `${project.placeOf({ uri: file.uri, ...place })} ${place.text}`,
      );

    it('down into the module that performs it', async () =>
      assert.deepEqual(await placesOf(await openMain(MAIN)), [
        'main.gimel:3 `f` calls `shapes.measure`',
        'lib/shapes.gimel:10 `measure` calls `asked`',
        'lib/shapes.gimel:9 `asked` performs `Ask`',
      ]));

    it('up into the file that handles it, though that is not open', async () => {
      const file = await (
        await start({ 'main.gimel': MAIN })
      ).open('lib/shapes.gimel', SHAPES.replace('(Ask ()', '($0Ask ()'));
      assert.deepEqual(await placesOf(file), ['main.gimel:4 `main` takes it, around a call in `main`']);
    });

    it('up into a handler of the library', async () => {
      const file = await openMain('import "std/raise" {Raise}\nmain = raise.toResult (fun () -> $0Raise 1)');
      assert.match((await placesOf(file))[0], /^gimel:\/std\/raise\.gimel:\d+ `toResult` takes it/);
    });
  });

  describe('follows', () => {
    it('a buffer that is not saved, until it is closed', async () => {
      const main = await openMain('import "./lib/shapes"\nmain = shapes.area');
      const shapes = await project.open('lib/shapes.gimel', SHAPES);
      const [broken] = await Promise.all([main.nextDiagnostics(), shapes.change(`${SHAPES} + ()`)]);
      assert.deepEqual(
        [codesOf(broken), project.placeOf(broken[0].relatedInformation[0].location)],
        [['broken-import'], 'lib/shapes.gimel:11'],
      );
      const [mended] = await Promise.all([main.nextDiagnostics(), shapes.close()]);
      assert.deepEqual(mended, []);
    });

    it('a file that comes, changes and goes on the disk, with no word from the editor', async () => {
      const main = await openMain('import "./new"\nmain = new.x + 1');
      const after = async (change: () => void) => (change(), codesOf(await main.nextDiagnostics()));
      const path = join(project.folder, 'new.gimel');
      assert.deepEqual(codesOf(main.diagnostics), ['unknown-module']);
      assert.deepEqual(await after(() => writeFileSync(path, 'x = 1')), []);
      assert.deepEqual(await after(() => writeFileSync(path, 'x = ()')), ['type-mismatch']);
      assert.deepEqual(await after(() => rmSync(path)), ['unknown-module']);
    });

    it('links: a module is its real file, open or not, and its imports count from there', async () => {
      const main =
        'import "./lib/shapes" {Shape}\nimport "./linked"\nimport "./folder/shapes" as again\nmain = linked.twice (Square 1) + again.area Dot';
      await start({
        'lib/twice.gimel': 'import "./shapes" {Shape}\ntwice (s : Shape) = 2 * shapes.area s',
        'main.gimel': main,
      });
      symlinkSync('lib/twice.gimel', join(project.folder, 'linked.gimel'));
      symlinkSync('lib', join(project.folder, 'folder'));
      const file = await project.open('main.gimel');
      assert.deepEqual(file.diagnostics, []);
      assert.equal((await gimel(['run', join(project.folder, 'main.gimel')])).stdout, '=> 2\n');
      const [diagnostics] = await Promise.all([
        file.nextDiagnostics(),
        project.open('linked.gimel', 'import "./shapes"\nthrice = shapes.area'),
      ]);
      assert.deepEqual(codesOf(diagnostics), ['unknown-name']);
    });
  });

  it('says at the import what is wrong with a file, as the command line does', async () => {
    const paths = ['./folder', './bytes', './loop', './round/x', `./${'long'.repeat(100)}`];
    await start({
      'main.gimel': paths.map((path, at) => `import "${path}" as m${at}\n`).join(''),
      'bytes.gimel': Buffer.from([0x78, 0xff, 0x3d]),
    });
    mkdirSync(join(project.folder, 'folder.gimel'));
    symlinkSync('loop.gimel', join(project.folder, 'loop.gimel'));
    symlinkSync('round', join(project.folder, 'round'));
    const { diagnostics } = await project.open('main.gimel');
    assert.deepEqual(
      diagnostics.map(({ code, range }) => [range.start.line, code]),
      paths.map((_, line) => [line, 'unknown-module']),
    );
    [/folder/, /UTF-8/, /link/, /link/, /too long/].forEach((reason, at) =>
      assert.match(diagnostics[at].message.replace(/`.*?`/, ''), reason),
    );
    const checked = await gimel(['check', '--json', join(project.folder, 'main.gimel')]);
    assert.deepEqual(
      [checked.status, checked.stderr, JSON.parse(checked.stdout).files[0].diagnostics],
      [1, '', diagnostics],
    );
  });
});
