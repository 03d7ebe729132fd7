import type { Provider } from '../session';

export const generate: Provider = (session) => {
  session.onCommand('gimel/generate', ({ document }, { format }) => {
    const text = document.generate?.(format) ?? {
      refused: `${format === 'latex' ? 'LaTeX' : 'TypeScript'} is generated from a .fpl specification.`,
    };
    return typeof text === 'string' ? { text } : text;
  });
  return {};
};
