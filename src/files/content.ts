import { MAX_FILE_BYTES } from '../model/limits.js';
import { decodeDocument, type EncodingHints } from './decode.js';

/** What came of reading a file or a response: its text, that it holds no code, or why it could not be read. */
export type Content = { readonly text: string; digest?: string } | { binary: true } | { failure: string };

/** How much of a file shows whether it is binary. */
const SAMPLE_LENGTH = 4096;
const HEAD_LENGTH = 64;

const MPEG_PACKET_BYTES = 188;
const MPEG_SYNC_BYTE = 0x47;

// eslint-disable-next-line no-control-regex -- these are what tell binary data from text
const CONTROL_CHARACTERS = /[\x00-\x08\x0e-\x1a\x1c-\x1f]/g;

export function contentOf(bytes: Uint8Array, hints: EncodingHints): Content {
  if (isMpegStream(bytes)) return { binary: true };
  const text = decodeDocument(bytes, hints);
  const isQtTranslation = hints.language === 'ts' && /^<(?:\?xml |!DOCTYPE TS>)/.test(text);
  return isQtTranslation || isBinary(text) ? { binary: true } : { text };
}

export function tooLarge(): { failure: string } {
  return {
    failure: `Too large to check (the limit is ${MAX_FILE_BYTES / 2 ** 20} MB). Split the file, or leave it out with --ignore-pattern.`,
  };
}

/** A transport stream's padding has too few control characters to give it away, but its packets do. */
function isMpegStream(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  for (let i = 0; i < sample.length; i += MPEG_PACKET_BYTES) if (sample[i] !== MPEG_SYNC_BYTE) return false;
  return sample.length >= MPEG_PACKET_BYTES && sample.includes(0xff);
}

/** Real scripts have the odd control character in a string, so one alone proves nothing. A table of them follows some code. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const count = sample.match(CONTROL_CHARACTERS)?.length ?? 0;
  return (
    sample.slice(0, 4).includes('\0') ||
    (count > 2 && count > sample.length / 20 && sample.search(CONTROL_CHARACTERS) < HEAD_LENGTH)
  );
}
