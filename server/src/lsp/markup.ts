import { MarkupKind, type MarkupContent } from 'vscode-languageserver';

const CODE_OR_MARKUP = /^(`{3,})\w*\n([^]*?)\n\1$|\\([!-/:-@[-`{-~])|(`+) ?(.+?) ?\4(?!`)|\*\*/gm;

/** Markdown for a client that lists it among its `formats`, and otherwise the same as plain text. */
export function toMarkup(markdown: string, formats: readonly MarkupKind[] | undefined): MarkupContent {
  if (formats?.includes(MarkupKind.Markdown)) return { kind: MarkupKind.Markdown, value: markdown };
  const value = markdown.replace(
    CODE_OR_MARKUP,
    (_all, _fence, block?: string, escaped?: string, _ticks?: string, code?: string) =>
      block ?? escaped ?? (code === undefined ? '' : `\`${code}\``),
  );
  return { kind: MarkupKind.PlainText, value };
}
