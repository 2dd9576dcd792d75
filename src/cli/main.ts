#!/usr/bin/env node
import { InputError, messageOf } from '../support/errors.js';
import { outliveClosedOutput } from './closed-output.js';
import { EXIT } from './command.js';
import { needsExpansion } from './expand-paths.js';
import { tell } from './output.js';

async function main(words: string[]): Promise<void> {
  const [name, ...rest] = words;
  const files = rest.filter((word) => word !== '--json');
  // Editors and scripts check file after file, and loading yargs takes longer than a check does.
  if (name === 'check' && files.length > 0 && !files.some((word) => word.startsWith('-') || needsExpansion(word))) {
    const { command } = await import('./commands/check.js');
    process.exitCode = (await command.run({ _: [name], $0: 'evoturtle', files, json: rest.includes('--json') })) ?? 0;
  } else await (await import('./dispatch.js')).dispatch(words);
}

outliveClosedOutput();

// Past a limit on file size, a write should fail with a message. The libraries that write would end the process.
process.on('SIGXFSZ', (): void => undefined);

try {
  await main(process.argv.slice(2));
} catch (error) {
  const isBadInput = error instanceof InputError || (error instanceof Error && error.name === 'YError');
  tell(`evoturtle: ${messageOf(error)}`);
  if (process.env.EVOTURTLE_DEBUG) console.error(error);
  process.exitCode = isBadInput ? EXIT.badInput : EXIT.failed;
}
