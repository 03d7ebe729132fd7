// Program text reaches Markdown only through these, so that it stays text.

const longestBacktickRun = (text: string): number =>
  (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);

export function codeBlock(code: string, language = ''): string {
  const fence = '`'.repeat(Math.max(3, longestBacktickRun(code) + 1));
  return `${fence}${language}\n${code}\n${fence}`;
}

export function codeSpan(code: string): string {
  const line = code.replace(/\s+/g, ' ');
  const fence = '`'.repeat(longestBacktickRun(line) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

/** Escapes everything that Markdown could read as markup or a link. */
export const plainText = (text: string): string => text.replace(/[\\`*_{}[\]()<>#+\-.!|~&:@=$]/g, '\\$&');

/** A message in the style of diagnostics: what stands in backticks becomes code, and the rest stays text. */
export const prose = (message: string): string =>
  message
    .split(/`([^`\r\n]+)`/)
    .map((part, index) => (index % 2 === 1 ? codeSpan(part) : plainText(part)))
    .join('');
