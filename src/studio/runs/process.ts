/** The process of one run. It stops and saves when the server disconnects from it. */
import { RunRecords } from './records.js';

const stopping = new AbortController();
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, () => stopping.abort());
if (!process.connected) stopping.abort();

// Loaded only now, so that a stop during the wait for it is heard.
const { executeRun } = await import('./execute.js');
const [library, id] = process.argv.slice(2);
await executeRun(new RunRecords(library), id, stopping.signal);
process.exit();
