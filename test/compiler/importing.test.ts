import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { ROOT } from '../../scripts/support/paths';
import { folderWith, gimel } from '../support/command-line';

const fixture = (name: string) => readFileSync(join(ROOT, 'test-fixtures/compiled', name), 'utf8');

/** Node's own, which the test loader would otherwise turn into `require`. */
const load = new Function('url', 'return import(url)') as (url: string) => Promise<any>;

describe('a built module, imported', () => {
  let folder: string;
  let shop: any;

  before(async () => {
    folder = folderWith({ 'shop.gimel': fixture('shop.gimel'), 'client.mts': fixture('client.mts') });
    assert.deepEqual(await gimel(['build', join(folder, 'shop.gimel')]), {
      status: 0,
      stdout: '',
      stderr: '',
    });
    shop = await load(pathToFileURL(join(folder, 'shop.mjs')).href);
  });

  it('is called from TypeScript, which answers its operations', async () => {
    const program = ts.createProgram([join(folder, 'client.mts')], {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es5.d.ts'],
      types: [],
    });
    const problems = ts.getPreEmitDiagnostics(program);
    assert.deepEqual(
      problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      [],
    );
    program.emit(undefined, (path, text) => writeFileSync(path, text));
    const client = await load(pathToFileURL(join(folder, 'client.mjs')).href);
    assert.deepEqual(client.found, {
      total: 5n * 10n ** 20n + 6n,
      digits: [3n, 2n, 1n],
      lengths: { tag: 'Node', value: [{ tag: 'Leaf' }, 4, { tag: 'Leaf' }] },
      results: [1n, 2n],
      printed: [25n],
      offered: [3n, 0n],
      constants: [24n, 'a keyword of JavaScript'],
    });
    assert.throws(client.withoutName, new RangeError('no name'));
    assert.deepEqual(shop.digits(0), []);
  });

  it('exports what is not private', () => {
    assert.equal(
      Object.keys(shop).join(),
      'boxed,counter,delete,digits,height,label,main,mapTree,several,sign,spine,tick,total,vat',
    );
  });

  it('says where an operation has no answer', () => {
    assert.throws(
      () => shop.total([{ name: 'tea', count: 1 }], {}),
      /shop\.gimel:14:\d+: .*`Price "tea"` is performed/,
    );
  });

  it('gives variants, and references that can come back', () => {
    assert.deepEqual(
      [shop.sign(-3), shop.sign(0n)],
      [
        { tag: 'negative', value: 3n },
        { tag: 'other', value: [true, undefined] },
      ],
    );
    const count = shop.counter();
    assert.deepEqual([shop.tick(count), shop.tick(count)], [1n, 2n]);
  });

  it('passes any value through a polymorphic function, and may be called from a callback', () => {
    const tree = (value: unknown) => ({ tag: 'Node', value: [{ tag: 'Leaf' }, value, { tag: 'Leaf' }] });
    assert.deepEqual(
      shop.mapTree(() => undefined, tree(1)),
      tree(undefined),
    );
    assert.deepEqual(
      shop.mapTree((nothing) => [nothing, shop.digits(12)], tree(undefined)),
      tree([undefined, [2n, 1n]]),
    );
  });

  it('gives a function back as it came, and converts one that comes back at another type', () => {
    const next = (n: bigint) => n + 1n;
    assert.equal(shop.boxed(next).f, next);
    const { value } = shop.mapTree(shop.sign, {
      tag: 'Node',
      value: [{ tag: 'Leaf' }, -2n, { tag: 'Leaf' }],
    });
    assert.deepEqual(value[1], { tag: 'negative', value: 2n });
  });

  it('converts values of any depth', () => {
    assert.equal(shop.height(shop.spine(30_000)), 30_000n);
  });

  it('refuses a value of another type', () => {
    const knot: any = { tag: 'Node', value: [] };
    knot.value.push(knot, 1, knot);
    const mistakes: [() => unknown, RegExp][] = [
      [() => shop.digits(-1), /expected a nat, but was given number -1/],
      [() => shop.digits(1.5), /expected a nat/],
      [() => shop.digits(2 ** 53), /expected a nat/],
      [() => shop.total('tea', {}), /expected an array/],
      [() => shop.total([{ name: 'tea' }], {}), /expected a nat, but was given undefined\./],
      [() => shop.total([{ name: 'tea', count: 1 }], { Price: () => '3' }), /expected a nat/],
      [() => shop.total([{ name: '', count: 1 }], { Missing() {} }), /the type is empty/],
      [() => shop.height({ tag: 'Branch' }), /a tag among Leaf, Node/],
      [() => shop.height(knot), /holds itself/],
      [() => shop.tick({ content: 1 }), /a value that it had given out/],
      [() => shop.tick(shop.label()), /given out at this type/],
    ];
    for (const [mistake, message] of mistakes) assert.throws(mistake, { name: 'TypeError', message });
  });
});
