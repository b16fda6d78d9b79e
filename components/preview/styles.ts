/** A string, so that the preview asks nothing of the application's CSS set-up. */
export const PREVIEW_CSS = `
.xp { color-scheme: light dark; position: fixed; inset: 0; z-index: 100; display: grid; grid-template-columns: 264px minmax(0, 1fr);
  --line: light-dark(#dfdcd4, #2c3036); --quiet: light-dark(#64625c, #9aa0a8); --accent: light-dark(#0b6b5c, #5fd4bd);
  --pane: light-dark(#fff, #131518); --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
  background: light-dark(#f6f4ef, #1a1d21); color: light-dark(#1d1c1a, #e8e9eb); font: 14px/1.45 system-ui, sans-serif; }
.xp :where(h1, h2, p, pre, ol, dl, dd, fieldset, legend, code) { all: unset; display: block; min-width: 0; }
.xp * { box-sizing: border-box; }
.xp :focus-visible, .xp-switch label:has(:focus-visible) { outline: 2px solid var(--accent); outline-offset: -1px; }
.xp aside { display: flex; flex-direction: column; gap: 18px; padding: 16px 16px 64px; overflow: auto; border-right: 1px solid var(--line); }
.xp h1 { font-size: 16px; font-weight: 650; }
.xp h2, .xp legend, .xp label > span { font-size: 11px; font-weight: 650; letter-spacing: .06em; text-transform: uppercase; color: var(--quiet); }
.xp-controls { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; }
.xp-controls label { display: grid; gap: 4px; }
.xp fieldset > label, .xp legend + * { margin-top: 6px; }
.xp code { font: 12.5px var(--mono); }
.xp select, .xp input:not([type=radio]) { width: 100%; min-width: 0; height: 34px; padding: 0 8px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--pane); color: inherit; font: 12.5px var(--mono); }
.xp-switch { display: flex; padding: 2px; border: 1px solid var(--line); border-radius: 8px; background: var(--pane); }
.xp-switch label { position: relative; flex: 1; padding: 4px; border-radius: 6px; text-align: center; text-transform: capitalize; }
.xp-switch label:has(:checked) { background: var(--accent); color: var(--pane); font-weight: 600; }
.xp-switch input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer; }
.xp dl { padding-top: 14px; border-top: 1px solid var(--line); font-size: 13px; font-variant-numeric: tabular-nums; }
.xp dl div { display: flex; justify-content: space-between; gap: 12px; padding: 2px 0; }
.xp dt, .xp .xp-quiet { color: var(--quiet); overflow-wrap: anywhere; }
.xp dd { flex: none; }
.xp-main { display: flex; flex-direction: column; min-height: 0; overflow: auto; }
.xp-main > [role=alert] { margin: 16px 16px auto !important; }
.xp h2 { padding: 9px 14px; border-bottom: 1px solid var(--line); }
.xp-panes { flex: 1; display: flex; min-height: 0; }
.xp-panes section { flex: 1; display: flex; flex-direction: column; min-width: 0; }
.xp-panes section:first-child { flex: 1.25; }
.xp-panes section + section { border-left: 1px solid var(--line); }
.xp iframe { flex: 1; width: 100%; border: 0; background: #fff; }
.xp-panes pre { flex: 1; padding: 14px; overflow: auto; background: var(--pane); font: 12.5px/1.6 var(--mono); white-space: pre-wrap; overflow-wrap: anywhere; }
.xp-messages { flex: none; max-height: 25vh; overflow: auto; border-top: 1px solid var(--line); }
.xp-messages p, .xp-messages li { display: block; margin: 0; padding: 7px 14px; font: 12.5px/1.5 var(--mono); white-space: pre-wrap; }
.xp-block::before { content: "\\A"; }
.xp-warning { color: light-dark(#8a5200, #f0be6e); }
.xp .hljs-tag { color: var(--quiet); }
.xp .hljs-name { color: var(--accent); }
.xp .hljs-attr, .xp .hljs-symbol { color: light-dark(#8a5200, #f0be6e); }
.xp .hljs-string { color: light-dark(#2a56a8, #9dbdfb); }
.xp .hljs-comment, .xp .hljs-meta { color: var(--quiet); font-style: italic; }
@media (max-width: 900px) {
  .xp { display: block; overflow: auto; }
  .xp aside { padding-bottom: 16px; border: 0; }
  .xp-panes { display: block; }
  .xp-panes section { height: 70vh; border-top: 1px solid var(--line); }
}
`;
