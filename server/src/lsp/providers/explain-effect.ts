import { asking } from '../../language-api/asking';
import { isRefusal } from '../../language-api/results';
import type { Provider } from '../session';

export const explainEffect: Provider = (session) => {
  session.onCommand('gimel/explainEffect', async (file, { position }, token) => {
    const found = await session.complete(
      file,
      token,
      asking(file.document, 'explainEffect', file.offsetAt(position)),
    );
    if (!found) return { refused: 'Effects are explained in Gimel and Alef programs.' };
    if (isRefusal(found)) return found;
    return {
      title: found.title,
      places: found.places.map(({ span, text }) => ({ range: file.rangeOf(span), text })),
    };
  });
  return {};
};
