/** Buttons, sliders and labelled fields. */
import type { ButtonHTMLAttributes, ComponentChildren, VNode } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { FIGURE_HINTS } from '../wording.js';
import { Icon, type IconName } from './icon.js';

type ButtonProps = ButtonHTMLAttributes<HTMLButtonElement> & {
  icon?: IconName;
  /** The tooltip, and the name of a button that has no text. */
  hint?: string;
  isPrimary?: boolean;
  isQuiet?: boolean;
};

export function Button({ icon, hint, isPrimary, isQuiet, children, class: own, ...rest }: ButtonProps): VNode {
  const classes = ['button', isPrimary && 'primary', isQuiet && 'quiet', !children && 'round', own as string];
  return (
    <button
      type="button"
      class={classes.filter(Boolean).join(' ')}
      title={hint}
      aria-label={children ? undefined : hint}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

type FileButtonProps = ButtonProps & { accept?: string; multiple?: boolean; onFiles: (files: File[]) => void };

export function FileButton({ accept, multiple, onFiles, ...rest }: FileButtonProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    // Otherwise the same file could not be chosen twice running.
    currentTarget.value = '';
    if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <Button {...rest} onClick={() => input.current?.click()} />
      <input ref={input} type="file" hidden accept={accept} multiple={multiple} onChange={take} />
    </>
  );
}

interface SliderProps {
  label: string;
  value: number;
  /** The value in words. */
  reading: string;
  /** What the slider does, in a few words. */
  hint: string;
  least?: number;
  most: number;
  step: number;
  disabled?: boolean;
  onInput: (value: number) => void;
  /** Called when the slider is let go. */
  onSettle?: (value: number) => void;
}

export function Slider({
  label,
  value,
  reading,
  hint,
  least = 0,
  most,
  step,
  disabled,
  onInput,
  onSettle,
}: SliderProps): VNode {
  const id = useId();
  // A slider that goes both ways is filled from its middle.
  const origin = least === -most ? 0 : least;
  const along = (point: number): string => `${(100 * (point - least)) / (most - least)}%`;
  return (
    <div class="slider">
      <label for={id}>{label}</label>
      <span class="reading">{reading}</span>
      <input
        id={id}
        type="range"
        min={least}
        max={most}
        step={step}
        disabled={disabled}
        value={value}
        aria-valuetext={reading}
        aria-describedby={`${id}-hint`}
        style={{ '--from': along(Math.min(origin, value)), '--to': along(Math.max(origin, value)) }}
        onInput={({ currentTarget }) => onInput(currentTarget.valueAsNumber)}
        onChange={({ currentTarget }) => onSettle?.(currentTarget.valueAsNumber)}
      />
      <p id={`${id}-hint`} class="hint">
        {hint}
      </p>
    </div>
  );
}

export function Field({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface SelectProps {
  label: string;
  value: string;
  options: [value: string, title: string][];
  hint?: string;
  disabled?: boolean;
  onChange: (value: string) => void;
}

export function Select({ label, value, options, hint, disabled, onChange }: SelectProps): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        disabled={disabled}
        aria-describedby={hint && `${id}-hint`}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        {options.map(([name, title]) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </select>
      {hint && (
        <p id={`${id}-hint`} class="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

/** Terms with their values, and their explanations if they are figures. A term without a value is left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }): VNode {
  const known = Object.entries(facts).filter(([, value]) => value !== undefined);
  return (
    <dl class="facts">
      {known.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
          {term in FIGURE_HINTS && <dd class="hint">{FIGURE_HINTS[term]}</dd>}
        </div>
      ))}
    </dl>
  );
}
