/** Tells files apart by their content, since suffixes are so often wrong. The studio's page uses it too. */

const IMAGE_SIGNATURES: readonly (readonly [name: string, signature: RegExp])[] = [
  ['PNG', /^.PNG\r\n/s],
  ['JPEG', /^\xff\xd8\xff/],
  ['GIF', /^GIF8[79]a/],
  ['WebP', /^RIFF....WEBP/s],
  ['TIFF', /^(II\*\0|MM\0\*)/],
  ['AVIF', /^....ftyp(avi[fs]|mif1.{4,24}avif)/s],
  ['HEIC', /^....ftyp(hei[cxms]|hev[cxms]|m[is]f1)/s],
  ['BMP', /^BM....\0\0\0\0/s],
  ['SVG', /^(\xef\xbb\xbf)?\s*(<[?!][^>]*>\s*)*<svg[\s>]/],
];
const SNIFFED_BYTES = 1024;

export function imageFormatOf(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, SNIFFED_BYTES));
  return IMAGE_SIGNATURES.find(([, signature]) => signature.test(head))?.[0];
}

const LOOKALIKES: readonly (readonly [signature: RegExp, explanation: string])[] = [
  [/^\s*\{\\rtf/, 'is rich text (RTF): in TextEdit choose Format > Make Plain Text, and save it again'],
  [
    /^\s*(@prefix\s|@base\s|(PREFIX|BASE)\s[^\n]*<|<\w+:\/\/[^\s>]*>\s)/m,
    'is an RDF Turtle file (linked data), which has nothing to do with turtle graphics',
  ],
  [/^%PDF-/, 'is a PDF document, not a program'],
  [/^PK\p{Cc}\p{Cc}/u, 'is a ZIP archive or a word processor’s document: save the program as plain text'],
  [/\0/, 'is a binary file, not a program'],
];

/** Says what a text is, if it is one of the things that people mistake for a program. */
export function explainLookalike(text: string): string | undefined {
  const head = text.slice(0, SNIFFED_BYTES);
  return LOOKALIKES.find(([signature]) => signature.test(head))?.[1];
}

export function looksLikeXml(text: string): boolean {
  return /^\s*</.test(text);
}
