import { decodeImage } from '../../src/image/target.js';

export const picture = (shapes: string, width = 64, height = 48) =>
  decodeImage(
    Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes}</svg>`),
    'picture.svg',
  );

/** A gradient, a small bright shape and a large dark one, for 64 by 48 pixels. */
export const SUNSET = `<linearGradient id="g" x2="0.3" y2="1"><stop stop-color="navy"/><stop offset="1" stop-color="orange"/></linearGradient>
  <rect width="100%" height="100%" fill="url(#g)"/><circle cx="44" cy="20" r="9" fill="ivory"/><path d="M0 48L20 15L45 48Z" fill="#132"/>`;
