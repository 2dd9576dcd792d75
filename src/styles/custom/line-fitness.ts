/** The figure style's chamfer error, as a fitness for `evolvePrograms`. */
import { ChamferError } from '../../fitness/chamfer/chamfer-error.js';
import { readTarget } from '../../formats/read-target.js';
import { DistanceField } from '../../image/distance-field.js';
import { readSkeleton } from '../../image/skeleton.js';
import type { Program } from '../../language/program.js';

/** The chamfer error's raster is far coarser than this. */
const READING_SIZE = 512;

/** How far a program's lines are from those of the drawing at a path, in parts. They add up to 0 for a perfect copy. */
export async function lineFitness(imagePath: string): Promise<(program: Program) => number[]> {
  const target = await readTarget(imagePath);
  const chamfer = new ChamferError(
    new DistanceField(readSkeleton(await target.atSize(READING_SIZE), target.name).skeleton),
  );
  return (program) => [...chamfer.parts(program)];
}
