import { startCli } from './cli.js';

/** Starts `evoturtle studio` in a folder, and waits for its address. The library is `populations` in that folder. */
export async function startStudio(folder: string, port: string = '0') {
  const { child, output, ended } = startCli(['studio', '--port', port], folder);
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout?.on('data', () => output.stdout.endsWith('\n') && resolve(output.stdout.trim()));
    void ended.then(({ stderr }) => reject(new Error(`the studio ended: ${stderr}`)));
  });
  return { url, child, ended };
}
