import type { RunPlace } from '../language-api/run';
import type { Place } from '../trusted/machine/code';
import { shift } from '../trusted/text/span';

export function locate(place: Place | undefined): RunPlace {
  if (!place) return {};
  const { uri, offset } = place.origin;
  return { span: shift(place.span, offset), ...(uri !== undefined && { uri }) };
}
