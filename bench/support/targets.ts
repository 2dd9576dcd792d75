import { join } from 'node:path';
import sharp from 'sharp';
import type { StyleName } from '../../src/styles/styles.js';
import { packagePath } from '../../src/support/package.js';
import { Random } from '../../src/support/random.js';

const SIDE = 512;
const SHAPES = 600;

/** Overlapping discs whose sizes follow a power law, which have much the statistics of a photograph. */
async function writeDeadLeaves(path: string): Promise<void> {
  const random = new Random('leaves');
  const discs = Array.from({ length: SHAPES }, (_, index) => {
    const light = random.between(30, 200);
    const colour = [0, 1, 2].map(() => light + random.between(-30, 50)).join();
    const radius = SIDE / 2 / Math.sqrt(index + 1);
    return `<circle cx="${random.below(SIDE)}" cy="${random.below(SIDE)}" r="${radius}" fill="rgb(${colour})"/>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}">${discs.join('')}</svg>`;
  await sharp(Buffer.from(svg)).flatten({ background: 'grey' }).blur(1.5).toFile(path);
}

/** The words of an `evolve` command for each style, which goes on for as long as it is allowed. */
export async function workloads(folder: string): Promise<Record<StyleName, string[]>> {
  const picture = join(folder, 'leaves.png');
  await writeDeadLeaves(picture);
  return {
    figure: [packagePath('fitness/targets/pinwheel.png'), '--style=figure', '--without=early-stop'],
    paint: [picture, '--style=paint'],
    pen: [picture, '--style=pen'],
    looks: ['--style=looks'],
  };
}
