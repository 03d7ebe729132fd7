// Pieces of program text that know how tightly they bind.
import type { Random } from './random';

export enum Level {
  /** Reaches as far right as it can: `let`, `;`, `fun`, `if` and the like. */
  Open,
  Assignment,
  Ascription,
  Pipe,
  Or,
  And,
  Comparison,
  Cons,
  Sum,
  Product,
  Application,
  Read,
  Atom,
}

export interface Code {
  text: string;
  level: Level;
  /** A `fun` as what follows the name in an equation. */
  equation?: string;
}

export const code = (level: Level, text: string): Code => ({ level, text });
export const atom = (text: string) => code(Level.Atom, text);
export const opened = (text: string) => code(Level.Open, text);
export const applied = (text: string) => code(Level.Application, text);

/** The text for a place that needs `least`, with parentheses only if it must have them. */
export const at = (least: Level, { text, level }: Code) => (level >= least ? text : `(${text})`);
export const argument = (piece: Code) => at(Level.Read, piece);

export const letIn = (name: string, bound: Code, body: Code) =>
  opened(`let ${name} = ${bound.text} in ${body.text}`);
export const sequence = (first: Code, rest: Code) => opened(`${at(Level.Assignment, first)}; ${rest.text}`);
export const call = (callee: Code, operand: Code) =>
  applied(`${at(Level.Application, callee)} ${argument(operand)}`);

/** A string stays on one line and holds no comment, so `layOut` leaves what is between these marks alone. */
export const unbroken = (text: string) => atom(`«${text}»`);

/** Breaks lines, and scatters comments that are numbered `keep1`, `keep2` and so on. */
export function layOut(random: Random, program: string): string {
  const [comments, breaks] = [random.pick([0, 0.01, 0.04, 0.15]), random.pick([0, 0.5, 1])];
  let count = 0;
  const comment = () =>
    random.pick([
      (mark) => ` -- ${mark}\n  `,
      (mark) => `\n  -- ${mark} (let x = ;;\n  `,
      (mark) => ` (* ${mark} *) `,
      (mark) => ` (* ${mark} (* in ;; *)\n  x *) `,
    ])(`keep${++count}`);
  let depth = 0;
  return program.replace(/[«»]| |\n|(?<=\()(?!\))|(?<![(*])(?=\))/g, (gap, offset) => {
    if (gap === '«' || gap === '»') {
      depth += gap === '«' ? 1 : -1;
      return '';
    }
    if (depth > 0) return gap;
    if (random.chance(comments)) return gap === '\n' ? `${comment().trimEnd()}\n` : comment();
    const endsStatement = gap === ' ' && /( in|;)$/.test(program.slice(Math.max(0, offset - 3), offset));
    return endsStatement && random.chance(breaks) ? '\n  ' : gap;
  });
}
