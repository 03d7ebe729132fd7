import type { CertificateView } from '../views/messages';
import { termCode } from './code';
import { element } from './dom';

export function showCertificate({ html }: CertificateView, page: HTMLElement): void {
  const article = element('main', 'certificate');
  // The server has escaped the program's text in the Markdown that this was rendered from.
  article.innerHTML = html;
  for (const block of article.querySelectorAll('pre'))
    block.replaceChildren(termCode(block.textContent.trimEnd()));
  page.replaceChildren(article);
}
