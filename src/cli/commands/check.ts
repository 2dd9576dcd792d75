/** `check`: says whether programs are legal, and counts their nodes and steps. */
import { readTurtle } from '../../formats/read.js';
import { depthOf } from '../../language/program.js';
import { countSteps } from '../../language/steps.js';
import { InputError } from '../../support/errors.js';
import { counted } from '../../support/text.js';
import { defineCommand, EXIT } from '../command.js';
import { JSON_FLAG } from '../flags.js';
import { print, printJson, tell, warn } from '../output.js';

type Report = { file: string; nodes: number; steps: number; depth: number } | { file: string; error: string };

async function check(file: string): Promise<Report> {
  try {
    const { program } = await readTurtle(file, { warn });
    return { file, nodes: program.length, steps: countSteps(program), depth: depthOf(program) };
  } catch (error) {
    if (error instanceof InputError) return { file, error: error.message };
    throw error;
  }
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .positional('files', { type: 'string', array: true, demandOption: true, describe: '.tcode or .turtle files' })
      .options(JSON_FLAG)
      .example('$0 check run/best.tcode', 'Is it legal, and how long is it?'),

  async run({ files, json }): Promise<number> {
    const reports: Report[] = [];
    for (const file of files) {
      const report = await check(file);
      reports.push(report);
      if ('error' in report) tell(report.error);
      else if (!json)
        print(`${file}: ${counted(report.nodes, 'node')}, ${counted(report.steps, 'step')}, depth ${report.depth}`);
    }
    if (json) printJson(reports);
    return reports.some((report) => 'error' in report) ? EXIT.badInput : EXIT.done;
  },
});
