// Types that hold a value of another type and give it back. A rule about where a type stands must see through all.
import type { Random } from './random';

/** A program, and whether the rules allow it. */
export interface Puzzle {
  text: string;
  isTyped: boolean;
}

export interface Holder {
  type(content: string): string;
  put(term: string): string;
  take(term: string): string;
}

/** In each, `$&` is the type, the term to hold, and the holder. All are strictly positive. */
const HOLDERS = [
  ['(nat, $&)', '(1, $&)', '$&.2'],
  ['{held : $&}', '{held = $&}', '$&.held'],
  ['<held : $&>', '<held = $&>', '(case $& of <held = held> -> held)'],
  ['(unit -> $&)', '(fun () -> $&)', '($& ())'],
  ['(forall Any. $&)', '(fun [Any] -> $&)', '($& [nat])'],
  ['(Result $& empty)', '(Ok $&)', '(case $& of Ok held -> held)'],
  ['(Wrap $&)', '(Wrap $&)', '(let Wrap held = $& in held)'],
  ['(Same $&)', '$&', '$&'],
];

const DECLARATIONS = {
  Wrap: 'data Wrap T = Wrap T',
  Same: 'type Same T = T',
  Ask: 'effect Ask T { Ask : unit -> T }',
  Later: 'data Later [e] = Later (unit -> nat<e>)',
};

export const fill = (template: string, part: string) => template.replaceAll('$&', () => part);

/** Up to two of them, one in the other. */
export function someHolder(random: Random): Holder {
  const layers = Array.from({ length: random.below(3) }, () => random.pick(HOLDERS));
  return {
    type: (content) => layers.reduce((inner, [type]) => fill(type, inner), content),
    put: (term) => layers.reduce((inner, [, put]) => fill(put, inner), term),
    take: (term) => layers.reduceRight((outer, [, , take]) => fill(take, outer), term),
  };
}

/** The items in any order, with the declarations that they use. */
export function programOf(random: Random, items: string[]): string {
  const used = Object.entries(DECLARATIONS).filter(([name]) => items.some((item) => item.includes(name)));
  return `${random.shuffled([...used.map(([, text]) => text), ...items]).join(';;\n')}\n`;
}
