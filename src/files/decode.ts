import { areaOfLanguage, type Language } from '../model/language.js';

/** What is known of a document's encoding from outside it. */
export interface EncodingHints {
  language?: Language;
  /** The charset of an HTTP response. Only a byte-order mark outranks it. */
  header?: string;
  /** The encoding of the page that loads the document. It serves when the bytes are not UTF-8. */
  inherited?: string;
}

/** How many bytes are searched for a declaration. Browsers also honour one past the standard's 1,024. */
const HEAD_BYTES = 8192;

/** Decodes a file that declares no encoding of its own, such as a config file. */
export function decodeText(bytes: Uint8Array): string {
  return decodeDocument(bytes, {});
}

/** Decodes a document as a browser would, and makes a careful guess where nothing names the encoding. */
export function decodeDocument(bytes: Uint8Array, { language, header, inherited }: EncodingHints): string {
  const encoding =
    markedEncoding(bytes) ??
    knownEncoding(header) ??
    unmarkedUtf16(bytes) ??
    (language && canDeclareEncoding(language) ? declaredEncoding(headOf(bytes), language) : undefined);
  const text = encoding
    ? decodeAs(bytes, encoding)
    : (validUtf8(bytes) ?? decodeAs(bytes, inherited ?? guessedEncoding(bytes)));
  // Files that were joined or saved twice can start with more than one mark.
  return text.replace(/^\uFEFF+/, '');
}

/** The encoding that a document's `<meta>`, XML declaration or `@charset` names. */
export function declaredEncoding(text: string, language: Language): string | undefined {
  if (!canDeclareEncoding(language)) return undefined;
  const head = text.slice(0, HEAD_BYTES);
  const declaration =
    areaOfLanguage(language) === 'css'
      ? /^@charset\s+["']([\w:.-]+)["']/i.exec(head)
      : (/^<\?xml\s[^>]*?encoding\s*=\s*["']([\w:.-]+)/.exec(head) ??
        /<meta\s[^<>]*?charset\s*=\s*["']?\s*([\w:.-]+)/i.exec(head.replace(/<!--[^]*?(?:-->|$)/g, '')));
  const encoding = knownEncoding(declaration?.[1]);
  // A declaration that could be read byte by byte was not written in UTF-16.
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

function canDeclareEncoding(language: Language): boolean {
  return areaOfLanguage(language) !== 'js' && language !== 'manifest';
}

function headOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
}

function validUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function markedEncoding({ 0: first, 1: second, 2: third }: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

function knownEncoding(label: string | undefined): string | undefined {
  try {
    return label ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

/** Code is largely ASCII, so in UTF-16 the zero bytes gather on one side of the pairs. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  if (bytes.length % 2 !== 0 || !head.includes(0)) return undefined;
  let lean = 0;
  for (let i = 0; i < head.length; i += 2) lean += Number(head[i + 1] === 0) - Number(head[i] === 0);
  if (Math.abs(lean) <= head.length / 8) return undefined;
  return lean > 0 ? 'utf-16le' : 'utf-16be';
}

/** Tells UTF-8 with a few stray bytes from a legacy code page, of which windows-1252 is the browsers' default. */
function guessedEncoding(bytes: Uint8Array): string {
  const text = decodeAs(bytes, 'utf-8');
  let balance = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance > 0 ? 'utf-8' : 'windows-1252';
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  if (encoding === 'utf-8') return decoder.decode(bytes);
  // Outside streaming mode, Node.js 20 and 22 read windows-1252 as Latin-1, which loses € and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
