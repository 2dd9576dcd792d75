/** The entry of a process that makes one export at a time. It ends with the server. */
import { InputError, messageOf } from '../../support/errors.js';
import type { ExportRequest } from '../protocol.js';
import { exportDraft } from './export-draft.js';
import type { ExportMessage } from './process-pool.js';

const [library] = process.argv.slice(2);
const send = (message: ExportMessage): void => void process.send?.(message);

process.on('disconnect', () => process.exit());
process.on('message', (request: ExportRequest) => {
  exportDraft(library, request, (progress) => send({ progress })).then(
    (download) => send({ download }),
    (error: unknown) => send({ error: messageOf(error), isInputError: error instanceof InputError }),
  );
});
