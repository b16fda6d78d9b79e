import { type ReactNode, useEffect, useRef, useState } from "react";
import type { DeclaredParameter } from "../../core/index.js";
import type { Params } from "../query.js";

interface ParametersProps {
  /** Absent while the stylesheet cannot be compiled. */
  declared: readonly DeclaredParameter[] | undefined;
  values: Params;
  onChange(values: Params): void;
}

/** More than so many get a filter, and are listed a few at a time. DocBook has hundreds. */
const MOST_UNFILTERED = 10;
const FEW = 4;
const TYPING_PAUSE_MS = 200;

export function Parameters({ declared, values, onChange }: ParametersProps): ReactNode {
  // The fields stay while an error is mended.
  const [known, setKnown] = useState(declared);
  if (declared !== undefined && declared !== known) setKnown(declared);
  // What is being typed, so that an answer to an earlier keystroke cannot move the caret.
  const [typed, setTyped] = useState<Params>({});
  const [filter, setFilter] = useState("");
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const send = useRef((_: Params): void => {});
  useEffect(() => {
    send.current = (edits): void => onChange({ ...values, ...edits });
  });
  useEffect(() => (): void => clearTimeout(timer.current), []);
  const waiting = Object.entries(typed).filter(
    ([name, value]) => value !== (Object.hasOwn(values, name) ? values[name] : ""),
  );
  if (waiting.length === 0 && Object.keys(typed).length > 0) setTyped({});

  function edit(name: string, value: string): void {
    const edits = { ...typed, [name]: value };
    setTyped(edits);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => send.current(edits), TYPING_PAUSE_MS);
  }

  const texts = new Map(Object.entries({ ...values, ...typed }));
  const undeclared = Object.keys(values).filter((name) => !known?.some((parameter) => parameter.name === name));
  const all: DeclaredParameter[] = [...(known ?? []), ...undeclared.map((name) => ({ name }))];
  const found = all.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  const most = all.length > MOST_UNFILTERED && filter === "" ? FEW : MOST_UNFILTERED;
  const listed = found.filter(({ name }, index) => index < most || texts.has(name));
  return (
    <fieldset className="xp-parameters">
      <legend>Parameters</legend>
      {!known?.length && (
        <p className="xp-quiet">{declared ? "None declared." : "Unknown until the error is mended."}</p>
      )}
      {all.length > MOST_UNFILTERED && (
        <input
          type="search"
          aria-label="Filter the parameters"
          placeholder={`Find among ${all.length}`}
          value={filter}
          onChange={({ target }): void => setFilter(target.value)}
        />
      )}
      {listed.map(({ name, select, text }) => (
        <label key={name}>
          <code>{name}</code>
          <input
            value={texts.get(name) ?? ""}
            placeholder={select ?? text}
            spellCheck={false}
            autoComplete="off"
            onChange={({ target }): void => edit(name, target.value)}
          />
        </label>
      ))}
      {found.length > listed.length && <p className="xp-quiet">and {found.length - listed.length} more</p>}
    </fieldset>
  );
}
