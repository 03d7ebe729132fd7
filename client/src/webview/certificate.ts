import type { CertificateView } from '../views/messages';
import { termCode } from './code';
import { button, element } from './dom';
import { tellExtension } from './host';

export function showCertificate({ html }: CertificateView, page: HTMLElement): void {
  const article = element('main', 'certificate');
  // The server has escaped the program's text in the Markdown that this was rendered from.
  article.innerHTML = html;
  for (const block of article.querySelectorAll('pre'))
    block.replaceChildren(termCode(block.textContent.trimEnd()));
  for (const anchor of article.querySelectorAll('a')) {
    const link = anchor.getAttribute('href') ?? '';
    anchor.replaceWith(
      button('link', link, () => tellExtension({ kind: 'open-link', link }), ...anchor.childNodes),
    );
  }
  const prove = button(
    'tool',
    'Have Coq prove this very edit',
    () => tellExtension({ kind: 'prove' }),
    'Prove in Coq',
  );
  page.replaceChildren(element('header', '', prove), article);
}
