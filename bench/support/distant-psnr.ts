/** PSNR as seen from a distance, where a pen's lines blend into tones: both pictures are blurred first. */
import sharp from 'sharp';
import { type Pixels, pixelsOf, sharpOf } from '../../src/render/pixels.js';
import { comparePixels } from '../../src/fitness/score.js';

/** The blur's standard deviation, as a share of the longer side: about a millimetre on A4 paper. */
const VIEWING_BLUR = 0.004;
/** In pixels. sharp refuses less. */
const LEAST_BLUR = 0.3;

/** A drawing with one pen can only match the target's greys. */
export async function distantPsnr(picture: Pixels, target: Pixels, isInGrey: boolean): Promise<number> {
  const sigma = Math.max(LEAST_BLUR, VIEWING_BLUR * Math.max(target.width, target.height));
  const seen = async (pixels: Pixels): Promise<Pixels> => {
    const { width, height } = pixels;
    const levels = await sharpOf(pixels).removeAlpha().greyscale(isInGrey).raw().toBuffer();
    const raw = { width, height, channels: isInGrey ? 1 : 3 } as const;
    return pixelsOf(sharp(levels, { raw }).blur(sigma).toColourspace('srgb'));
  };
  return comparePixels(...(await Promise.all([seen(picture), seen(target)]))).psnr;
}
