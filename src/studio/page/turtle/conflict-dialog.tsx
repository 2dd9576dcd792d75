/** Asks what to do when the turtle that is being saved has been changed elsewhere, as in another tab. */
import type { VNode } from 'preact';
import type { Draft } from '../../protocol.js';
import { Artwork } from '../drawing/artwork.js';
import { Button } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';

interface ConflictProps {
  theirs: Draft;
  mine: Draft;
  onOverwrite: () => Promise<void>;
  onKeepCopy: () => void;
  onDiscard: () => void;
  onClose: () => void;
}

export function ConflictDialog({ theirs, mine, onOverwrite, onKeepCopy, onDiscard, onClose }: ConflictProps): VNode {
  const alternatives = (
    <>
      <Button onClick={onDiscard}>Discard mine</Button>
      <Button onClick={onKeepCopy}>Keep mine as a copy</Button>
    </>
  );
  return (
    <Dialog
      title="This turtle was changed elsewhere"
      action="Save over it"
      isDangerous
      isWide
      alternatives={alternatives}
      onSubmit={onOverwrite}
      onClose={onClose}
    >
      <p class="note">Another tab or a command saved it after you began to edit. Your version has not been saved.</p>
      <div class="versions">
        {Object.entries({ Saved: theirs, Yours: mine }).map(([title, { code, canvas, name }]) => (
          <figure>
            <span class="picture">
              <Artwork code={code} canvas={canvas} label={name} />
            </span>
            <figcaption class="caption">
              {title}: <i>{name}</i>
            </figcaption>
          </figure>
        ))}
      </div>
    </Dialog>
  );
}
