import type { Range } from 'vscode-languageclient';
import { tellExtension } from './host';

type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing in a program is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  created.className = className;
  for (const child of children) if (child) created.append(child);
  return created;
}

export function button(
  className: string,
  title: string,
  onClick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const created = element('button', className, ...children);
  created.title = title;
  created.addEventListener('click', onClick);
  return created;
}

/** Something that selects its source when it is clicked, if it has one. */
export function sourceLink(
  className: string,
  title: string,
  range: Range | undefined,
  ...children: Child[]
): HTMLElement {
  if (!range) return Object.assign(element('div', className, ...children), { title });
  const select = (): void => {
    document.querySelector('.selected')?.classList.remove('selected');
    link.classList.add('selected');
    tellExtension({ kind: 'reveal', range });
  };
  const link = button(`${className} source-link`, title, select, ...children);
  return link;
}

/** A message in the style of diagnostics: what stands in backticks is code. */
export const prose = (message: string): Child[] =>
  message.split(/`([^`\n]+)`/).map((part, index) => (index % 2 === 1 ? element('code', '', part) : part));
