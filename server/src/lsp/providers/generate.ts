import type { Provider } from '../session';

export const generate: Provider = (session) => {
  session.onCommand('gimel/generate', ({ document }) => {
    const text = document.generate?.() ?? { refused: 'TypeScript is generated from a .fpl specification.' };
    return typeof text === 'string' ? { text } : text;
  });
  return {};
};
