import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../../support/text.js';
import type { Download, PoolView } from '../../protocol.js';
import { importOrMatch } from '../match/match-offer.js';
import { Button, FileButton } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { apiPath, call } from '../state/api.js';
import { useDroppedFiles } from '../state/dropping.js';
import { useKeys } from '../state/keys.js';
import { showError, showSuccess } from '../state/notices.js';
import type { Resource } from '../state/resource.js';
import { redirect } from '../state/route.js';
import { importFiles, save } from '../state/transfers.js';
import { NameField } from './new-pool-dialogs.js';
import { Slideshow } from './slideshow.js';

/** What can be done with any pool, whether it breeds or not. */
export function PoolTools({ pool, retire }: { pool: PoolView; retire: Resource<PoolView>['retire'] }): VNode {
  const [dialog, setDialog] = useState<'slideshow' | 'rename' | 'delete'>();
  const path = apiPath('pools', pool.name);
  const close = (): void => setDialog(undefined);
  const importAll = (files: File[]): void =>
    void importOrMatch(files, (programs) => void importFiles(`${path}/turtles`, programs));
  useDroppedFiles(importAll);
  useKeys({ s: () => pool.count > 0 && setDialog('slideshow') });

  const rename = async (name: string): Promise<void> =>
    redirect(pool.breeding ? 'breed' : 'library', (await call<PoolView>('PATCH', path, { name })).name);
  const remove = async (): Promise<void> => {
    await call('DELETE', path);
    showSuccess(`Deleted ${pool.name}.`);
    redirect('library');
  };
  const exportPool = (): void => void call<Download>('GET', `${path}/export`).then(save, showError);

  return (
    <div class="row tools">
      <Button icon="play" isQuiet disabled={pool.count === 0} onClick={() => setDialog('slideshow')}>
        Slideshow
      </Button>
      {!pool.isStarter && <FileButton icon="upload" hint="Import turtles" isQuiet multiple onFiles={importAll} />}
      <Button icon="download" hint="Export as one file" isQuiet onClick={exportPool} />
      {!pool.isStarter && <Button icon="pencil" hint="Rename" isQuiet onClick={() => setDialog('rename')} />}
      {!pool.isStarter && <Button icon="trash" hint="Delete" isQuiet onClick={() => setDialog('delete')} />}
      {dialog === 'slideshow' && pool.count > 0 && <Slideshow turtles={pool.turtles} onClose={close} />}
      {dialog === 'rename' && (
        <Dialog
          title={`Rename ${pool.name}`}
          action="Rename"
          onSubmit={async ({ name }) => name.trim() === pool.name || retire(() => rename(name.trim()))}
          onClose={close}
        >
          <NameField name={pool.name} />
        </Dialog>
      )}
      {dialog === 'delete' && (
        <Dialog
          title={`Delete ${pool.name}?`}
          action="Delete"
          isDangerous
          onSubmit={() => retire(remove)}
          onClose={close}
        >
          <p class="note">
            It moves, with its {counted(pool.count, 'turtle')}, to the folder <code>.trash</code> in the library.
          </p>
        </Dialog>
      )}
    </div>
  );
}
