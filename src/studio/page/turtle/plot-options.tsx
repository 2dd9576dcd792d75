/** The choices for a pen plotter, and a preview of the sheet that they give. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../support/errors.js';
import { counted } from '../../../support/text.js';
import type { Download, ExportRequest } from '../../protocol.js';
import { Facts, Field, Select } from '../parts/controls.js';
import { Warnings } from '../parts/layout.js';
import { callExport } from '../state/api.js';
import { capitalised, sentence } from '../wording.js';

export type PlotSettings = Pick<ExportRequest, 'paper' | 'pens' | 'penWidth' | 'hasFilePerPen'>;

const PEN_COUNTS = [1, 2, 3, 4, 6, 8, 12];
/** In millimetres. */
const PEN_WIDTHS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.8, 1, 2];
const OWN_PENS = 'own';
const PREVIEW_SIZE = 900;

interface PlotFieldsProps {
  /** The usual one first. */
  papers: string[];
  settings: PlotSettings;
  onChange: (settings: PlotSettings) => void;
}

export function PlotFields({ papers, settings, onChange }: PlotFieldsProps): VNode {
  const { paper = papers[0], pens = '', penWidth = '', hasFilePerPen } = settings;
  const set = (change: PlotSettings): void => onChange({ ...settings, ...change });
  const hasOwnPens = typeof settings.pens === 'string';
  return (
    <>
      <Select
        label="Paper"
        value={paper}
        options={papers.toSorted().map((name) => [name, capitalised(name)])}
        onChange={(name) => set({ paper: name })}
      />
      <Select
        label="Pens"
        value={hasOwnPens ? OWN_PENS : String(pens)}
        options={[
          ['', 'One, or a pen drawing’s own'],
          ...PEN_COUNTS.map((count): [string, string] => [String(count), counted(count, 'pen')]),
          [OWN_PENS, 'My own colours…'],
        ]}
        onChange={(value) => set({ pens: value === OWN_PENS ? 'navy, crimson, gold' : Number(value) || undefined })}
      />
      {hasOwnPens && (
        <Field label="Colours, by name or as #rrggbb">
          <input type="text" defaultValue={pens} onChange={({ currentTarget }) => set({ pens: currentTarget.value })} />
        </Field>
      )}
      <Select
        label="Nib"
        value={String(penWidth)}
        options={[
          ['', 'As wide as its lines'],
          ...PEN_WIDTHS.map((width): [string, string] => [String(width), `${width} mm`]),
        ]}
        onChange={(value) => set({ penWidth: Number(value) || undefined })}
      />
      <label class="row">
        <input
          type="checkbox"
          checked={hasFilePerPen}
          onChange={({ currentTarget }) => set({ hasFilePerPen: currentTarget.checked })}
        />
        A file for each pen, not a layer
      </label>
    </>
  );
}

export function PlotPreview({ request: { turtle, hasFilePerPen: _, ...options } }: { request: ExportRequest }): VNode {
  const [{ plot, warnings = [], error, shown }, setState] = useState<
    Partial<Download> & { error?: string; shown?: string }
  >({});
  const wanted = JSON.stringify(options);
  useEffect(() => {
    const outdated = new AbortController();
    callExport({ ...options, turtle, size: PREVIEW_SIZE, isPreview: true }, outdated.signal).then(
      (download) => setState({ ...download, shown: wanted }),
      (cause: unknown) => outdated.signal.aborted || setState({ error: messageOf(cause), shown: wanted }),
    );
    return () => outdated.abort();
  }, [wanted]);

  return (
    <section class="plot-preview" aria-label="Preview" aria-busy={shown !== wanted}>
      <div class="sheet">
        {plot && <img src={`data:image/png;base64,${plot.png}`} alt="The sheet as it will be plotted" />}
        {!plot && <p class={error ? 'fault' : 'note'}>{error ? sentence(error) : 'Planning the plot…'}</p>}
      </div>
      {plot && (
        <Facts
          facts={{
            Inks: plot.pens.map((colour) => (
              <span class="ink" role="img" aria-label={colour} title={colour} style={{ background: colour }} />
            )),
            Width: `${Number(plot.penWidth.toPrecision(2))} mm`,
            Line: `${plot.lineMetres.toFixed(1)} m`,
            Travel: `${plot.travelMetres.toFixed(1)} m`,
          }}
        />
      )}
      <Warnings warnings={warnings} />
    </section>
  );
}
