/** Text files in any of the usual encodings. */
import { InputError } from './errors.js';

const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/;
const SNIFFED_BYTES = 200;

/** Decodes a text file however it was saved, and ends every line with LF. `file` names it in errors. */
export function decodeText(bytes: Uint8Array, file: string): string {
  return decode(bytes, file).replace(/\r\n?/g, '\n');
}

function decode(bytes: Uint8Array, file: string): string {
  const marked = markedEncoding(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  const declared = DECLARED_ENCODING.exec(new TextDecoder('latin1').decode(bytes.subarray(0, SNIFFED_BYTES)))?.[1];
  try {
    // Valid UTF-8 is next to never an accident, whereas editors convert files and leave the declaration as it was.
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const encoding = declared === undefined || /^utf/i.test(declared) ? 'windows-1252' : declared;
    try {
      // Streaming avoids a shortcut in some releases of Node that reads Windows-1252 as Latin-1.
      const decoder = new TextDecoder(encoding);
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      throw new InputError(`${file} declares the unknown encoding ${encoding}: save it as UTF-8`);
    }
  }
}

/** The encoding that a byte-order mark gives, or the zero bytes of UTF-16 without one. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return 'utf-16be';
  return undefined;
}
