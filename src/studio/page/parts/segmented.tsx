/** A choice among a few options that are all in sight: radio buttons, drawn as one bar. */
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value;
  /** Titles by value. */
  options: Record<Value, string>;
  hint?: string;
  onChange: (value: Value) => void;
}

export function Segmented<Value extends string>({
  label,
  value,
  options,
  hint,
  onChange,
}: SegmentedProps<Value>): VNode {
  const name = useId();
  return (
    <fieldset class="segmented">
      <legend>{label}</legend>
      <div>
        {(Object.keys(options) as Value[]).map((option) => (
          <label key={option}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {options[option]}
          </label>
        ))}
      </div>
      {hint && <p class="hint">{hint}</p>}
    </fieldset>
  );
}
