/** Charts name these colours and no others, so that one drawing serves both themes. */
const THEMES = `
:root {
  color-scheme: light dark;
  --paper: #fdfcfa; --panel: #f3f1ec; --ink: #1e2328; --muted: #5b636b; --rule: #dcd9d2;
  --series-0: #1b6f9e; --series-1: #c4560c; --series-2: #23804f; --series-3: #8f4bb0;
  --series-4: #c2335c; --series-5: #87700a; --series-6: #0b8287; --series-7: #646c78;
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #14181c; --panel: #1f252b; --ink: #e6e8ea; --muted: #a0a9b2; --rule: #353d45;
    --series-0: #5cb2e4; --series-1: #f59a52; --series-2: #62c590; --series-3: #c596e0;
    --series-4: #f57f9f; --series-5: #d9c252; --series-6: #52cfd2; --series-7: #a4adba;
  }
}`;

const TEXT = `
* { box-sizing: border-box; }
body {
  max-width: 752px; margin: 0 auto; padding: 0 16px 80px; overflow-wrap: break-word;
  background: var(--paper); color: var(--ink); font: 16px/1.6 system-ui, sans-serif; -webkit-text-size-adjust: 100%;
}
a { color: var(--series-0); }
h1, h2 { font-family: Charter, Georgia, serif; line-height: 1.2; }
h1 { margin: 0; font-size: clamp(28px, 6vw, 42px); letter-spacing: -0.01em; }
h2 { margin: 56px 0 12px; padding-top: 20px; border-top: 1px solid var(--rule); font-size: clamp(22px, 4vw, 27px); }
h3 { margin: 32px 0 8px; font-size: 18px; }
header { padding: clamp(28px, 7vw, 64px) 0 8px; }
header p { margin: 12px 0 0; color: var(--muted); font-size: 18px; line-height: 1.45; }
nav ol { margin: 16px 0 24px; padding-left: 30px; color: var(--muted); font-size: 14px; line-height: 1.35; }
nav a { display: block; padding: 4px 0; text-decoration: none; }
nav a:hover { text-decoration: underline; }
@media (min-width: 1240px) {
  nav { position: fixed; top: 52px; right: calc(50% + 400px); width: 200px; max-height: calc(100vh - 70px); overflow-y: auto; }
}
pre { padding: 12px 14px; border-radius: 6px; font: 13px/1.5 ui-monospace, monospace; }
aside { margin: 20px 0; padding: 12px 16px; border-left: 3px solid var(--series-1); background: var(--panel); }
aside p { margin: 0; }
.links { padding: 0; list-style: none; }
.links li { margin: 12px 0; }
.links li, .key-figures div { padding: 12px 14px; border-radius: 8px; background: var(--panel); }
.links a { font-size: 18px; font-weight: 600; }
.links p { margin: 2px 0 0; color: var(--muted); }
.key-figures { display: flex; flex-wrap: wrap; gap: 10px; margin: 20px 0; }
.key-figures div { flex: 1 1 150px; max-width: 100%; }
.key-figures dt, .key-figures .note { overflow-wrap: anywhere; }
.key-figures dt, .key-figures .note { color: var(--muted); font-size: 13px; line-height: 1.35; }
.key-figures dd { margin: 0; }
.key-figures .value { margin: 2px 0; font-size: 22px; font-weight: 600; line-height: 1.25; }`;

const FIGURES = `
figure { margin: 28px 0; break-inside: avoid; }
figcaption { margin-bottom: 8px; font-weight: 600; line-height: 1.35; }
.caption, .empty { margin: 8px 0 0; color: var(--muted); font-size: 14px; line-height: 1.45; }
.scroll { --ground: var(--paper); }
pre { --ground: var(--panel); }
.scroll, pre {
  overflow-x: auto;
  background:
    linear-gradient(to left, var(--ground) 40%, transparent) right / 48px 100% no-repeat local,
    linear-gradient(to left, #8888, transparent) right / 14px 100% no-repeat scroll var(--ground);
}
table { min-width: min(100%, 360px); border-collapse: collapse; font-size: 14px; line-height: 1.35; }
th, td { padding: 6px 18px 6px 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
th:last-child, td:last-child { padding-right: 0; }
th { border-color: var(--muted); color: var(--muted); font-size: 13px; font-weight: 600; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number, td.short { white-space: nowrap; }
td.long { min-width: 8em; }
td.prose { min-width: 12em; }
.missing { color: var(--muted); }
.lookup label { display: flex; align-items: center; gap: 10px; margin-bottom: 10px; }
.lookup select { min-width: 0; padding: 6px 10px; font: inherit; }
figure svg { display: block; width: 100%; height: auto; font: 12px Arial, Helvetica, 'Liberation Sans', sans-serif; }
svg text { white-space: pre; }
.narrow { display: none; max-width: 460px; }
@media (max-width: 700px) {
  .wide { display: none; }
  .narrow { display: block; }
  table { font-size: 13px; }
  th, td { padding-right: 10px; }
}
.legend { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 14px; margin-bottom: 6px; font-size: 13px; }
.legend b { color: var(--muted); font-weight: 400; }
.legend i { display: inline-block; width: 11px; height: 11px; margin-right: 5px; border-radius: 2px; }
.legend .ramp { width: 110px; margin: 0 6px; }`;

export const STYLE = THEMES + TEXT + FIGURES;
