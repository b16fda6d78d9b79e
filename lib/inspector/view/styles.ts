/** A string, so that the preview asks nothing of the application's CSS set-up. */
export const WORKBENCH_CSS = `
.xp { color-scheme: light dark; position: fixed; inset: 0; z-index: 100; display: grid; grid-template-columns: 252px minmax(0, 1fr);
  --line: light-dark(#dfdcd4, #2c3036); --quiet: light-dark(#64625c, #9aa0a8); --accent: light-dark(#0b6b5c, #5fd4bd);
  --pane: light-dark(#fff, #131518); --frame: light-dark(#f6f4ef, #1a1d21); --amber: light-dark(#8a5200, #f0be6e);
  --chosen: light-dark(#c9efe6, #17453d); --current: light-dark(#eef9f6, #152523); --written: light-dark(#fde9bd, #46351a);
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
  background: var(--frame); color: light-dark(#1d1c1a, #e8e9eb); font: 14px/1.45 system-ui, sans-serif; text-align: left; }
.xp :where(h1, h2, p, ol, li, dl, dd, fieldset, legend, code, header, footer, nav, section, aside, form, label, output, hr, a, button, mark) { all: unset; display: block; min-width: 0; }
.xp :where(table, thead, tbody, tr, th, td) { all: revert; }
.xp * { box-sizing: border-box; }
.xp [hidden] { display: none; }
.xp :focus-visible, .xp-switch label:has(:focus-visible) { outline: 2px solid var(--accent); outline-offset: -2px; }
.xp .xp-switch label:has(:focus-visible) { outline-offset: 2px; }
.xp h1 { font-size: 16px; font-weight: 650; }
.xp h2, .xp legend, .xp label > span { font-size: 11px; font-weight: 650; letter-spacing: .06em; text-transform: uppercase; color: var(--quiet); }
.xp code { font: 12.5px var(--mono); overflow-wrap: anywhere; }
.xp a, .xp button { cursor: pointer; border-radius: 4px; }
.xp select, .xp input:not([type=radio]) { width: 100%; min-width: 0; height: 32px; margin: 0; padding: 0 8px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--pane); color: inherit; font: 12.5px var(--mono); text-overflow: ellipsis; }
.xp dt, .xp .xp-quiet { color: var(--quiet); overflow-wrap: anywhere; }
.xp .xp-warning { color: var(--amber); }
.xp .xp-button { color: var(--accent); font-size: 13px; overflow-wrap: anywhere; }
.xp .xp-button:hover, .xp a:hover { text-decoration: underline; }

.xp aside { display: flex; flex-direction: column; gap: 16px; padding: 14px 14px 64px; overflow: auto; border-right: 1px solid var(--line); }
.xp .xp-controls { flex: none; display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; }
.xp .xp-controls label, .xp-stages { display: grid; grid-template-columns: minmax(0, 1fr); gap: 4px; }
.xp aside fieldset > :not(legend) { margin-top: 6px; }
.xp-controls > .xp-button { margin-top: -10px; }
.xp-stages { position: relative; }
.xp .xp-add { position: absolute; top: -2px; right: 0; font-size: 12px; }
.xp-stage { display: flex; gap: 4px; }
.xp-stage button { flex: none; width: 24px; color: var(--quiet); line-height: 32px; text-align: center; }
.xp-stage button:hover { background: var(--line); }
.xp-switch { display: flex; padding: 2px; border: 1px solid var(--line); border-radius: 8px; background: var(--pane); }
.xp .xp-switch label { position: relative; display: block; flex: auto; padding: 4px; border-radius: 6px; font-size: 13px; text-align: center; white-space: nowrap; }
.xp-switch label::first-letter { text-transform: uppercase; }
.xp .xp-switch label:has(:checked) { background: var(--accent); color: var(--pane); }
.xp-switch input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer; }
.xp dl { padding-top: 12px; border-top: 1px solid var(--line); font-size: 13px; font-variant-numeric: tabular-nums; }
.xp dl div { display: flex; justify-content: space-between; gap: 12px; padding: 1px 0; }
.xp dd { flex: none; }

.xp-main { position: relative; display: flex; flex-direction: column; min-height: 0; overflow: auto; }
.xp-main[data-busy=true]::before { content: ""; position: absolute; z-index: 2; inset: 0 0 auto; height: 2px; background: var(--accent); }
.xp-main > [role=alert] { margin: 16px 16px auto !important; }
.xp-failure { padding: 16px; overflow: auto; border-left: 4px solid light-dark(#b3261e, #ff8a80); border-radius: 6px; background: var(--pane); font: 13px/1.55 var(--mono); white-space: pre-wrap; }
.xp-panes { flex: 1; display: flex; flex-direction: column; min-height: 0; }
.xp-result { flex: 1 1 0; display: flex; min-height: 0; }
.xp-result > * + *, .xp .xp-document, .xp-context { border-left: 1px solid var(--line); }
.xp .xp-splitter { position: relative; z-index: 1; flex: none; height: 7px; margin: -3px 0; background: linear-gradient(var(--line) 0 0) center / 100% 1px no-repeat; cursor: row-resize; touch-action: none; }
.xp .xp-splitter:hover { background-color: var(--chosen); }
.xp-origin { flex: 1 1 0; display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 5fr) minmax(0, 4fr) minmax(0, 3.4fr); min-height: 0; }
.xp-context { display: grid; grid-template: minmax(0, 1fr) fit-content(62%) / minmax(0, 1fr); min-height: 0; }
.xp .xp-pane { position: relative; flex: 1; display: flex; flex-direction: column; min-height: 0; background: var(--pane); }
.xp .xp-pane > :is(header, footer) { flex: none; display: flex; align-items: center; gap: 10px; min-height: 34px; padding: 0 6px 0 12px; border-bottom: 1px solid var(--line); background: var(--frame); }
.xp .xp-pane > footer { justify-content: space-between; min-height: 28px; padding-right: 12px; border: 0; background: var(--written); font-size: 13px; }
.xp-pane > footer button { flex: none; font-weight: 600; text-decoration: underline; }
.xp header h2 { flex: none; }
.xp header output { flex: none; margin-left: auto; font-size: 12px; }
.xp header select { flex: 0 1 auto; width: auto; max-width: 200px; height: 24px; padding: 0 2px; font-size: 12px; }
.xp header input.xp-find { flex: none; width: 66px; height: 24px; font-size: 12px; }
.xp header input.xp-find:is(:focus, :not(:placeholder-shown)), .xp .xp-profile input.xp-find { width: min(170px, 36%); }
.xp .xp-place { overflow: hidden; color: var(--quiet); font: 12px/22px var(--mono); text-overflow: ellipsis; white-space: nowrap; }
.xp a.xp-place { color: var(--accent); }
.xp select + .xp-place { flex: none; }
/* The application's own CSS may mark a sorted column too. */
.xp th::before, .xp th::after { content: none; }
.xp iframe { flex: 1; width: 100%; min-height: 0; border: 0; background: Canvas; }

.xp-code { flex: 1; min-height: 0; padding: 6px 0; overflow: hidden auto; font: 12.5px/20px var(--mono); tab-size: 2; }
.xp-row { position: relative; --hang: min(var(--indent, 0px), 20ch); padding: 0 10px 0 calc(54px + var(--hang)); text-indent: calc(-1 * var(--hang)); white-space: pre-wrap; overflow-wrap: anywhere; }
.xp-row::before { content: attr(data-number) / ""; position: absolute; left: 0; width: 46px; color: var(--quiet); font-size: 11px; text-align: right; text-indent: 0; white-space: nowrap; }
.xp-origin .xp-current { background: var(--current); box-shadow: inset 3px 0 var(--accent); }
.xp-stylesheet .xp-row { cursor: pointer; }
.xp-stylesheet .xp-row:hover { background: var(--current); }
.xp mark { display: inline; }
.xp .xp-chosen { background: var(--chosen); }
.xp .xp-written { background: var(--written); }
.xp-source .xp-wraps::before { content: "\\A"; }
.xp .xp-help { display: none; padding: 3px 12px; background: var(--frame); color: var(--quiet); font-size: 12px; }
.xp .xp-code:focus-visible + .xp-help { display: block; }
.xp .hljs-tag { color: var(--quiet); }
.xp .hljs-name { color: var(--accent); }
.xp .hljs-attr, .xp .hljs-symbol { color: var(--amber); }
.xp .hljs-string { color: light-dark(#2a56a8, #9dbdfb); }
.xp .hljs-comment, .xp .hljs-meta { color: var(--quiet); font-style: italic; }

.xp .xp-trail { grid-column: 1 / -1; display: flex; align-items: center; gap: 2px; height: 32px; padding: 0 8px; border-bottom: 1px solid var(--line); font-size: 13px; white-space: nowrap; }
.xp-trail p { margin-left: 6px; overflow: hidden; text-overflow: ellipsis; }
.xp .xp-trail ol { display: flex; margin-left: 6px; overflow: auto; scrollbar-width: none; font: 12.5px/22px var(--mono); }
.xp .xp-trail li { flex: none; display: flex; }
.xp-trail li + li::before { content: "›" / ""; padding: 0 2px; color: var(--quiet); }
.xp-trail button { flex: none; padding: 0 6px; line-height: 22px; }
.xp-trail button:hover, .xp-list button:hover { background: var(--current); }
.xp .xp-trail [aria-current=true], .xp .xp-list [aria-current=true] { background: var(--chosen); }
.xp .xp-list { min-height: 0; overflow: auto; font: 12px/18px var(--mono); }
.xp .xp-list :is(button, p) { width: 100%; padding: 3px 12px; border-radius: 0; overflow-wrap: anywhere; white-space: pre-wrap; }
.xp .xp-chain button { display: flex; flex-wrap: wrap; justify-content: space-between; column-gap: 10px; }
.xp-chain > p, .xp-table > :is(p, button) { margin: 8px 12px; font-size: 13px; }
.xp .xp-xpath .xp-list button { overflow: hidden; text-overflow: ellipsis; white-space: pre; }
.xp .xp-xpath { border-top: 1px solid var(--line); }
.xp .xp-xpath > input { flex: none; width: auto; height: 28px; margin: 6px 8px 3px; }
.xp-xpath > output { flex: none; padding: 0 12px 3px; font-size: 12px; overflow-wrap: anywhere; }

.xp-profile legend { position: absolute; clip-path: inset(50%); }
.xp .xp-profile .xp-switch label { padding: 0 10px; }
.xp .xp-profile .xp-find { margin-left: auto; }
.xp-table { flex: 1; min-height: 0; overflow: auto; }
.xp table { width: 100%; min-width: 560px; table-layout: fixed; border-collapse: collapse; font: 12.5px/24px var(--mono); }
.xp :is(th, td) { padding: 0 12px; overflow: hidden; font-weight: 400; text-align: left; text-overflow: ellipsis; white-space: nowrap; }
.xp :is(th, td):nth-child(2) { width: 24%; color: var(--quiet); }
.xp :is(th, td):nth-child(n + 3) { width: 104px; text-align: right; }
.xp th button { width: 100%; overflow: hidden; text-overflow: ellipsis; }
.xp thead th { position: sticky; top: 0; background: var(--pane); box-shadow: inset 0 -1px var(--line); color: var(--quiet); font: 600 12px/28px system-ui, sans-serif; }
.xp th[aria-sort] button::after { content: " ↓" / ""; }
.xp tbody th { background: linear-gradient(to right, var(--chosen) var(--share), transparent 0); }
.xp tbody tr:is(:hover, :focus-within) { background: var(--current); }

.xp .xp-messages { flex: none; display: flex; align-items: baseline; gap: 14px; max-height: 16vh; margin-top: auto; padding: 6px 12px; overflow: auto; border-top: 1px solid var(--line); }
.xp-messages h2 { flex: none; }
.xp-messages li { font: 12.5px/1.5 var(--mono); white-space: pre-wrap; overflow-wrap: anywhere; }

@media (max-width: 1180px) {
  .xp-origin { grid-template: auto minmax(0, 3fr) minmax(0, 2fr) / repeat(2, minmax(0, 1fr)); }
  .xp-context { grid-column: 1 / -1; grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr)); border: 0; border-top: 1px solid var(--line); }
  .xp .xp-xpath { border: 0; border-left: 1px solid var(--line); }
}
@media (max-width: 900px) {
  .xp, .xp-main, .xp-panes, .xp-result, .xp-origin, .xp-context, .xp .xp-messages { display: block; }
  .xp { overflow: auto; }
  .xp aside { padding-bottom: 16px; border: 0; }
  .xp .xp-splitter { display: none; }
  .xp .xp-pane, .xp .xp-trail { border-left: 0; border-top: 1px solid var(--line); }
  .xp .xp-pane { height: min(55vh, 380px); }
  .xp .xp-context .xp-pane { height: auto; max-height: 380px; }
}
`;
