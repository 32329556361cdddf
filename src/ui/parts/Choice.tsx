import { type ReactNode, useId } from 'react';

interface Props<T extends string> {
  readonly label: string;
  readonly options: readonly T[];
  readonly titles: Readonly<Record<T, string>>;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

/** One of a few, as a row of joined buttons. They are the browser's own radio buttons underneath. */
export function Choice<T extends string>({ label, options, titles, value, onChange }: Props<T>): ReactNode {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} className="flex">
      {options.map((option) => (
        <label
          key={option}
          className="button relative outline-offset-1 outline-accent not-first:-ml-px not-first:rounded-l-none not-last:rounded-r-none has-checked:border-accent has-checked:bg-accent has-checked:text-on-accent has-focus-visible:z-10 has-focus-visible:outline-2"
        >
          <input
            type="radio"
            name={name}
            className="absolute inset-0 cursor-pointer appearance-none opacity-0"
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {titles[option]}
        </label>
      ))}
    </div>
  );
}
