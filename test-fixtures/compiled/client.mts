// It is type-checked against the declarations that `gimel build` writes for shop.gimel, and then run.
import * as shop from './shop.mjs';

const prices: Record<string, number> = { tea: 3, cake: 5 };

const stock: shop.Stock = {
  Price: (name) => prices[name] ?? 0n,
  Missing(what) {
    throw new RangeError(`no ${what}`);
  },
};

const tree: shop.Tree<string> = { tag: 'Node', value: [{ tag: 'Leaf' }, 'four', { tag: 'Leaf' }] };
const printed: bigint[] = [];

export const found = {
  total: shop.total([{ name: 'tea', count: 2 }, { name: 'cake', count: 10n ** 20n }], stock) satisfies bigint,
  digits: shop.digits(123) satisfies bigint[],
  lengths: shop.mapTree((text) => text.length, tree) satisfies shop.Tree<number>,
  results: shop.main({ Print: (n) => void printed.push(n), Read: () => 1 }) satisfies bigint[],
  printed,
  offered: shop.several.tag === 'Several' ? shop.several.value(3n) : [],
  constants: [shop.vat satisfies bigint, shop.delete satisfies string],
};

export const withoutName = () => shop.total([{ name: '', count: 1 }], stock);

export const offers: shop.Offer[] = [
  { tag: 'Priced', value: () => 1n },
  // @ts-expect-error A function of the caller's is given no answers.
  { tag: 'Priced', value: (name, answers) => BigInt(answers.Price(name)) },
  // @ts-expect-error Nor can it have several results.
  { tag: 'Several', value: (n) => [n, n] },
];

export function mistakes() {
  // @ts-expect-error Its operations need answers.
  shop.total([]);
  // @ts-expect-error A price is a number.
  shop.total([], { ...stock, Price: () => 'free' });
  // @ts-expect-error It is private.
  shop.double(1);
  // @ts-expect-error Only the module makes references.
  shop.tick({});
}
