"use client";

import { useRouter } from "next/navigation.js";
import { type FormEvent, type ReactNode, useOptimistic, useState, useTransition } from "react";
import type { DeclaredParameter } from "../../lib/core/index.js";
import { type Choice, type ProjectFiles, queryOf, stylesheetFor } from "./choice.js";

interface ControlsProps {
  choice: Choice;
  files: ProjectFiles;
  parameters: readonly DeclaredParameter[];
}

export function Controls({ choice: inUrl, files, parameters }: ControlsProps): ReactNode {
  const router = useRouter();
  const [choice, showChoice] = useOptimistic(inUrl);
  const [isPending, startTransition] = useTransition();

  function choose(change: Partial<Choice>): void {
    const next = { ...choice, ...change };
    if (next.stylesheet !== choice.stylesheet) next.params = {};
    startTransition((): void => {
      showChoice(next);
      router.replace(queryOf(next), { scroll: false });
    });
  }

  return (
    <form className="xp-controls" aria-busy={isPending} onSubmit={(event: FormEvent): void => event.preventDefault()}>
      <FilePicker
        label="Document"
        shortcut="d"
        value={choice.document}
        paths={files.documents}
        onPick={(document: string): void =>
          choose({ document, stylesheet: stylesheetFor(document, files.stylesheets) ?? choice.stylesheet })
        }
      />
      <FilePicker
        label="Stylesheet"
        shortcut="s"
        value={choice.stylesheet}
        paths={["", ...files.stylesheets]}
        onPick={(stylesheet: string): void => choose({ stylesheet })}
      />
      <fieldset key={inUrl.stylesheet}>
        <legend>Parameters</legend>
        {parameters.length === 0 && <p className="xp-quiet">None declared.</p>}
        {parameters.map((parameter) => (
          <ParameterField
            key={parameter.name}
            parameter={parameter}
            initial={inUrl.params[parameter.name] ?? ""}
            onEdit={(value: string): void => choose({ params: { ...choice.params, [parameter.name]: value } })}
          />
        ))}
      </fieldset>
      <Switch
        label="Output as"
        value={choice.output}
        values={["component", "document"]}
        onPick={(output: Choice["output"]): void => choose({ output })}
      />
      <Switch
        label="Show"
        value={choice.view}
        values={["both", "page", "source"]}
        onPick={(view: Choice["view"]): void => choose({ view })}
      />
      {choice.output === "component" && (
        <Switch
          label="Isolate"
          value={choice.isolate ?? "none"}
          values={["none", "styles", "frame"]}
          onPick={(isolate): void => choose({ isolate: isolate === "none" ? undefined : isolate })}
        />
      )}
    </form>
  );
}

interface PickerProps<Value> {
  label: string;
  value: Value;
  onPick(value: Value): void;
}

function FilePicker(props: PickerProps<string> & { shortcut: string; paths: readonly string[] }): ReactNode {
  const { label, shortcut, value, paths, onPick } = props;
  return (
    <label>
      <span>{label}</span>
      {/* biome-ignore lint/a11y/noAccessKey: a tool for developers, who switch files all day */}
      <select aria-label={label} accessKey={shortcut} value={value} onChange={(event) => onPick(event.target.value)}>
        {paths.map((path) => (
          <option key={path} value={path}>
            {path || "(named in the document)"}
          </option>
        ))}
      </select>
    </label>
  );
}

function Switch<Value extends string>(props: PickerProps<Value> & { values: readonly Value[] }): ReactNode {
  const { label, value, values, onPick } = props;
  return (
    <fieldset>
      <legend>{label}</legend>
      <div className="xp-switch">
        {values.map((option) => (
          <label key={option}>
            <input type="radio" name={label} checked={option === value} onChange={(): void => onPick(option)} />
            {option}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

/** Keeps its own text, so that an answer to an earlier keystroke cannot move the caret. */
function ParameterField(props: {
  parameter: DeclaredParameter;
  initial: string;
  onEdit(value: string): void;
}): ReactNode {
  const { parameter, initial, onEdit } = props;
  const [text, setText] = useState(initial);
  return (
    <label>
      <code>{parameter.name}</code>
      <input
        value={text}
        placeholder={parameter.select ?? parameter.text}
        spellCheck={false}
        autoComplete="off"
        onChange={(event): void => {
          setText(event.target.value);
          onEdit(event.target.value);
        }}
      />
    </label>
  );
}
