import type { UntypedPattern } from '../trusted/core/erase';
import { quoteString } from '../trusted/machine/show';
import { CONS, NIL, type DefinitionId } from '../trusted/names/definition';

/** What a file calls a constructor. */
export type NameOf = (id: DefinitionId) => string;

/** A pattern as a program would write it. `nextVariable` gives the text of each variable, from left to right. */
export function showPattern(root: UntypedPattern, nameOf: NameOf, nextVariable = (): string => '_'): string {
  function show(
    { kind, attributes, parts }: UntypedPattern,
    place: 'open' | 'head' | 'atom' = 'open',
  ): string {
    const [[tag], [part]] = [attributes, parts];
    const applied = (text: string): string => (place === 'atom' ? `(${text})` : text);
    switch (kind) {
      case 'variable':
        return nextVariable();
      case 'constant':
        if (typeof tag === 'string') return quoteString(tag);
        return tag === null ? '()' : typeof tag === 'bigint' && tag < 0n ? applied(String(tag)) : String(tag);
      case 'succ': {
        const inner = show(part as UntypedPattern, 'atom');
        return /^\d+$/.test(inner) ? String(BigInt(inner) + 1n) : applied(`succ ${inner}`);
      }
      case 'variant':
        return `<${String(tag)} = ${show(part as UntypedPattern)}>`;
      case 'tuple':
        return `(${parts.map((item) => show(item)).join(', ')})`;
      case 'record':
        return `{${parts.map((field, index) => `${String(attributes[index])} = ${show(field)}`).join(', ')}}`;
      case 'construct': {
        if (tag === NIL) return '[]';
        if (tag !== CONS) {
          const name = nameOf(tag as DefinitionId);
          return part ? applied(`${name} ${show(part, 'atom')}`) : name;
        }
        const [head = part, tail = part] = part?.parts ?? [];
        const [first, rest] = [show(head as UntypedPattern, 'head'), show(tail as UntypedPattern)];
        if (tail && isClosedList(tail)) return rest === '[]' ? `[${first}]` : `[${first}, ${rest.slice(1)}`;
        return place === 'open' ? `${first} :: ${rest}` : `(${first} :: ${rest})`;
      }
    }
  }
  return show(root);
}

function isClosedList({ attributes: [tag], parts: [cell] }: UntypedPattern): boolean {
  const tail = cell?.parts[1];
  return tag === NIL || (tag === CONS && tail !== undefined && isClosedList(tail));
}
