/** `stats.csv`: a row for each generation, added to as the run goes. */
import { appendFile, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { GenerationStatistics } from '../../gp/statistics.js';
import { codeOf, messageOf, type Warn } from '../../support/errors.js';
import { explainFileError, writeWhole } from '../../support/files.js';
import { RUN_FILES } from './folder.js';

const HEADER = 'generation,evaluations,best_error,median_error,mean_nodes,distinct';
const DIGITS = 6;

function lineOf(row: GenerationStatistics): string {
  const measures = [row.bestError, row.medianError, row.meanNodes].map((value) => Number(value.toPrecision(DIGITS)));
  return `${[row.generation, row.evaluations, ...measures, row.distinct].join()}\n`;
}

/** A fault in writing it is a warning, since the search is worth more than its statistics. */
export class StatsFile {
  private readonly path: string;
  private unwritten = '';
  private isOpen = false;
  private hasWarned = false;

  /** `generation` is where the run goes on from. Later rows are from work that a kill undid, and are dropped. */
  constructor(
    folder: string,
    private readonly generation: number,
    private readonly warn?: Warn,
  ) {
    this.path = join(folder, RUN_FILES.stats);
  }

  add(rows: readonly GenerationStatistics[]): void {
    this.unwritten += rows.map(lineOf).join('');
  }

  async flush(): Promise<void> {
    try {
      if (this.isOpen) await appendFile(this.path, this.unwritten);
      else await writeWhole(this.path, `${HEADER}\n${await this.earlierRows()}${this.unwritten}`);
      this.isOpen = true;
      this.unwritten = '';
    } catch (error) {
      if (!this.hasWarned) this.warn?.(messageOf(explainFileError(error, 'write', this.path)));
      this.hasWarned = true;
    }
  }

  private async earlierRows(): Promise<string> {
    const text = await readFile(this.path, 'utf8').catch((error: unknown): string => {
      if (codeOf(error) !== 'ENOENT') throw error;
      return `${HEADER}\n`;
    });
    const [header, ...lines] = text.split(/\r?\n/);
    if (header.trim() !== HEADER) throw new Error(`${this.path} is not this run’s own, so it gets no new rows`);
    // What follows the last line end is nothing, or a row that a kill cut short.
    const rows = lines.slice(0, -1).filter((line) => parseInt(line) <= this.generation);
    return rows.map((line) => `${line}\n`).join('');
  }
}
