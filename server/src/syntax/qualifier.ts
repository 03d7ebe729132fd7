import type { Dialect } from '../trusted/syntax/dialect';
import { lex } from '../trusted/syntax/lexer';

/** Whether a text can stand before the dot of `list.map`. The name of a file need not. */
export function isQualifier(text: string, dialect: Dialect): boolean {
  const [token, more] = lex(`${text} =`, dialect).tokens;
  return token?.kind === '$name' && token.text === text && more?.kind === '=' && text !== '_';
}

/** What to write after `as`, for a module whose own name is taken. */
export function freeQualifier(own: string, dialect: Dialect, isFree: (name: string) => boolean): string {
  const stem = isQualifier(own, dialect) ? own : 'module';
  for (let suffix = 2; ; suffix++) if (isFree(`${stem}${suffix}`)) return `${stem}${suffix}`;
}
