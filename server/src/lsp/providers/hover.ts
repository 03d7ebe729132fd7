import { toMarkup } from '../markup';
import type { Provider } from '../session';

export const hover: Provider = (session) => {
  session.connection.onHover(
    session.handler((file, { position }) => {
      const found = file.document.hover?.(file.offsetAt(position));
      const formats = session.supports.hover?.contentFormat;
      return found && { range: file.rangeOf(found.span), contents: toMarkup(found.markdown, formats) };
    }),
  );
  return { hoverProvider: true };
};
