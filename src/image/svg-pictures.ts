/** The pictures inside an SVG. The renderer leaves out those that it cannot draw, and says nothing. */
import sharp from 'sharp';
import type { Warn } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';

const COMMENT_OR_LINK = /<!--[^]*?-->|(<(?:\w+:)?(?:image|feImage|use)\s[^>]*?href\s*=\s*)("[^"]*"|'[^']*')/g;
const LONGEST_QUOTE = 80;

/** Rewrites each embedded picture as a PNG, which the renderer does draw. Warns of those that stay missing. */
export async function embedPictures(text: string, name: string, warn: Warn): Promise<string> {
  const pieces: string[] = [];
  const missing = new Set<string>();
  let copied = 0;
  for (const match of text.matchAll(COMMENT_OR_LINK)) {
    if (match[0].startsWith('<!--')) continue;
    const address = match[2].slice(1, -1).trim();
    if (address === '' || address.startsWith('#') || address.startsWith('data:image/svg')) continue;
    if (!address.startsWith('data:')) {
      missing.add(`links to ${address.slice(0, LONGEST_QUOTE)}, which is left out: embed it, or save the whole as PNG`);
      continue;
    }
    const png = await asPng(address);
    if (!png) missing.add('has an embedded picture that cannot be decoded, which is left out: save the whole as PNG');
    pieces.push(text.slice(copied, match.index), `${match[1]}"${png ?? ''}"`);
    copied = match.index + match[0].length;
  }
  for (const message of missing) warn(`${name} ${message}`);
  return pieces.join('') + text.slice(copied);
}

async function asPng(address: string): Promise<string | undefined> {
  // Inkscape breaks the lines of base64 with character references.
  const bytes = Buffer.from(address.slice(address.indexOf(',') + 1).replace(/&#\w+;/g, ''), 'base64');
  try {
    const image = sharp(bytes, { limitInputPixels: LIMITS.imagePixels, failOn: 'error' });
    return `data:image/png;base64,${(await image.png({ compressionLevel: 1 }).toBuffer()).toString('base64')}`;
  } catch {
    return undefined;
  }
}
