import { useLayoutEffect, useRef } from 'preact/hooks';

/** Takes files that are dropped or pasted anywhere on the page. */
export function useDroppedFiles(onFiles: (files: File[]) => void): void {
  const latest = useRef(onFiles);
  latest.current = onFiles;
  useLayoutEffect(() => {
    const listening = new AbortController();
    // Before the editor can see them, which would put a file's bytes into the text.
    const options = { signal: listening.signal, capture: true };
    const highlight = (isOn: boolean): boolean => document.body.classList.toggle('is-dropping', isOn);
    const hover = (event: DragEvent): void => {
      if (highlight(event.dataTransfer?.types.includes('Files') ?? false)) event.preventDefault();
    };
    const take = (event: Event, transfer: DataTransfer | null): void => {
      highlight(false);
      if (!transfer?.files.length) return;
      event.preventDefault();
      event.stopPropagation();
      latest.current([...transfer.files]);
    };
    addEventListener('dragover', hover, options);
    addEventListener('dragleave', () => highlight(false), options);
    addEventListener('drop', (event) => take(event, event.dataTransfer), options);
    addEventListener('paste', (event) => take(event, event.clipboardData), options);
    return () => listening.abort();
  }, []);
}
