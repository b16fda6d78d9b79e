import type { ReactNode } from "react";

interface SwitchProps<Value> {
  label: string;
  value: Value;
  values: readonly Value[];
  /** One for each value. */
  counts?: readonly number[];
  onPick(value: Value): void;
}

export function Switch<Value extends string>({ label, value, values, counts, onPick }: SwitchProps<Value>): ReactNode {
  return (
    <fieldset>
      <legend>{label}</legend>
      <div className="xp-switch">
        {values.map((option, index) => (
          <label key={option}>
            <input type="radio" name={label} checked={option === value} onChange={(): void => onPick(option)} />
            {option}
            {counts && ` (${counts[index]})`}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
