// The wording that built modules carry, which therefore imports nothing.

export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Program text on one line and of bounded length. */
export function excerpt(text: string, limit = 40): string {
  const characters = Array.from(
    text
      .slice(0, limit * 20)
      .normalize()
      .replace(/\s+/g, ' ')
      .trim(),
  );
  return characters.length <= limit ? characters.join('') : `${characters.slice(0, limit - 1).join('')}…`;
}
