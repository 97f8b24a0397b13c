import { describe, expect, it } from 'vitest';
import { contentOf } from '../../src/files/content.js';
import { decodeDocument, decodeText } from '../../src/files/decode.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();

describe('decoding', () => {
  const text = 'let café = "€ 😀";\n';

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-8 with two marks', Buffer.from(`\uFEFF\uFEFF${text}`)],
    ['UTF-16LE with a mark', utf16le(`\uFEFF${text}`)],
    ['UTF-16BE with a mark', utf16be(`\uFEFF${text}`)],
    ['UTF-16LE without one', utf16le(text)],
    ['UTF-16BE without one', utf16be(text)],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });

  it.each([
    ['undeclared bytes as windows-1252', '\x93caf\xe9\x94 \x80', {}, '“café” €'],
    ['UTF-8 with a stray byte as UTF-8', 'caf\xc3\xa9 \xc3\xa0 \xa9', {}, 'café à \uFFFD'],
    ['<meta charset>', '<META CHARSET=windows-1251>\xe4\xe0', { language: 'html' }, 'да'],
    [
      '<meta http-equiv>',
      '<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">\x95\x5c',
      { language: 'html' },
      '表',
    ],
    ['past a commented <meta>', '<!-- <meta charset=koi8-r> -->\xc3\xa9', { language: 'html' }, 'é'],
    ['a claim of UTF-16 as UTF-8', '<meta charset="utf-16">\xc3\xa9', { language: 'html' }, 'é'],
    ['past an unknown label', '<meta charset="klingon">\xc3\xa9', { language: 'html' }, 'é'],
    ['an XML declaration', '<?xml version="1.0" encoding="ISO-8859-2"?>\xb3', { language: 'svg' }, 'ł'],
    ['@charset', '@charset "iso-8859-15";\xa4', { language: 'css' }, '€'],
    ['no <meta> in a script', '"<meta charset=koi8-r>"\xc3\xa9', { language: 'js' }, 'é'],
    ['a header before <meta>', '<meta charset=utf-8>\xe4\xe0', { language: 'html', header: 'cp1251' }, 'да'],
    ['a mark before a header', '\xef\xbb\xbf\xc3\xa9', { header: 'windows-1251' }, 'é'],
    ["the page's encoding", '\x95\x5c', { language: 'js', inherited: 'shift_jis' }, '表'],
    ["valid UTF-8 before the page's encoding", '\xc3\xa9', { language: 'js', inherited: 'shift_jis' }, 'é'],
  ])('reads %s', (_, bytes, hints, ending) => {
    expect(decodeDocument(latin1(bytes), hints).slice(-ending.length)).toBe(ending);
  });
});

describe('telling code from data', () => {
  const nullPacket = Buffer.concat([latin1('G\x1f\xff\x10'), Buffer.alloc(184, 0xff)]);

  it.each([
    ['an MPEG stream of padding', Buffer.concat([nullPacket, nullPacket, nullPacket])],
    ['the start of an MPEG stream', latin1('G@\x00\x10\x00')],
    ['a PNG', latin1('\x89PNG\r\n\x1a\n\0\0\0\rIHDR')],
    ['zeros', Buffer.alloc(512)],
    ['a Qt translation', latin1('<?xml version="1.0"?>\n<!DOCTYPE TS>')],
  ])('passes over %s', (_, bytes) => {
    expect(contentOf(bytes, { language: 'ts' })).toEqual({ binary: true });
  });

  it.each(['', 'const separator = "\0";', 'const red = "\x1b[31m\x1b[0m\x1b[1m";', 'G'.repeat(400)])(
    'reads %j',
    (text) => {
      expect(contentOf(Buffer.from(text), { language: 'ts' })).toEqual({ text });
    },
  );
});

it('takes a script with a table of control characters for code', () => {
  const text = `/* ${'A code page. '.repeat(5)}*/ var table = "${'\x01\x02\x03'.repeat(100)}";`;
  expect(contentOf(Buffer.from(text), { language: 'js' })).toEqual({ text });
});
