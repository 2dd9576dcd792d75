/** The program editor, on CodeMirror. */
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory, redo, undo } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isTerminal } from '../../../language/instructions.js';
import { opcodeNamed } from '../../../language/names.js';
import type { Fault } from '../drawing/messages.js';
import { Button } from '../parts/controls.js';
import { loadLocal, saveLocal } from '../state/local-storage.js';
import { turtleLanguage } from './language.js';
import { Reference } from './reference.js';

interface EditorProps {
  /** A text that did not come from typing replaces what is there, as one step to undo. */
  code: string;
  fault?: Fault;
  /** The line under the text: its counts, or its fault. */
  status: ComponentChildren;
  onChange: (code: string) => void;
  /** More buttons for the toolbar. */
  children: ComponentChildren;
}

export function Editor({ code, fault, status, onChange, children }: EditorProps): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef({ code, fault, onChange });
  Object.assign(latest.current, { fault, onChange });
  const [hasReference, setHasReference] = useState(loadLocal<boolean>('reference') ?? false);
  const toggleReference = (): void => {
    saveLocal('reference', !hasReference);
    setHasReference(!hasReference);
  };
  const applyFix = (editor: EditorView): boolean => {
    const { from, to, text } = latest.current.fault?.fix ?? {};
    if (from === undefined) return false;
    editor.dispatch({ changes: { from, to, insert: text }, annotations: isolateHistory.of('full') });
    editor.focus();
    return true;
  };

  useLayoutEffect(() => {
    const editor = new EditorView({
      doc: code,
      // Inside the last parenthesis, where an instruction from the reference is legal.
      selection: { anchor: Math.max(0, code.lastIndexOf(')')) },
      parent: parent.current as HTMLElement,
      extensions: [
        turtleLanguage,
        lineNumbers(),
        history(),
        bracketMatching(),
        closeBrackets(),
        placeholder('(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))'),
        keymap.of([
          { key: 'Tab', run: acceptCompletion },
          { key: 'Tab', run: applyFix },
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (!docChanged) return;
          // A fix holds offsets into the text as it was.
          Object.assign(latest.current, { code: state.doc.toString(), fault: undefined });
          latest.current.onChange(latest.current.code);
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
        <Button icon="book" isQuiet aria-pressed={hasReference} onClick={toggleReference}>
          Instructions
        </Button>
        <span class="spacer" />
        {children}
      </div>
      <div class="editor-text" ref={parent} />
      <div class="program-status">
        {status}
        {fault?.fix && (
          <Button onClick={() => view.current && applyFix(view.current)}>
            Fix <kbd>Tab</kbd>
          </Button>
        )}
      </div>
      {hasReference && <Reference onPick={(name) => view.current && insertInstruction(view.current, name)} />}
    </div>
  );
}

/** Writes an instruction at the cursor. One that takes parts goes round the selection, with the cursor inside. */
function insertInstruction(editor: EditorView, name: string): void {
  const { from, to } = editor.state.selection.main;
  const takesParts = !isTerminal(opcodeNamed(name) as number);
  const gap = editor.state.sliceDoc(Math.max(0, from - 1), from).trim() ? ' ' : '';
  const insert = takesParts ? `${gap}(${name} ${editor.state.sliceDoc(from, to)})` : `${gap}(${name})`;
  const anchor = from + insert.length - Number(takesParts);
  editor.dispatch({ changes: { from, to, insert }, selection: { anchor }, scrollIntoView: true });
  editor.focus();
}

/** Underlines the word or the parenthesis at a fault's place. */
function diagnosticsFor({ reason, place }: Fault, text: Text): Diagnostic[] {
  if (!place || place.line > text.lines) return [];
  const line = text.line(place.line);
  const from = Math.min(line.to, line.from + place.column - 1);
  const length = /^\(?[^()\s]*/.exec(text.sliceString(from, line.to))?.[0].length || 1;
  return [{ from, to: Math.min(line.to, from + length), severity: 'error', message: reason }];
}
