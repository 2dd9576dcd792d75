/** The dialog that exports a turtle as a picture, a plot or a program. Cancel stops the work. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choices, Draft, ExportRequest } from '../../protocol.js';
import { Field, Select } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { apiPath, callExport } from '../state/api.js';
import { loadLocal, saveLocal } from '../state/local-storage.js';
import { useResource } from '../state/resource.js';
import { draftOf, save } from '../state/transfers.js';
import { PlotFields, PlotPreview, type PlotSettings } from './plot-options.js';

const SIZES = [512, 1024, 2048, 4096];
const USUAL_SIZE = 1024;
const BACKGROUNDS: [string, string][] = [
  ['', 'Its own'],
  ['#ffffff', 'White'],
  ['#000000', 'Black'],
  ['transparent', 'Transparent'],
];
const OPAQUE_FORMATS = ['jpeg', 'plotter'];

export function DownloadDialog({ draft, onClose }: { draft: Draft; onClose: () => void }): VNode | null {
  const { value: choices } = useResource<Choices>(apiPath('choices'));
  // A run that is still going keeps changing its best turtle.
  const [turtle] = useState(draftOf(draft));
  const [format, setFormat] = useState(loadLocal<string>('format') ?? 'png');
  const [size, setSize] = useState(USUAL_SIZE);
  const [wantedBackground, setBackground] = useState('');
  const [plot, setPlot] = useState<PlotSettings>({ paper: loadLocal('paper') });
  // `share` is missing for work that cannot say how far it has come.
  const [work, setWork] = useState<{ share?: number }>();
  if (!choices) return null;

  const [isPicture, isPlot] = [format in choices.pictures, format === 'plotter'];
  const backgrounds = BACKGROUNDS.filter(([value]) => value !== 'transparent' || !OPAQUE_FORMATS.includes(format));
  const background = backgrounds.some(([value]) => value === wantedBackground) ? wantedBackground : '';
  const request: ExportRequest = { turtle, format, background: background || undefined, ...(isPlot ? plot : { size }) };
  const download = async (_: unknown, signal: AbortSignal): Promise<void> => {
    saveLocal('format', format);
    saveLocal('paper', plot.paper);
    setWork({});
    const result = await callExport(request, signal, (share) => setWork({ share })).finally(() => setWork(undefined));
    // The preview has shown a plot's warnings already.
    save(isPlot ? { ...result, warnings: [] } : result);
  };

  return (
    <Dialog
      title={`Download ${draft.name}`}
      action="Download"
      isAbortable
      isWide={isPlot}
      onSubmit={download}
      onClose={onClose}
    >
      <div class="download">
        <div>
          <Field label="Format">
            <select value={format} onChange={({ currentTarget }) => setFormat(currentTarget.value)}>
              {Object.entries({ Pictures: choices.pictures, Programs: choices.programs }).map(([group, titles]) => (
                <optgroup label={group}>
                  {Object.entries(titles).map(([name, title]) => (
                    <option value={name}>{title}</option>
                  ))}
                </optgroup>
              ))}
            </select>
          </Field>
          {isPicture && !isPlot && (
            <Select
              label="Longer side"
              value={String(size)}
              options={SIZES.map((pixels) => [String(pixels), `${pixels} pixels`])}
              onChange={(value) => setSize(Number(value))}
            />
          )}
          {isPicture && (
            <Select
              label={isPlot ? 'Colour of the sheet' : 'Background'}
              value={background}
              options={backgrounds}
              onChange={setBackground}
            />
          )}
          {isPlot && <PlotFields papers={choices.papers} settings={plot} onChange={setPlot} />}
        </div>
        {isPlot && <PlotPreview request={request} />}
      </div>
      {work && <Progress share={work.share} />}
    </Dialog>
  );
}

function Progress({ share = 1 }: { share?: number }): VNode {
  // Encoding follows the last frame, and cannot say how far it has come.
  const isDrawing = share < 1;
  return (
    <label class="field">
      <span>{isDrawing ? `Drawing the frames: ${Math.round(100 * share)}%` : 'Making the file…'}</span>
      {isDrawing ? <progress key="frames" value={share} /> : <progress key="file" />}
    </label>
  );
}
