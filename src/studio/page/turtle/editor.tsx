/** The program editor, on CodeMirror. */
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory, redo, undo } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Fault } from '../drawing/messages.js';
import { Button } from '../parts/controls.js';
import { turtleLanguage } from './language.js';

interface EditorProps {
  /** A text that did not come from typing replaces what is there, as one step to undo. */
  code: string;
  fault?: Fault;
  onChange: (code: string) => void;
  /** More buttons for the toolbar. */
  children: ComponentChildren;
}

export function Editor({ code, fault, onChange, children }: EditorProps): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef({ code, onChange });
  latest.current.onChange = onChange;

  useLayoutEffect(() => {
    const editor = new EditorView({
      doc: code,
      parent: parent.current as HTMLElement,
      extensions: [
        turtleLanguage,
        lineNumbers(),
        history(),
        bracketMatching(),
        closeBrackets(),
        placeholder('(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))'),
        keymap.of([{ key: 'Tab', run: acceptCompletion }, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Program' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) latest.current.onChange((latest.current.code = state.doc.toString()));
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useLayoutEffect(() => {
    if (!view.current || code === latest.current.code) return;
    const changes = { from: 0, to: view.current.state.doc.length, insert: code };
    view.current.dispatch({ changes, annotations: isolateHistory.of('full') });
  }, [code]);

  useLayoutEffect(() => {
    view.current?.dispatch(
      setDiagnostics(view.current.state, fault ? diagnosticsFor(fault, view.current.state.doc) : []),
    );
  }, [fault]);

  return (
    <div class="editor">
      <div class="editor-tools">
        <Button icon="undo" hint="Undo" isQuiet onClick={() => view.current && undo(view.current)} />
        <Button icon="redo" hint="Redo" isQuiet onClick={() => view.current && redo(view.current)} />
        <span class="spacer" />
        {children}
      </div>
      <div class="editor-text" ref={parent} />
    </div>
  );
}

/** Marks the word or the parenthesis at a fault's place. */
function diagnosticsFor({ reason, place }: Fault, text: Text): Diagnostic[] {
  if (!place || place.line > text.lines) return [];
  const line = text.line(place.line);
  const from = Math.min(line.to, line.from + place.column - 1);
  const length = /^\(?[^()\s]*/.exec(text.sliceString(from, line.to))?.[0].length || 1;
  return [{ from, to: Math.min(line.to, from + length), severity: 'error', message: reason }];
}
