/** Undo and redo for a pool, as buttons and keys. Undo takes back the last thing done, be it only a mark. */
import type { VNode } from 'preact';
import type { HistoryMove, PoolView } from '../../protocol.js';
import { Button } from '../parts/controls.js';
import { apiPath, call } from '../state/api.js';
import { undoKeys, useKeys } from '../state/keys.js';
import { showError, showSuccess } from '../state/notices.js';
import type { Resource } from '../state/resource.js';

const CHANGES: Record<string, string> = {
  marking: 'a mark',
  tuning: 'a slider',
  breeding: 'a generation',
  adding: 'an addition',
  removing: 'a removal',
  editing: 'an edit',
};

/** A pool as it will be after any change, so that an undo can follow before the server has answered. */
export function withOneMoreUndo(pool: PoolView): PoolView {
  return { ...pool, lastUndos: pool.lastUndos + 1, redos: 0 };
}

export function UndoButtons({ pool, change }: { pool: PoolView; change: Resource<PoolView>['change'] }): VNode {
  const move = (route: string, verb: string, by: number): void =>
    void change(
      async () => {
        const after = await call<HistoryMove>('POST', apiPath('pools', pool.name, route));
        showSuccess(`${verb} ${CHANGES[after.change] ?? 'a change'}.`);
        return after;
      },
      (before) => ({ ...before, lastUndos: before.lastUndos + by, redos: before.redos - by }),
    ).catch(showError);
  const undo = (): unknown => pool.lastUndos > 0 && move('undo-last', 'Undid', -1);
  const redo = (): unknown => pool.redos > 0 && move('redo', 'Redid', 1);
  useKeys({ u: undo, ...undoKeys(undo, redo) });
  return (
    <div class="row tools">
      <Button icon="undo" hint="Undo" isQuiet disabled={pool.lastUndos <= 0} onClick={undo} />
      <Button icon="redo" hint="Redo" isQuiet disabled={pool.redos <= 0} onClick={redo} />
    </div>
  );
}
