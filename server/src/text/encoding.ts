/** How a file's text is stored, so that it can be written back the same way. */
export interface Encoding {
  readonly name: 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';
  readonly hasByteOrderMark: boolean;
}

export const UTF_8: Encoding = { name: 'UTF-8', hasByteOrderMark: false };

export interface Decoded {
  /** Without the byte-order mark. What could not be decoded stands as U+FFFD. */
  readonly text: string;
  readonly encoding: Encoding;
  /** The first place in `text` that could not be decoded. */
  readonly problem?: { readonly offset: number; readonly message: string };
}

const BYTE_ORDER_MARK = '\ufeff';
const REPLACEMENT = '\ufffd';
const SNIFFED_BYTES = 4096;

export function decode(bytes: Uint8Array): Decoded {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff])) {
    const message = 'This file is encoded as UTF-32. Save it as UTF-8 or UTF-16.';
    return { text: '', encoding: UTF_8, problem: { offset: 0, message } };
  }
  const name = detect(bytes);
  const marked = new TextDecoder(name, { ignoreBOM: true }).decode(bytes);
  const encoding = { name, hasByteOrderMark: marked.startsWith(BYTE_ORDER_MARK) };
  const text = encoding.hasByteOrderMark ? marked.slice(1) : marked;
  if (!text.includes(REPLACEMENT)) return { text, encoding };

  // A file may hold U+FFFD itself, so compare bytes to find the first one that the decoder made up.
  const again = encode(text, encoding);
  const bad = again.findIndex((byte, index) => byte !== bytes[index]);
  if (bad < 0) return { text, encoding };
  const before = new TextDecoder(name).decode(again.subarray(0, bad), { stream: true });
  return { text, encoding, problem: { offset: before.length, message: describeInvalid(name) } };
}

export function encode(text: string, { name, hasByteOrderMark }: Encoding): Uint8Array {
  const marked = hasByteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (name === 'UTF-8') return new TextEncoder().encode(marked);
  const units = new DataView(new ArrayBuffer(marked.length * 2));
  for (let index = 0; index < marked.length; index++) {
    units.setUint16(index * 2, marked.charCodeAt(index), name === 'UTF-16LE');
  }
  return new Uint8Array(units.buffer);
}

const startsWith = (bytes: Uint8Array, prefix: readonly number[]): boolean =>
  prefix.every((byte, index) => bytes[index] === byte);

/** Programs are mostly ASCII, so UTF-16 without a mark shows as zeros in every other byte. */
function detect(bytes: Uint8Array): Encoding['name'] {
  if (startsWith(bytes, [0xff, 0xfe])) return 'UTF-16LE';
  if (startsWith(bytes, [0xfe, 0xff])) return 'UTF-16BE';
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) * 16 <= sample.length) return 'UTF-8';
  return odd > even ? 'UTF-16LE' : 'UTF-16BE';
}

const describeInvalid = (name: Encoding['name']): string =>
  name === 'UTF-8'
    ? 'This file is not valid UTF-8.\n' +
      'Its encoding may be a legacy code page, such as Windows-1252 or Latin-1. Save it as UTF-8.'
    : `This file's encoding is ${name}, but it is damaged here. Save it again, as UTF-8 or UTF-16.`;
