import type { CancellationToken } from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import { isRefusal, type EffectExplanation, type SharedName } from '../../language-api/results';
import { quote } from '../../text/wording';
import type { EffectPlace } from '../extensions';
import type { OpenFile } from '../open-file';
import type { Provider, Session } from '../session';
import { askUsers } from '../users';

export const explainEffect: Provider = (session) => {
  session.onCommand('gimel/explainEffect', async (file, { position }, token) => {
    const found = await session.complete(
      file,
      token,
      asking(file.document, 'explainEffect', file.offsetAt(position)),
    );
    if (!found) return { refused: 'Effects are explained in Gimel and Alef programs.' };
    const further = found.leaves ? await handlersInImporters(session, file, found.leaves, token) : [];
    const own = isRefusal(found) ? [] : located(file, file, found.places);
    if (further.length === 0)
      return isRefusal(found) ? { refused: found.refused } : { title: found.title, places: own };
    const places = [...(isRefusal(found) || found.isGuess ? [] : own), ...further];
    const distinct = new Map(places.map((place) => [JSON.stringify(place), place]));
    return { title: `What may take this ${quote(found.leaves?.name ?? '')}`, places: [...distinct.values()] };
  });
  return {};
};

async function handlersInImporters(
  session: Session,
  origin: OpenFile,
  call: SharedName,
  token: CancellationToken,
): Promise<EffectPlace[]> {
  const answers = await askUsers(session, origin, call, token, ({ document }, shared) =>
    asking(document, 'handlersOf', shared),
  );
  // Each importer finds the places of the first file again.
  return answers
    .flatMap(({ file, answer = [] }) => located(origin, file, answer))
    .filter(({ uri }) => uri !== undefined);
}

/** Only a place outside the file that was asked about has a `uri`. */
const located = (origin: OpenFile, file: OpenFile, places: EffectExplanation['places']): EffectPlace[] =>
  places.flatMap(({ span, uri, text }) => {
    const place = file.locate(span, uri);
    return place ? [{ range: place.range, text, ...(place.uri !== origin.uri && { uri: place.uri }) }] : [];
  });
