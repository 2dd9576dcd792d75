/** `-` as a file: standard input when it is read, and standard output when it is written. */
import { InputError } from './errors.js';
import { withCommas } from './text.js';

export const STANDARD_STREAM = '-';

/** A pipe can be read only once, and a command may ask for its file twice. */
let input: Promise<Buffer> | undefined;

export function readStandardInput(maxBytes: number): Promise<Buffer> {
  return (input ??= readToEnd(maxBytes));
}

async function readToEnd(maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw new InputError(`standard input is too long; the limit is ${withCommas(maxBytes)} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function writeStandardOutput(content: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY && typeof content !== 'string' && content.includes(0)) {
    throw new InputError('a picture would garble the terminal: name a file, or send the output on with > or |');
  }
  // A failure is reported where the stream's errors are listened to.
  return new Promise((done) => process.stdout.write(content, () => done()));
}

/** Whether writing to this path puts the file itself among the command's output. */
export function isStandardOutput(path: string): boolean {
  return path === STANDARD_STREAM || path === '/dev/stdout' || path === '/dev/fd/1';
}
