import { type CSSProperties, type ReactNode, useState } from "react";
import type { ProfileOrder } from "../protocol.js";
import { useAnswer } from "./asking.js";
import { baseName } from "./origin-panes.js";
import { Switch } from "./switch.js";
import type { Selecting } from "./use-selection.js";

const ROWS_AT_ONCE = 100;
const COLUMNS: readonly (readonly [ProfileOrder, string])[] = [
  ["calls", "Calls"],
  ["selfMs", "Own ms"],
  ["totalMs", "Total ms"],
];

export function ProfilePane({ selecting }: { selecting: Selecting }): ReactNode {
  const [ran, setRan] = useState(true);
  const [order, setOrder] = useState<ProfileOrder>("selfMs");
  const [filter, setFilter] = useState("");
  const [most, setMost] = useState(ROWS_AT_ONCE);
  const profile = useAnswer("profile", { ran, order, filter, most });
  const rest = profile ? (ran ? profile.ran : profile.neverRan) - profile.rows.length : 0;
  return (
    <section className="xp-pane xp-profile" aria-label="Profile">
      <header>
        <h2>Profile</h2>
        <Switch
          label="Templates that"
          value={ran ? "ran" : "never ran"}
          values={["ran", "never ran"]}
          counts={profile && [profile.ran, profile.neverRan]}
          onPick={(value): void => setRan(value === "ran")}
        />
        <input
          type="search"
          className="xp-find"
          aria-label="Filter the templates"
          placeholder="Filter"
          value={filter}
          onChange={({ target }): void => setFilter(target.value)}
        />
      </header>
      <div className="xp-table">
        <table>
          <thead>
            <tr>
              <th scope="col">Template</th>
              <th scope="col">Place</th>
              {COLUMNS.map(([column, name]) => (
                <th key={column} scope="col" aria-sort={column === order ? "descending" : undefined}>
                  <button type="button" onClick={(): void => setOrder(column)}>
                    {name}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {profile?.rows.map(({ template, file, fileName, line, calls, selfMs, totalMs }, index) => (
              <tr key={index} style={{ "--share": `${(100 * selfMs) / (profile.allMs || 1)}%` } as CSSProperties}>
                <th scope="row">
                  <button type="button" title={template} onClick={(): void => selecting.chooseLine(file, line)}>
                    {template}
                  </button>
                </th>
                <td title={fileName}>{`${baseName(fileName)}:${line}`}</td>
                <td>{calls.toLocaleString("en")}</td>
                <td>{selfMs.toFixed(2)}</td>
                <td>{totalMs.toFixed(2)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {profile?.rows.length === 0 && <p className="xp-quiet">None.</p>}
        {rest > 0 && (
          <button type="button" className="xp-button" onClick={(): void => setMost(most * 2)}>
            Show more of the other {rest}
          </button>
        )}
      </div>
    </section>
  );
}
