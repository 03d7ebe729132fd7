// How each form of the machine's code is written, given how its parts are.
import type { Code } from '../trusted/machine/code';
import { quoteString } from '../trusted/machine/strings';
import { showPattern, type NameOf } from '../types/show-pattern';

/** From the loosest: what reaches as far right as it can, an operator, a call, an atom. */
export const [OPEN, OPERATOR, CALL, ATOM] = [0, 1, 2, 3];

export type Text = string | readonly Text[] | { readonly marked: Text };

export interface Written {
  readonly text: Text;
  readonly level: number;
}

export const written = (level: number, ...text: Text[]): Written => ({ text, level });
export const ELLIPSIS = written(ATOM, '…');

export const at = (level: number, { text, level: own }: Written): Text =>
  own < level ? ['(', text, ')'] : text;

export const separated = (items: readonly Text[], separator = ', '): Text =>
  items.map((item, index) => [index > 0 ? separator : '', item]);

const nameOf: NameOf = ({ name }) => name;

/** What stands before the `->` or the `=` of a part that binds. */
function binderOf(code: Code, index: number): string {
  const part = code.parts[index] as Code;
  if (part.instruction === 'destructure') return patternOf(part, 0);
  const before = code.parts.slice(0, index).filter((other, place) => hasPattern(code, other, place)).length;
  const own = hasPattern(code, part, index) ? code.patterns[before] : undefined;
  return own && code.instruction !== 'handler' ? showPattern(own, nameOf) : (code.names[index]?.[0] ?? '_');
}

const hasPattern = (code: Code, part: Code, index: number): boolean =>
  part.instruction === 'destructure' || (code.patterns.length > 0 && code.names[index]?.[0] === '_');

function patternOf(code: Code, arm: number): string {
  const names = [...(code.names[arm + 1] ?? [])];
  return showPattern(code.patterns[arm] as Code['patterns'][number], nameOf, () => names.shift() ?? '_');
}

const asAtom = (binder: string): string => (/^[^\s]*$|^[([{<]/.test(binder) ? binder : `(${binder})`);

/** The clauses of a handler, less a `val` clause that the text leaves out. */
export function clausesOf(handler: Code, part: (index: number) => Written): Text[] {
  return handler.parts.flatMap(({ place }, index): Text[] => {
    const binder = asAtom(binderOf(handler, index));
    if (index > 0)
      return [
        [
          `${handler.definitions[index - 1]?.name} ${binder} ${handler.names[index]?.at(-1)} -> `,
          at(OPERATOR, part(index)),
        ],
      ];
    return place && place.span.start === place.span.end ? [] : [[`val ${binder} -> `, at(OPERATOR, part(0))]];
  });
}

export const inlineHandler = (body: Written, clauses: readonly Text[]): Written =>
  written(OPEN, 'handle ', body.text, ' with ', separated(clauses, ' | '));

/** A node that has parts. It asks for each of them once at most, from left to right. */
export function formOf(code: Code, part: (index: number) => Written): Written {
  const [atom, open] = [
    (index: number): Text => at(ATOM, part(index)),
    (index: number): Text => part(index).text,
  ];
  const operand = (index: number): Text => at(CALL, part(index));
  const all = (): Text => separated(code.parts.map((_, index) => open(index)));
  const [label = ''] = code.labels;
  switch (code.instruction) {
    case 'lambda':
      return written(OPEN, `fun ${asAtom(binderOf(code, 0))} -> `, open(0));
    case 'handler': {
      const clauses = clausesOf(code, part);
      const value = clauses.length > code.definitions.length ? clauses.shift() : 'val x -> x';
      return written(OPEN, 'handler ', value as Text, ', { ', separated(clauses), ' }');
    }
    case 'apply':
      return written(CALL, operand(0), ' ', atom(1));
    case 'pipe':
      return written(
        OPERATOR,
        code.parts[0]?.instruction === 'write' ? operand(0) : at(OPERATOR, part(0)),
        ' |> ',
        operand(1),
      );
    case 'binary':
      return written(OPERATOR, operand(0), ` ${label} `, operand(1));
    case 'write':
      return written(OPERATOR, operand(0), ' := ', operand(1));
    case 'perform':
    case 'construct': {
      const name = code.definitions[0]?.name ?? '';
      return code.parts.length === 0 ? written(ATOM, name) : written(CALL, `${name} `, atom(0));
    }
    case 'succ':
    case 'ref':
    case 'fix':
      return written(CALL, `${code.instruction} `, atom(0));
    case 'read':
      return written(CALL, '!', atom(0));
    case 'choose':
      return written(CALL, 'choose ', atom(0), ' ', atom(1));
    case 'prec':
    case 'loop':
      return written(CALL, 'prec ', atom(0), ' ', atom(1), ` (${code.names[2]?.join(' ')}. `, open(2), ')');
    case 'let':
    case 'unpack':
    case 'letRec': {
      const binder = binderOf(code, 1);
      if (binder === '_' && code.instruction === 'let')
        return written(OPEN, at(OPERATOR, part(0)), '; ', open(1));
      const head =
        code.instruction === 'unpack'
          ? `{…, ${binder}}`
          : code.instruction === 'letRec'
            ? `rec ${binder}`
            : binder;
      return written(OPEN, `let ${head} = `, open(0), ' in ', open(1));
    }
    case 'if':
      return written(OPEN, 'if ', open(0), ' then ', open(1), ' else ', open(2));
    case 'match':
      return written(
        OPEN,
        'match ',
        open(0),
        ' with 0 -> ',
        at(OPERATOR, part(1)),
        ` | succ ${binderOf(code, 2)} -> `,
        open(2),
      );
    case 'destructure':
      return written(OPEN, `let ${patternOf(code, 0)} = `, open(0), ' in ', open(1));
    case 'case':
      return written(
        OPEN,
        'case ',
        open(0),
        ' of ',
        separated(
          code.patterns.map((_, arm) => [
            `${patternOf(code, arm)} -> `,
            at(arm + 1 < code.patterns.length ? OPERATOR : OPEN, part(arm + 1)),
          ]),
          ' | ',
        ),
      );
    case 'try':
      return written(OPEN, 'try ', open(0), ' with ', open(1));
    case 'handle':
      return written(OPEN, 'with ', at(OPERATOR, part(0)), ' handle ', open(1));
    case 'list':
      return written(ATOM, '[', all(), ']');
    case 'tuple':
      return written(ATOM, '(', all(), ')');
    case 'record':
      return written(
        ATOM,
        '{',
        separated(code.labels.map((field, index) => [`${field} = `, open(index)])),
        '}',
      );
    case 'variant':
      return written(ATOM, `<${label} = `, operand(0), '>');
    case 'project':
      return written(ATOM, atom(0), `.${label}`);
    case 'package':
      return written(ATOM, '{*…, ', open(0), '}');
    case 'interpolation':
      return written(
        ATOM,
        '"',
        code.labels.map((piece, index) => [
          quoteString(piece).slice(1, -1),
          index < code.parts.length ? ['${', open(index), '}'] : '',
        ]),
        '"',
      );
    case 'define':
      return part(0);
    case 'fail':
      return written(ATOM, 'fail');
    case 'hole':
      return written(ATOM, code.place?.origin.text.slice(code.place.span.start, code.place.span.end) ?? '?');
    case 'local':
    case 'global':
    case 'constant':
    case 'primitive':
      return ELLIPSIS;
  }
}
