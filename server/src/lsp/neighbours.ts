import { languageOfPath } from '../documents/languages';
import type { OpenFile } from './open-file';
import { baseNameOf, isWithin, resolveLink } from './uris';
import type { Workspace } from './workspace';

/** Listing the folder of a file that is in no workspace may never end, if that is the user's home. */
const PATIENCE_MS = 1000;

/** Gives a document the other files of its language, so that it can propose them for import. */
export async function introduceNeighbours(workspace: Workspace, file: OpenFile): Promise<void> {
  const { document, place } = file;
  const keys = await workspace.allKeys();
  const folder = resolveLink(place.uri, '.', undefined);
  if (
    folder !== undefined &&
    !workspace.client.folders.some((root) => isWithin(place.realUri, workspace.realKeyOf(root)))
  ) {
    const givenUp = new Promise<string[]>((resolve) => setTimeout(resolve, PATIENCE_MS, []));
    for (const key of await Promise.race([workspace.files.list(folder), givenUp])) keys.add(key);
  }
  const alike = [...keys].filter((key) => languageOfPath(baseNameOf(key)) === document.language);
  document.meetNeighbours?.(await Promise.all(alike.map((key) => file.links.readOne(key))));
}
